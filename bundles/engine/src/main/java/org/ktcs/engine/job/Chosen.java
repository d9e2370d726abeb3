package org.ktcs.engine.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SeriesLabels;

/**
 * One of an input's series, narrowed to the slices that the options name.
 *
 * @param index its place in the archive
 * @param label what the user calls it
 * @param info its description, with the chosen slices only
 * @param slices their indices in the whole series
 */
record Chosen(int index, String label, SeriesInfo info, List<Integer> slices) {
    private static final int MOST_LISTED = 8;

    /** The series that the options name, or all where they name none. */
    static List<Chosen> among(List<SeriesInfo> all, JobOptions options, String input) {
        List<String> labels = SeriesLabels.of(all);
        boolean every = options.series().isEmpty() || options.series().contains(JobOptions.ALL_SERIES);
        boolean[] wanted = new boolean[all.size()];
        for (String name : every ? List.<String>of() : options.series()) {
            boolean found = false;
            for (int i = 0; i < all.size(); i++) {
                SeriesInfo info = all.get(i);
                if (name.equals(labels.get(i))
                        || name.equals(Integer.toString(info.number()))
                        || (!name.isEmpty() && name.equals(info.uid()))) {
                    wanted[i] = true;
                    found = true;
                }
            }
            if (!found) {
                throw new InputException(input + ": has no series '" + name + "'; choose from " + listing(all, labels));
            }
        }
        List<Chosen> chosen = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (every || wanted[i]) {
                chosen.add(narrowed(i, labels.get(i), all.get(i), options.slices(), input));
            }
        }
        return chosen;
    }

    private static Chosen narrowed(int index, String label, SeriesInfo info, List<Integer> numbers, String input) {
        int count = info.slices().size();
        for (int number : numbers) {
            if (number < 1 || number > count) {
                throw new InputException(
                        input + ": series " + label + " has no slice " + number + "; give --slice from 1 to " + count);
            }
        }
        List<Integer> indices = new ArrayList<>();
        List<SliceInfo> slices = new ArrayList<>();
        for (int slice = 0; slice < count; slice++) {
            if (numbers.isEmpty() || numbers.contains(slice + 1)) {
                indices.add(slice);
                slices.add(info.slices().get(slice));
            }
        }
        return new Chosen(index, label, info.withSlices(slices), indices);
    }

    /** The error for several series where the user has to say which. */
    static InputException mustChoose(List<Chosen> several, String input) {
        List<SeriesInfo> infos = several.stream().map(Chosen::info).toList();
        return new InputException(input + ": holds " + several.size() + " series"
                + (areOneStudy(several) ? "" : " of different studies or patients") + "; choose with --series from "
                + listing(infos, several.stream().map(Chosen::label).toList()) + ", or give --series all"
                + (mayBeOneCine(infos) ? ", or --join if they are parts of one cine" : ""));
    }

    private static boolean mayBeOneCine(List<SeriesInfo> infos) {
        SeriesInfo first = infos.get(0);
        return infos.stream()
                        .anyMatch(info ->
                                info.shape().frames() == 1 || !info.uid().equals(first.uid()))
                && infos.stream()
                        .allMatch(info -> info.slices().get(0).source().isPresent()
                                && info.shape().pixels() == first.shape().pixels()
                                && info.exam()
                                        .get(Exam.Field.PATIENT_ID)
                                        .equals(first.exam().get(Exam.Field.PATIENT_ID)));
    }

    static boolean areOneStudy(List<Chosen> several) {
        Exam first = several.get(0).info().exam();
        for (Chosen other : several) {
            for (Exam.Field field : List.of(Exam.Field.STUDY_INSTANCE_UID, Exam.Field.PATIENT_ID)) {
                if (!other.info().exam().get(field).equals(first.get(field))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static String listing(List<SeriesInfo> all, List<String> labels) {
        List<String> items = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_LISTED, all.size()); i++) {
            SeriesInfo info = all.get(i);
            String description = info.description().isEmpty() ? "" : info.description() + ", ";
            String uid = info.uid().isEmpty() ? "" : ", UID " + info.uid();
            items.add(labels.get(i) + " (" + description + info.slices().size() + " x " + info.shape() + uid + ")");
        }
        return String.join(", ", items) + (all.size() > MOST_LISTED ? " and more, which 'ktcs info' lists" : "");
    }

    /** The chosen slices of the series that this was made from. */
    ImageSeries of(ImageSeries whole) {
        return new LabelledImages() {
            @Override
            public String label() {
                return label;
            }

            @Override
            public SeriesInfo info() {
                return info;
            }

            @Override
            public boolean isAuxiliary() {
                return whole.isAuxiliary();
            }

            @Override
            public List<String> missingFrames() {
                return whole.missingFrames();
            }

            @Override
            public Cine read(int slice) throws IOException {
                return whole.read(slices.get(slice));
            }
        };
    }

    /** The chosen slices of the series that this was made from. */
    RawSeries of(RawSeries whole) {
        return new LabelledRaw() {
            @Override
            public String label() {
                return label;
            }

            @Override
            public SeriesInfo info() {
                return info;
            }

            @Override
            public Shape encodedShape() {
                return whole.encodedShape();
            }

            @Override
            public int coils() {
                return whole.coils();
            }

            @Override
            public long samplesPerSlice() {
                return whole.samplesPerSlice();
            }

            @Override
            public String trajectory() {
                return whole.trajectory();
            }

            @Override
            public RawScan readScan(int slice) throws IOException {
                return whole.readScan(slices.get(slice));
            }

            @Override
            public RawSlice read(int slice) throws IOException {
                return whole.read(slices.get(slice));
            }
        };
    }

    private interface LabelledImages extends ImageSeries, SeriesLabels.Labelled {}

    private interface LabelledRaw extends RawSeries, SeriesLabels.Labelled {}
}
