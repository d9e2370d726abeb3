package org.ktcs.report.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.ktcs.commands.Text;

/** Numbers and messages as a report shows them, in any locale. */
public final class Words {
    private static final int LONGEST_LINE = 1000;
    private static final int MOST_LINES = 100;

    private Words() {}

    /** A number without needless zeros. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Notes as a page lists them: each once and on one short line, and a count for any beyond the first hundred. */
    public static List<String> lines(List<String> notes) {
        List<String> lines = notes.stream().map(Words::line).distinct().toList();
        Stream<String> rest = Stream.of("and " + (lines.size() - MOST_LINES) + " more");
        return lines.size() <= MOST_LINES
                ? lines
                : Stream.concat(lines.stream().limit(MOST_LINES), rest).toList();
    }

    /** Text from a plug-in or a file as one short line. */
    public static String line(String text) {
        String line = Text.oneLine(text);
        return line.codePointCount(0, line.length()) <= LONGEST_LINE
                ? line
                : line.substring(0, line.offsetByCodePoints(0, LONGEST_LINE)) + "...";
    }
}
