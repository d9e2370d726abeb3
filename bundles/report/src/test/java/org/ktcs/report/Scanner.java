package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.ktcs.samples.HeartPhantom;

/** Reads any {@code .scan} file as raw data of the phantom, with the text and the sizes that a test has set. */
@PluginName("scanner")
@FileEndings(".scan")
final class Scanner implements RawReader {
    static final String PATIENT = "Doe^Jane";

    Shape shape = Comparison.SHAPE;
    int seriesCount = 1;
    int slices = 1;
    String sampling = "lines";
    int coils = 1;
    String description = "";
    boolean burnedIn;

    /** A file for it, which is named after the patient. */
    static Path file(Path folder) throws IOException {
        return Files.writeString(folder.resolve("Doe_Jane.scan"), "");
    }

    @Override
    public String description() {
        return "A scan of the phantom";
    }

    @Override
    public boolean accepts(Path input) {
        return input.toString().endsWith(".scan");
    }

    @Override
    public Archive<RawSeries> open(Path input, Optional<Path> pattern) {
        ImageSeries truth = HeartPhantom.series(shape, slices);
        Exam exam = new Exam(
                Map.of(Exam.Field.PATIENT_NAME, PATIENT, Exam.Field.BURNED_IN_ANNOTATION, burnedIn ? "YES" : "NO"));
        List<RawSeries> all = new ArrayList<>();
        for (int number = 1; number <= seriesCount; number++) {
            List<String> doubts = List.of("doubted " + description);
            all.add(new Series(
                    truth,
                    new SeriesInfo(
                            "", number, description, shape, truth.info().slices(), exam, "", doubts, Optional.empty()),
                    coils,
                    sampling));
        }
        return new Archive<>(all, List.of("no noise scan beside " + input), () -> {});
    }

    private record Series(ImageSeries truth, SeriesInfo info, int coils, String sampling) implements RawSeries {
        @Override
        public long samplesPerSlice() {
            return (long) info.shape().frames() * info.shape().pixels();
        }

        @Override
        public String trajectory() {
            return sampling.equals("radial") ? sampling : CARTESIAN;
        }

        @Override
        public RawSlice read(int slice) throws IOException {
            return new RawSlice(readScan(slice).samples().onGrid().orElseThrow());
        }

        @Override
        public RawScan readScan(int slice) throws IOException {
            JobOptions options = JobOptions.DEFAULT
                    .withSampling(sampling)
                    .withAcceleration(2)
                    .withCoils(coils)
                    .withNoise(0.005);
            try (Job job = Engine.onClassPath().job(options)) {
                return new RawScan(job.scan(truth.read(slice)).samples(), Optional.empty(), Optional.empty());
            }
        }
    }
}
