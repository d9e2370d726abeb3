package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.engine.slice.Levels;
import org.ktcs.numerics.Frequencies;
import org.ktcs.numerics.Matrices;
import org.ktcs.samples.HeartPhantom;

/** What a reconstruction learns from its own samples: the check, the residual, and the coils that sets share. */
class QualityTest {
    private static final Shape SHAPE = new Shape(12, 32, 32);
    private static final JobOptions PROBE =
            JobOptions.DEFAULT.withSolver("probe").withThreads(1);

    private final Probes.Probe probe = new Probes.Probe();
    private final Counter estimator = new Counter();
    private final Scans reader = new Scans();
    private final Engine engine = Engine.onClassPath(probe, new Probes.Helper(), estimator, reader);
    private final List<Problem> problems = new ArrayList<>();
    private final Input input;

    QualityTest(@TempDir Path folder) throws IOException {
        input = Input.of(Files.writeString(folder.resolve("a.scans"), "held by the reader"));
        probe.look = (problem, context) -> problems.add(problem);
    }

    private SimulatedSlice scan(String sampling, double acceleration, int coils) throws IOException {
        try (Job job = engine.job(PROBE.withSampling(sampling)
                .withAcceleration(acceleration)
                .withCoils(coils)
                .withNoise(0.01))) {
            SimulatedSlice scan = job.scan(HeartPhantom.series(SHAPE, 1).read(0));
            reader.samples = scan.samples();
            return scan;
        }
    }

    private Assessment recon(JobOptions options) throws IOException {
        try (Job job = engine.job(options)) {
            return job.assess(Task.RECON, input, Optional.empty()).get(0);
        }
    }

    private Assessment trial(JobOptions options, Consumer<SliceDetail> watcher) throws IOException {
        try (Job job = engine.job(options)) {
            return job.tryHeldOut(input, watcher).get(0);
        }
    }

    private static List<Integer> missing(SamplingPattern all, SamplingPattern kept, int t) {
        return IntStream.of(all.locations(t))
                .filter(at -> Arrays.binarySearch(kept.locations(t), at) < 0)
                .boxed()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"lines, 3, line", "lines, 1, line", "distance, 4, point"})
    void aFewStrokesAreHeldBackAndTheSameForEverySolver(String sampling, double acceleration, String unit)
            throws IOException {
        SamplingPattern all =
                scan(sampling, acceleration, 4).samples().onGrid().orElseThrow().pattern();
        List<SamplingPattern> kept = new ArrayList<>();
        Quality.HeldOut figures = trial(PROBE, slice -> kept.add(slice.pattern().orElseThrow()))
                .heldOut()
                .orElseThrow();
        trial(
                PROBE.withSolver("zero-filled").withVirtualCoils(1),
                slice -> kept.add(slice.pattern().orElseThrow()));

        assertThat(problems).hasSize(1);
        assertThat(kept.get(1)).usingRecursiveComparison().isEqualTo(kept.get(0));
        assertThat(figures.unit()).isEqualTo(unit);
        long held = all.sampleCount() - kept.get(0).sampleCount();
        assertThat(held)
                .isEqualTo((unit.equals("line") ? 32L : 1L) * figures.count())
                .isBetween(all.sampleCount() / 40, all.sampleCount() / 10);
        assertThat(kept.get(0).isWholeLines()).isEqualTo(unit.equals("line"));
        assertThat(kept.get(0).commonLocations()).contains(16 * 32 + 16);
    }

    @Test
    void spokesAreHeldBackWhole() throws IOException {
        Trajectory all = scan("radial", 3, 2).samples().trajectory().orElseThrow();
        List<Trajectory> kept = new ArrayList<>();
        Quality.HeldOut figures = trial(
                        PROBE.withSolver("zero-filled"),
                        slice -> kept.add(slice.trajectory().orElseThrow()))
                .heldOut()
                .orElseThrow();
        assertThat(all.sampleCount() - kept.get(0).sampleCount())
                .isPositive()
                .isEqualTo((long) figures.count() * all.readoutLength());
        assertThat(figures.timeAverageSnr()).isBetween(figures.snr(), figures.noiseCeiling());
    }

    @Test
    void nothingOfThemReachesTheSolver() throws IOException {
        KSpace samples = scan("lines", 3, 4).samples().onGrid().orElseThrow();
        double first = trial(PROBE, slice -> {}).heldOut().orElseThrow().timeAverageSnr();
        for (int t = 0; t < SHAPE.frames(); t++) {
            for (int location : missing(samples.pattern(), problems.get(0).pattern(), t)) {
                int i = Arrays.binarySearch(samples.pattern().locations(t), location);
                for (int coil = 0; coil < 4; coil++) {
                    samples.samples(t).re()[coil][i] *= -1;
                    samples.samples(t).im()[coil][i] *= -1;
                }
            }
        }
        double second = trial(PROBE, slice -> {}).heldOut().orElseThrow().timeAverageSnr();
        assertThat(problems.get(1)).usingRecursiveComparison().isEqualTo(problems.get(0));
        assertThat(first).isGreaterThan(3);
        assertThat(second).isLessThan(-3);
    }

    @Test
    void aRealImagesMirroredSamplesGoTogether() throws IOException {
        SamplingPattern all =
                scan("distance", 2, 1).samples().onGrid().orElseThrow().pattern();
        trial(PROBE.withReal(true), slice -> {});
        SamplingPattern kept = problems.get(0).pattern();
        int[] mirrors = Frequencies.mirrors(SHAPE);
        for (int t = 0; t < SHAPE.frames(); t++) {
            assertThat(kept.locations(t))
                    .doesNotContain(missing(all, kept, t).stream()
                            .mapToInt(at -> mirrors[at])
                            .toArray());
        }
    }

    @Test
    void aCheckLeavesTheImagesAndTheirRecordAsTheyWere() throws IOException {
        scan("lines", 3, 4);
        Outcome plain = recon(PROBE).outcome();
        Assessment checked = recon(PROBE.withCheck(true));
        assertThat(checked.heldOut()).isPresent();
        assertThat(checked.slices().get(0).frames()).hasSize(SHAPE.frames());
        assertThat(Probes.error(
                        plain.images().orElseThrow().read(0),
                        checked.outcome().images().orElseThrow().read(0)))
                .isZero();
        assertThat(checked.outcome().info().provenance()).isEqualTo(plain.info().provenance());
    }

    @Test
    void whatCompressionDropsCountsAsAnError() throws IOException {
        scan("lines", 3, 4);
        assertThat(trial(PROBE.withVirtualCoils(1), slice -> {})
                        .heldOut()
                        .orElseThrow()
                        .timeAverageSnr())
                .isLessThan(trial(PROBE, slice -> {}).heldOut().orElseThrow().timeAverageSnr() - 1);
        assertThat(recon(PROBE.withVirtualCoils(1)).warnings()).anyMatch(line -> line.contains("drops much"));
        assertThat(recon(PROBE.withVirtualCoils(3)).warnings()).noneMatch(line -> line.contains("drops much"));
    }

    @Test
    void aScanWithNothingToSpareIsReconstructedWithoutTheFigure() throws IOException {
        reader.samples = Samples.of(new KSpace(SamplingPattern.full(new Shape(1, 2, 2)), 1));
        reader.samples.frame(0).re()[0][0] = 1;
        Assessment result = recon(PROBE.withCheck(true));
        assertThat(result.heldOut()).isEmpty();
        assertThat(result.warnings()).singleElement().asString().startsWith("slice 1: has no samples to spare");
    }

    @Test
    void aMisfitIsBlamedOnTheMapsOrOnTheSolver() throws IOException {
        List<ComplexMatrix> maps =
                new ArrayList<>(Levels.images(scan("lines", 1, 4).maps()));
        assertThat(warnings(maps, Optional.empty())).isEmpty();
        Collections.rotate(maps, 1);
        assertThat(warnings(maps, Optional.empty()))
                .singleElement()
                .asString()
                .contains("does not fit", "not this scan's");
        Collections.rotate(maps, -1);
        probe.change = video -> Probes.times(video, 0.8f);
        assertThat(warnings(maps, Optional.empty()))
                .singleElement()
                .asString()
                .contains("21% of the signal", "the solver probe");
    }

    @Test
    void aNoiseScanThatIsTooWeakRaisesNoAlarm() throws IOException {
        SimulatedSlice scan = scan("lines", 1, 4);
        ComplexMatrix covariance = new ComplexMatrix(4, 4);
        float deviation = 0.001f * Matrices.peak(scan.truth().frame(0));
        IntStream.range(0, 4).forEach(coil -> covariance.re()[coil][coil] = deviation * deviation);
        assertThat(warnings(Levels.images(scan.maps()), Optional.of(covariance)))
                .isEmpty();
    }

    private List<String> warnings(List<ComplexMatrix> maps, Optional<ComplexMatrix> noise) {
        List<String> notes = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        try (Job job = engine.job(PROBE, monitor)) {
            job.reconstruct(
                    new RawSlice(reader.samples.copy().onGrid().orElseThrow(), noise, Optional.empty()),
                    Optional.of(new CoilMaps(maps)));
        }
        return notes;
    }

    @Test
    void laterSetsTakeTheCoilsThatWereFoundOnce() throws IOException {
        scan("lines", 3, 4);
        reader.sets = 3;
        for (List<String> chosen : List.of(List.of("all"), List.of("2", "3"))) {
            estimator.calls = 0;
            try (Job job = engine.job(PROBE.withCoilEstimator("counter").withSeries(chosen))) {
                assertThat(job.run(Task.RECON, input, Optional.empty()))
                        .hasSizeGreaterThan(1)
                        .allSatisfy(set -> assertThat(
                                        set.info().provenance().orElseThrow().entries())
                                .containsKeys("plugin.coil-map-estimator.counter", "chosen.map-sets"));
            }
            assertThat(estimator.calls).isOne();
        }
    }

    @PluginName("counter")
    private static final class Counter implements CoilMapEstimator {
        private int calls;

        @Override
        public String description() {
            return "Counts its calls";
        }

        @Override
        public CoilMaps estimate(KSpace kSpace, Context context) {
            calls++;
            Cine maps = new Cine(SHAPE.withFrames(kSpace.coils()));
            Stream.of(maps.frame(0).re()).forEach(row -> Arrays.fill(row, 1));
            return new CoilMaps(maps.frames());
        }
    }

    /** Reads the same samples from any file, as one set or as several. */
    @PluginName("scans")
    @FileEndings(".scans")
    private static final class Scans implements RawReader {
        private Samples samples = Samples.of(new KSpace(SamplingPattern.full(SHAPE), 1));
        private int sets = 1;

        @Override
        public String description() {
            return "Scans";
        }

        @Override
        public boolean accepts(Path file) {
            return true;
        }

        @Override
        public Archive<RawSeries> open(Path file, Optional<Path> pattern) {
            List<RawSeries> all = new ArrayList<>();
            while (all.size() < sets) {
                all.add(new OneSet(samples, all.size() + 1, all.stream().findFirst()));
            }
            return new Archive<>(all, List.of(), () -> {});
        }
    }

    private record OneSet(Samples samples, int number, Optional<RawSeries> coilReference) implements RawSeries {
        @Override
        public SeriesInfo info() {
            return new SeriesInfo(
                    "",
                    number,
                    "",
                    samples.shape(),
                    List.of(SliceInfo.UNKNOWN),
                    Exam.UNKNOWN,
                    "",
                    List.of(),
                    Optional.empty());
        }

        @Override
        public int coils() {
            return samples.coils();
        }

        @Override
        public long samplesPerSlice() {
            return samples.count();
        }

        @Override
        public RawScan readScan(int slice) {
            return new RawScan(samples.copy(), Optional.empty(), Optional.empty());
        }

        @Override
        public RawSlice read(int slice) {
            return new RawSlice(samples.copy().onGrid().orElseThrow(), Optional.empty(), Optional.empty());
        }
    }
}
