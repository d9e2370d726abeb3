package org.ktcs.report.page;

import java.math.BigDecimal;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.commands.Text;

/** Numbers and messages as a report shows them, in any locale. */
public final class Words {
    private static final int LONGEST_LINE = 400;

    private Words() {}

    /** A number without needless zeros. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** A page's title for a series. */
    public static String title(SeriesInfo info) {
        String description = line(info.description());
        return description.isEmpty() ? "A cine without a description" : description;
    }

    /** Text from a plug-in or a file as one short line. */
    public static String line(String text) {
        String line = Text.oneLine(text);
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE)) + "...";
    }
}
