package org.ktcs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.samples.HeartPhantom;

class RunTest {
    private static final JobOptions PROBE =
            JobOptions.DEFAULT.withSolver("probe").withThreads(2);
    private static final JobOptions SCAN =
            PROBE.withAcceleration(3).withCoils(2).withNoise(0.01);

    private final Probes.Probe probe = new Probes.Probe();
    private final Study study = new Study();
    private final Engine engine = Engine.onClassPath(probe, new Probes.Helper(), study);
    private final Input phantom = Input.of(HeartPhantom.series(Probes.SHAPE, 3));

    @TempDir
    Path folder;

    private List<Outcome> run(Task task, Input input, String output, JobOptions options) throws IOException {
        try (Job job = engine.job(options)) {
            return job.run(task, input, Optional.of(folder.resolve(output)));
        }
    }

    private static Map<String, String> record(List<Outcome> outcomes) {
        return outcomes.get(0).info().provenance().orElseThrow().entries();
    }

    @Test
    void simulateIsUndersampleThenRecon() throws IOException {
        run(Task.SIMULATE, phantom, "one.cfl", SCAN);
        run(Task.UNDERSAMPLE, phantom, "scan", SCAN);
        JobOptions given =
                PROBE.withMaps(folder.resolve("scan/maps.cfl")).withPattern(folder.resolve("scan/pattern.cfl"));
        engine.run(folder.resolve("scan/kspace.cfl"), folder.resolve("two.cfl"), given.withThreads(1), Monitor.SILENT);
        assertThat(folder.resolve("two.cfl")).hasSameBinaryContentAs(folder.resolve("one.cfl"));
    }

    @Test
    void aChosenSliceEqualsThatOfTheWholeRun() throws IOException {
        Outcome all = run(Task.SIMULATE, phantom, "all.cfl", SCAN).get(0);
        Outcome third = run(Task.SIMULATE, phantom, "third.cfl", SCAN.withSlices(List.of(3)))
                .get(0);
        assertThat(third.slices()).containsExactly(all.slices().get(2));
        assertThat(third.info().slices()).containsExactly(all.info().slices().get(2));
        assertThatThrownBy(() -> run(Task.SIMULATE, phantom, "x.cfl", SCAN.withSlices(List.of(4))))
                .hasMessageContaining("from 1 to 3");
    }

    @Test
    void provenanceHoldsWhatRepeatsTheRun() throws IOException {
        AtomicInteger slice = new AtomicInteger();
        probe.look = (problem, context) -> context.resolved(Probes.Probe.WEIGHT, "0." + slice.incrementAndGet());
        Map<String, String> made = record(run(
                Task.SIMULATE,
                phantom,
                "a.cfl",
                SCAN.withSeed(7).withSetting("passes", "2").withThreads(1)));
        assertThat(made)
                .containsAllEntriesOf(Map.of(
                        "version",
                        engine.version(),
                        "solver",
                        "probe",
                        "seed",
                        "7",
                        "acceleration",
                        "3",
                        "parameter.probe.passes",
                        "2",
                        "parameter.probe.weight",
                        "auto",
                        "chosen.probe.weight",
                        "0.1; 0.2; 0.3",
                        "plugin.sampling-strategy.distance",
                        "org.ktcs.sampling " + engine.version()));
        assertThat(made).doesNotContainKey("plugin.sampling-strategy.helper");
        assertThat(record(run(Task.CONVERT, Input.of(folder.resolve("a.cfl")), "b.npy", PROBE)))
                .containsAllEntriesOf(made)
                .containsKey("converted.input.sha256");
    }

    @Test
    void theHashFollowsTheValuesAndNotTheFormat() throws IOException {
        String hash = record(run(Task.CONVERT, phantom, "a.npy", PROBE)).get(Provenance.INPUT_HASH);
        assertThat(record(run(Task.CONVERT, Input.of(folder.resolve("a.npy")), "b.cfl", PROBE.withThreads(1))))
                .containsEntry(Provenance.INPUT_HASH, hash);
        assertThat(record(run(Task.CONVERT, Input.of(Probes.heart()), "c.cfl", PROBE))
                        .get(Provenance.INPUT_HASH))
                .hasSize(64)
                .isNotEqualTo(hash);
    }

    @Test
    void aJobThatCannotFitIsRefusedBeforeItStarts() throws IOException {
        probe.bytes = 100L << 30;
        assertThatThrownBy(() -> run(Task.SIMULATE, phantom, "a.cfl", SCAN))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("needs about 115.0 GB", "-Xmx");
        try (Job job = engine.job(SCAN)) {
            assertThat(job.bytesNeeded(Task.SIMULATE, phantom)).isGreaterThan(probe.bytes);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void slicesWaitOnDiskWhereTheHeapIsTight() throws IOException {
        run(Task.SIMULATE, phantom, "held.cfl", SCAN);
        try (Job job = engine.job(SCAN)) {
            // Leaves room for one slice's work, and not for three results.
            probe.bytes = 1 << 20;
            long rest = Runtime.getRuntime().maxMemory() - job.bytesNeeded(Task.SIMULATE, phantom);
            probe.bytes += (long) (rest / 1.15) - 100;
        }
        assertThat(run(Task.SIMULATE, phantom, "spooled.cfl", SCAN).get(0).images())
                .isEmpty();
        assertThat(folder.resolve("spooled.cfl")).hasSameBinaryContentAs(folder.resolve("held.cfl"));
    }

    @Test
    void cancellingLeavesNothing() {
        List<Double> heard = new ArrayList<>();
        Monitor untilHalfway = new Monitor() {
            @Override
            public void progress(String step, double fraction) {
                heard.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return heard.stream().anyMatch(fraction -> fraction > 0.5);
            }
        };
        try (Job job = engine.job(SCAN, untilHalfway)) {
            assertThatThrownBy(() -> job.run(Task.SIMULATE, phantom, Optional.of(folder.resolve("a.cfl"))))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(heard).isSorted();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void severalSeriesGoEachToItsOwnResult() throws IOException {
        Input input = Input.of(Path.of("a.study"));
        assertThatThrownBy(() -> run(Task.RECON, input, "out.cfl", PROBE))
                .hasMessageContainingAll("3 series", "5.1 (", "5.2 (", "6 (", "--series");
        assertThatThrownBy(() -> run(Task.RECON, input, "out.cfl", PROBE.withSeries(List.of("7"))))
                .hasMessageContaining("no series '7'");
        run(Task.RECON, input, "out.npy", PROBE.withSeries(List.of("5")));
        run(Task.RECON, input, "last.npy", PROBE.withSeries(List.of("1.2.6")));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out-5.1.npy", "out-5.2.npy", "last.npy");
    }

    @Test
    void aFailureInALaterSeriesLeavesNoneOfTheEarlier() {
        AtomicInteger solved = new AtomicInteger();
        probe.look = (problem, context) -> {
            if (solved.incrementAndGet() == 3) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() ->
                        run(Task.RECON, Input.of(Path.of("a.study")), "out.cfl", PROBE.withSeries(List.of("all"))))
                .isInstanceOf(CancellationException.class);
        assertThat(solved).hasValue(3);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wide.nii", "wide.gif"})
    void whatAFormatCannotHoldIsRefusedByNameBeforeTheWork(String name) {
        probe.look = (problem, context) -> {
            throw new AssertionError("the work began");
        };
        Input wide = Input.of(new Cine(new Shape(1, 1, 65_536)));
        assertThatThrownBy(() -> run(Task.SIMULATE, wide, name, SCAN))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name + ": ", "65536", "write .npy");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theWrittenTruthAndMapsGiveTheWrittenKSpace() throws IOException {
        run(
                Task.UNDERSAMPLE,
                phantom,
                "scan",
                JobOptions.DEFAULT.withAcceleration(1).withCoils(3));
        JobOptions given = PROBE.withMaps(folder.resolve("scan/maps.cfl"));
        Cine solved = run(Task.RECON, Input.of(folder.resolve("scan/kspace.cfl")), "a.cfl", given)
                .get(0)
                .images()
                .orElseThrow()
                .read(1);
        try (Job job = engine.job(PROBE);
                Archive<ImageSeries> truth = job.openImages(Input.of(folder.resolve("scan/truth.cfl")))) {
            assertThat(Probes.error(truth.series().get(0).read(1), solved)).isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, true, 0", "3, true, 1", "3, false, 0"})
    void realWarnsOnceOfImagesThatAreNot(int coils, boolean real, int warnings) throws IOException {
        run(Task.UNDERSAMPLE, phantom, "scan", SCAN.withCoils(coils));
        List<String> notes = new ArrayList<>();
        Monitor listener = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        engine.run(
                folder.resolve("scan/kspace.cfl"),
                folder.resolve("a.cfl"),
                PROBE.withMaps(folder.resolve("scan/maps.cfl")).withReal(real),
                listener);
        assertThat(notes).filteredOn(note -> note.contains("imaginary part")).hasSize(warnings);
    }

    @Test
    void imagesAreCroppedAndPaddedAboutTheirCentre() throws IOException {
        Cine image = run(Task.RECON, Input.of(Path.of("a.study")), "a.cfl", PROBE.withSeries(List.of("6")))
                .get(0)
                .images()
                .orElseThrow()
                .read(0);
        assertThat(image.shape()).isEqualTo(new Shape(1, 5, 13));
        assertThat(image.frame(0).re()[2][6]).isCloseTo(8, within(1e-5f));
    }

    @Test
    void theLineOrderListsThePattern() throws IOException {
        JobOptions lines = JobOptions.DEFAULT.withAcceleration(4).withSampling("lines");
        run(Task.UNDERSAMPLE, phantom, "scan", lines);
        List<String> expected = new ArrayList<>(List.of("frame,order,line,ky"));
        try (Job job = engine.job(lines);
                Archive<RawSeries> raw = job.openRaw(folder.resolve("scan/kspace.cfl"))) {
            SamplingPattern pattern = raw.series().get(0).read(0).kSpace().pattern();
            for (int t = 0; t < 6; t++) {
                int[] rows = Arrays.stream(pattern.locations(t))
                        .map(location -> location / 20)
                        .distinct()
                        .toArray();
                for (int i = 0; i < rows.length; i++) {
                    expected.add(t + "," + i + "," + rows[i] + "," + (rows[i] - 12));
                }
            }
        }
        assertThat(Files.readAllLines(folder.resolve("scan/lines.csv")))
                .hasSize(1 + 6 * 6)
                .isEqualTo(expected);
    }

    /** Three cines, each a point in the middle of an 8 x 8 grid, to be shown as 5 x 13. */
    @PluginName("study")
    @FileEndings(".study")
    static final class Study implements RawReader {
        @Override
        public String description() {
            return "A study";
        }

        @Override
        public boolean accepts(Path input) {
            return input.toString().endsWith(".study");
        }

        @Override
        public Archive<RawSeries> open(Path input, Optional<Path> pattern) {
            return new Archive<>(List.of(new Point(5), new Point(5), new Point(6)), List.of(), () -> {});
        }
    }

    private record Point(int number) implements RawSeries {
        @Override
        public SeriesInfo info() {
            return new SeriesInfo(
                    "1.2." + number,
                    number,
                    "",
                    new Shape(1, 5, 13),
                    List.of(SliceInfo.UNKNOWN),
                    Exam.UNKNOWN,
                    "",
                    List.of(),
                    Optional.empty());
        }

        @Override
        public Shape encodedShape() {
            return new Shape(1, 8, 8);
        }

        @Override
        public int coils() {
            return 1;
        }

        @Override
        public long samplesPerSlice() {
            return 64;
        }

        @Override
        public RawSlice read(int slice) {
            KSpace samples = new KSpace(SamplingPattern.full(encodedShape()), 1);
            Arrays.fill(samples.samples(0).re()[0], 1);
            return new RawSlice(samples);
        }
    }
}
