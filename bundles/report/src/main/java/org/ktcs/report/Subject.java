package org.ktcs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Input;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Monitor;
import org.ktcs.report.page.Privacy;
import org.ktcs.report.page.Words;

/**
 * A slice to compare methods on.
 *
 * @param info the series that holds it, which the options may have narrowed
 * @param series the place of that among the open series
 * @param label what {@code --series} calls that series
 * @param index its place in that series
 * @param number its place in the input's whole series, from 1
 */
record Subject(SeriesInfo info, int series, String label, int index, int number) {
    /** The chosen slices of the chosen series. Left to itself it takes the middle one of each, as runs are many. */
    static List<Subject> choose(
            Input input, List<SeriesInfo> found, List<String> labels, JobOptions options, Monitor monitor) {
        List<Integer> chosen = IntStream.range(0, found.size()).boxed().toList();
        if (options.series().isEmpty() && found.size() > 1) {
            requireOneStudy(input, found, labels);
            chosen = List.of(found.size() / 2);
            monitor.note("using series " + labels.get(found.size() / 2) + " of the " + found.size()
                    + " in the input; choose others, or 'all', with --series");
        }
        List<Subject> subjects = new ArrayList<>();
        for (int series : chosen) {
            SeriesInfo info = found.get(series);
            String label = labels.get(series);
            int count = info.slices().size();
            if (options.slices().isEmpty()) {
                subjects.add(new Subject(info, series, label, count / 2, count / 2 + 1));
                if (count > 1) {
                    monitor.note("using slice " + (count / 2 + 1) + " of " + count + "; choose others with --slice");
                }
            } else {
                IntStream.range(0, count)
                        .forEach(i -> subjects.add(new Subject(
                                info, series, label, i, options.slices().get(i))));
            }
        }
        return subjects;
    }

    private static void requireOneStudy(Input input, List<SeriesInfo> found, List<String> labels) {
        long studies = found.stream()
                .map(SeriesInfo::exam)
                .map(exam -> List.of(exam.get(Exam.Field.STUDY_INSTANCE_UID), exam.get(Exam.Field.PATIENT_ID)))
                .distinct()
                .count();
        if (studies > 1) {
            String choice = IntStream.range(0, found.size())
                    .mapToObj(
                            i -> labels.get(i) + " (" + Words.line(found.get(i).uid()) + ")")
                    .collect(Collectors.joining(", "));
            throw new InputException(input + ": holds " + studies + " studies; choose with --series from " + choice);
        }
    }

    Subject shown(Privacy privacy) {
        return new Subject(privacy.of(info), series, label, index, number);
    }

    @Override
    public String toString() {
        return "series " + label + ", slice " + number;
    }
}
