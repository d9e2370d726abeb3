package org.ktcs.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.commands.basic.ReconCommand;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Engine;
import org.ktcs.engine.SliceDetail;
import org.ktcs.samples.HeartPhantom;
import org.ktcs.testsupport.BartArray;

/** What the commands say of a result's worth, and the mistakes that they catch. */
class TrustTest {
    private static final String RECON = "recon scan/kspace.cfl --solver zero-filled -o ";

    private final ImageSeries phantom = HeartPhantom.series(new Shape(6, 32, 32), 2);
    private final List<Integer> shown = new ArrayList<>();
    private final Path folder;
    private final Session session;
    private boolean diskIsFull;

    TrustTest(@TempDir Path folder) {
        this.folder = folder;
        session = new Session(folder, Optional.empty(), Engine.onClassPath());
        session.succeed("undersample", phantom, "--accel 3 --sampling lines --noise 0.01 -o scan");
    }

    @Test
    void aPlainReconTellsItsResidualAndHowToLook() {
        session.succeed(RECON + "a.cfl");
        assertThat(session.out())
                .contains("agree with the measured samples", "--check")
                .doesNotContain("Held-out");
        assertThat(session.out().strip()).endsWith("ktcs convert " + folder.resolve("a.cfl") + " -o cine.gif");
        assertThat(session.err()).isEmpty();
    }

    @Test
    void aCheckIsPrintedAsTextAndAsJson() {
        session.succeed(RECON + "a.cfl --check --json");
        JsonObject json = JsonParser.parseString(session.out()).getAsJsonObject();
        // Zero filling predicts nothing.
        assertThat(json.get("heldOutSnr").getAsDouble()).isCloseTo(0, within(0.01));
        double still = json.get("timeAverageSnr").getAsDouble();
        assertThat(still).isBetween(3.0, json.get("noiseCeiling").getAsDouble());
        assertThat(json.getAsJsonArray("series").get(0).getAsJsonObject().getAsJsonArray("slices"))
                .hasSize(2);

        session.succeed(RECON + "b.cfl --check");
        assertThat(session.out())
                .containsPattern("Mean of slices +0.0 +" + Text.decimal(still, 1))
                .contains("does not clearly beat a still image");
        session.succeed(RECON + "c.cfl --json");
        assertThat(JsonParser.parseString(session.out())
                        .getAsJsonObject()
                        .get("heldOutSnr")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void anonymousJsonCountsTheWarningsAndQuotesNone() throws IOException {
        BartArray.read(folder.resolve("scan/truth")).write(folder.resolve("Doe"));
        String recon = "recon Doe.cfl --solver zero-filled --json -o ";
        session.succeed(recon + "a.cfl");
        assertThat(session.out()).contains("looks like images");
        session.succeed(recon + "b.cfl --anonymize");
        assertThat(session.out()).contains("left out by --anonymize").doesNotContain("looks like images", "Doe");
        assertThat(session.err()).contains("looks like images");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan/truth.cfl", "made.cfl", "made.npy", "converted.npz"})
    void ourImagesAreRefusedAsKSpace(String images) {
        session.succeed(RECON + "made.cfl");
        session.succeed(RECON + "made.npy");
        session.succeed("convert", phantom, "-o converted.npz");
        assertThat(session.run("recon " + images + " --solver zero-filled -o a.cfl")
                        .exitCode())
                .isEqualTo(2);
        assertThat(session.err()).contains("holds images").hasLineCount(1);
    }

    @Test
    void ourKSpaceIsRefusedAsImagesUnderAnyName() throws IOException {
        Files.copy(folder.resolve("scan/kspace.cfl"), folder.resolve("k.cfl"));
        Files.copy(folder.resolve("scan/kspace.hdr"), folder.resolve("k.hdr"));
        for (String name : List.of("scan/kspace", "k.cfl")) {
            assertThat(session.run("simulate " + name + " --accel 2 --solver zero-filled -o a.cfl")
                            .exitCode())
                    .isEqualTo(2);
            assertThat(session.err()).contains("holds k-space").hasLineCount(1);
            session.succeed("info " + name);
            assertThat(session.out()).contains("1 coil");
        }
        session.succeed("convert scan/pattern.cfl -o pattern.npy");
        assertThat(session.err()).isEmpty();
    }

    @Test
    void otherArraysThatLookSwappedGetAWarning() throws IOException {
        BartArray.read(folder.resolve("scan/kspace")).write(folder.resolve("k"));
        BartArray.read(folder.resolve("scan/truth")).write(folder.resolve("x"));
        session.succeed("recon x.cfl --solver zero-filled -o a.cfl");
        assertThat(session.err()).contains("looks like images");
        session.succeed("convert k.cfl -o copy.cfl");
        assertThat(session.err()).contains("looks like k-space");
        session.succeed("recon copy.cfl --solver zero-filled -o b.cfl");
        assertThat(session.err()).isEmpty();
        session.succeed("convert x.cfl -o c.cfl");
        assertThat(session.err()).isEmpty();
    }

    @Test
    void aSmallBrightHeartStillLooksLikeAnImage() throws IOException {
        float[] values = new float[2 * 64 * 64];
        for (int i = 0; i < 64 * 64; i++) {
            int row = i / 64;
            values[2 * i + 1] = (float) Math.exp(-Math.pow(Math.hypot(row - 32, i % 64 - 32) / 5, 2));
        }
        new BartArray(new int[] {64, 64}, values).write(folder.resolve("spot"));
        session.succeed("convert spot.cfl -o ours.cfl");
        assertThat(session.err()).isEmpty();
        assertThat(session.run("recon ours.cfl --solver zero-filled -o a.cfl").exitCode())
                .isEqualTo(2);
    }

    @Test
    void simulateOwnsUpToPointSampling() {
        session.succeed("simulate", phantom, "--accel 4 --solver zero-filled -o a.cfl");
        assertThat(session.out()).contains("no 2D scanner");
        session.succeed("simulate", phantom, "--accel 4 --sampling lines --solver zero-filled -o b.cfl");
        assertThat(session.out()).doesNotContain("no 2D scanner");
    }

    @Test
    void aPageIsCheckedFirstAndWrittenWholeOrNotAtAll() throws IOException {
        assertThat(session.run(RECON + "a.cfl --report a.html").exitCode()).isEqualTo(2);
        assertThat(session.err()).contains("report bundle");

        Session reporting = new Session(
                folder, Commands.of(Engine.onClassPath(), (options, call) -> new Page(), new ReconCommand()));
        Path page = Files.writeString(folder.resolve("a.html"), "old");
        for (String refused : List.of("a.html", "a.txt", "a.html/b.html")) {
            assertThat(reporting.run(RECON + "a.cfl --report " + refused).exitCode())
                    .isEqualTo(2);
        }
        assertThat(shown).isEmpty();

        diskIsFull = true;
        assertThat(reporting.run(RECON + "a.cfl --report a.html --force").exitCode())
                .isOne();
        assertThat(page).hasContent("old");
        diskIsFull = false;
        reporting.succeed(RECON + "a.cfl --report a.html --force");
        assertThat(page).hasContent("1 series");
        assertThat(shown).containsExactlyInAnyOrder(1, 2, 1, 2);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("scan", "a.cfl", "a.hdr", "a.html");
    }

    private final class Page implements Reports.Page {
        @Override
        public void add(SliceDetail slice) {
            assertThat(slice.zeroFilled().frame(0))
                    .usingRecursiveComparison()
                    .isEqualTo(slice.result().cine().frame(0));
            assertThat(slice.maps()).singleElement().extracting(Cine::shape).isEqualTo(new Shape(1, 32, 32));
            shown.add(slice.number());
        }

        @Override
        public void write(List<Assessment> series, Path file) throws IOException {
            Files.writeString(file, series.size() + " series");
            if (diskIsFull) {
                throw new IOException("No space left on device");
            }
        }
    }
}
