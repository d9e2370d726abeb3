package org.ktcs.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.algorithm.Solver;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.FileEndings;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.engine.Engine;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.PluginConfiguration;
import org.ktcs.samples.HeartPhantom;
import org.ktcs.sampling.DistanceSampling;

class BasicCommandsTest {
    private static final String SCAN = "--accel 3 --solver zero-filled";

    private final ImageSeries phantom = HeartPhantom.series(new Shape(4, 16, 20), 2);
    private final List<String> peerCalls = new ArrayList<>();
    private final List<Path> sent = new ArrayList<>();
    private final Engine engine = Engine.onClassPath(new Folders());
    private final Path folder;
    private final Session session;
    private int copies = 1;

    BasicCommandsTest(@TempDir Path folder) {
        this.folder = folder;
        session = new Session(folder, Optional.of(new RecordingPeers()), engine);
    }

    private JsonObject infoOf(String input) {
        session.succeed("info --json " + input);
        return JsonParser.parseString(session.out())
                .getAsJsonObject()
                .getAsJsonArray("series")
                .get(0)
                .getAsJsonObject();
    }

    @Test
    void simulatePrintsScoresBesideTheBaselines() {
        Outcome outcome = (Outcome) session.succeed("simulate", phantom, "-o a.cfl " + SCAN);
        String snr =
                String.format(Locale.ROOT, "%.2f", outcome.score().orElseThrow().snr());
        assertThat(session.out())
                .containsPattern("zero-filled +" + snr)
                .containsPattern("zero filling +" + snr)
                .contains("time average", "Motion SNR", "Wrote " + folder.resolve("a.cfl"));
    }

    @Test
    void aShellHandsValuesOnWithoutFiles() {
        session.shell = true;
        Object cine = session.succeed("convert", phantom, "--slice 2");
        Outcome outcome = (Outcome) session.succeed("simulate", cine, SCAN);
        assertThat(outcome.slices()).hasSize(1);
        assertThat(folder).isEmptyDirectory();
        Object kSpace = session.succeed("undersample", cine, "--accel 3 -o scan");
        assertThat(((Outcome) session.succeed("recon", kSpace, "--solver zero-filled")).images())
                .isPresent();
    }

    @Test
    void infoShowsImagesRawDataAndProvenance() {
        session.succeed("undersample", phantom, "--accel 2 --coils 3 --seed 9 -o scan");
        JsonObject raw = infoOf("scan/kspace");
        assertThat(raw.get("coils").getAsInt()).isEqualTo(3);
        assertThat(raw.get("trajectory").getAsString()).isEqualTo("cartesian");
        assertThat(raw.get("acceleration").getAsDouble()).isEqualTo(2);
        assertThat(raw.getAsJsonObject("provenance").get("seed").getAsString()).isEqualTo("9");
        JsonObject images = infoOf("scan/truth.cfl");
        assertThat(Stream.of("slices", "frames", "rows", "columns")
                        .map(key -> images.get(key).getAsInt()))
                .containsExactly(2, 4, 16, 20);
        session.succeed("info scan/truth.cfl");
        assertThat(session.out()).contains("2 slices, 4 frames of 16 x 20", "sampling = distance", "input.sha256");
    }

    @Test
    void aFlagSetToFalseIsOff() {
        session.succeed("undersample", phantom, "--accel 2 -o scan");
        assertThat(session.run("undersample", phantom, "--accel 3 -o scan --force=false")
                        .exitCode())
                .isEqualTo(2);
        session.succeed("recon scan/kspace -o a.cfl --solver zero-filled --real=false");
        session.succeed("info a.cfl --json=false");
        assertThat(session.out()).contains("real = false");
    }

    @Test
    void theAccelerationIsOfAllSlicesThoughTheFirstIsEmpty() throws IOException {
        Cine ones = new Cine(new Shape(1, 2, 2));
        Arrays.stream(ones.frame(0).re()).forEach(row -> Arrays.fill(row, 1));
        session.succeed(
                "convert",
                ImageSeries.of(SeriesInfo.bare(ones.shape(), 2), List.of(new Cine(ones.shape()), ones)),
                "-o k.cfl");
        session.succeed("recon k.cfl -o a.cfl --solver zero-filled");
        assertThat(session.out()).contains(", 2.0x,");
    }

    @Test
    void verbosePrintsTheTransitionMatrix() {
        Session fitting = new Session(folder, Optional.empty(), Engine.onClassPath(new Turning()));
        fitting.succeed("simulate", phantom, "--slice 2 --accel 2 --solver turning -o a.cfl");
        assertThat(fitting.out() + fitting.err()).doesNotContain("Transition");
        fitting.succeed("simulate", phantom, "--slice 2 --accel 2 --solver turning -o b.cfl --verbose");
        assertThat(fitting.err().lines().map(String::strip))
                .containsSequence(
                        "Transition matrix A of slice 2, 2 x 2, in x(t + 1) = A x(t):",
                        "0.000e+00 -5.000e-01",
                        "1.000e+00  0.000e+00");
    }

    @Test
    void infoLabelsAChosenSeriesAmongAllOfTheInput() {
        copies = 2;
        session.succeed("info . --series " + phantom.info().number() + ".2");
        assertThat(session.out()).startsWith("Series " + phantom.info().number() + ".2");
    }

    @Test
    void pluginsShowsEffectiveValues() {
        PluginConfiguration configuration = new PluginConfiguration() {
            @Override
            public Map<String, String> defaults(String plugin) {
                return Map.of("common", "12");
            }
        };
        Session configured = new Session(folder, Optional.empty(), Engine.of(configuration, new DistanceSampling()));
        configured.succeed("plugins distance");
        assertThat(configured.out()).contains("common = 12 (configured; the default is", "Range: ");
    }

    @Test
    void fetchReconstructAndSendIsOneCommand() {
        session.succeed("simulate http://pacs/web --series " + phantom.info().uid() + " --send archive " + SCAN);
        assertThat(peerCalls)
                .containsExactly(
                        "check archive",
                        "fetch http://pacs/web [" + phantom.info().uid() + "]",
                        "send archive");
        assertThat(sent.get(0).getParent()).doesNotExist();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aResultThatCouldNotBeSentIsKept() throws IOException {
        assertThat(session.run("simulate", phantom, "--send full " + SCAN).exitCode())
                .isOne();
        try (Stream<Path> made = Files.list(folder)) {
            assertThat(made.toList()).singleElement().satisfies(kept -> {
                assertThat(kept.resolve("result/1.dcm")).hasContent("image");
                assertThat(session.err()).hasLineCount(1).contains("out of resources", "kept in " + kept);
            });
        }
    }

    @Test
    void whatCannotBeSentIsRefusedBeforeThePeerIsAsked() {
        assertThat(session.run("simulate", phantom, "-o a.npy --send archive " + SCAN)
                        .exitCode())
                .isEqualTo(2);
        assertThat(session.err()).contains("only DICOM");
        assertThat(session.run("simulate http://pacs/web -o a " + SCAN).exitCode())
                .isEqualTo(2);
        assertThat(session.err()).contains("--series UID");
        assertThat(peerCalls).isEmpty();
    }

    private final class RecordingPeers implements Peers {
        @Override
        public boolean isPeer(String text) {
            return text.startsWith("http://");
        }

        @Override
        public void check(String peer, Invocation call) {
            peerCalls.add("check " + peer);
        }

        @Override
        public void fetch(String peer, List<String> seriesUids, Path into, Invocation call) {
            peerCalls.add("fetch " + peer + " " + seriesUids);
        }

        @Override
        public void send(String peer, Path dicom, Invocation call) throws IOException {
            assertThat(dicom).isDirectory();
            if (peer.equals("full")) {
                Files.writeString(dicom.resolve("1.dcm"), "image");
                throw new IOException("full: out of resources");
            }
            sent.add(dicom);
            peerCalls.add("send " + peer);
        }
    }

    /** Reads the phantom from any folder, and writes empty ones. */
    @PluginName("folders")
    @FileEndings("")
    private final class Folders implements ImageReader, ImageWriter {
        @Override
        public String description() {
            return "Folders";
        }

        @Override
        public boolean accepts(Path input) {
            return Files.isDirectory(input);
        }

        @Override
        public Archive<ImageSeries> open(Path input) {
            return new Archive<>(Collections.nCopies(copies, phantom), List.of(), () -> {});
        }

        @Override
        public void write(ImageSeries series, Path target, WriteOptions options) throws IOException {
            Files.createDirectory(target);
        }
    }

    /** Returns a known transition matrix. */
    @PluginName("turning")
    private static final class Turning implements Solver {
        @Override
        public String description() {
            return "Turns two states";
        }

        @Override
        public Reconstruction solve(Problem problem, Context context) {
            Shape shape = problem.shape();
            ComplexMatrix transition = new ComplexMatrix(new float[][] {{0, -0.5f}, {1, 0}}, new float[2][2]);
            DynamicalSystem system = new DynamicalSystem(
                    new Cine(shape.withFrames(2)), new ComplexMatrix(2, shape.frames()), transition, 2);
            return new Reconstruction(new Cine(shape), List.of(), Optional.of(system));
        }
    }
}
