package org.ktcs.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.commands.Text;

/**
 * What a page or a table may say. An anonymous one has no text that came from the input or that can quote it. Such text
 * is left out whole, since no filter can tell a patient's name from another word.
 */
public record Privacy(boolean anonymous) {
    private static final String WHY =
            "left out by --anonymize, as such text can name a file or a patient; see the terminal";

    /** The one key of provenance whose value is a name from within the input. */
    private static final String VARIABLE = "variable";

    /** Numbers, plug-ins' names and lists of them, but no path. */
    private static final Pattern SETTING = Pattern.compile("[\\w .,:;+()-]*");

    /**
     * A series as it may be described.
     *
     * @throws InputException if its pixels may not be shown
     */
    public SeriesInfo of(SeriesInfo info) {
        new WriteOptions(anonymous).check(info);
        return anonymous
                ? new SeriesInfo(
                        "",
                        info.number(),
                        "",
                        info.shape(),
                        info.slices(),
                        Exam.UNKNOWN,
                        "",
                        List.of(),
                        Optional.empty())
                : info;
    }

    /** Provenance as it may be shown. */
    public Provenance of(Provenance made) {
        Map<String, String> entries = new LinkedHashMap<>(made.entries());
        entries.entrySet()
                .removeIf(entry -> anonymous
                        && (entry.getKey().equals(VARIABLE)
                                || !SETTING.matcher(entry.getValue()).matches()));
        return new Provenance(entries);
    }

    /** Notes as they may be shown. */
    public List<String> notes(List<String> notes) {
        return anonymous && !notes.isEmpty()
                ? List.of(Text.count(notes.size(), "note") + (notes.size() == 1 ? " is " : " are ") + WHY)
                : notes;
    }

    /** The cause of a failure as it may be shown. */
    public String cause(String failure) {
        return anonymous && !failure.isEmpty() ? "the cause is " + WHY : failure;
    }

    /** A page's title for a series. */
    public String title(SeriesInfo info) {
        return anonymous
                ? "An anonymised cine"
                : Stream.of(info.description(), info.exam().get(Exam.Field.PROTOCOL_NAME))
                        .map(Words::line)
                        .filter(text -> !text.isEmpty())
                        .findFirst()
                        .orElse("A cine without a description");
    }
}
