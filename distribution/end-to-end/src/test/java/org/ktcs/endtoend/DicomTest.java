package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** What only the whole product can show of DICOM: its bundles inside Felix, a full disk, a kill and a small heap. */
class DicomTest {
    @TempDir
    Path folder;

    private Ktcs ktcs() {
        return Ktcs.in(folder);
    }

    /** An array of zeros with slices of 25 frames. */
    private Path array(int side, int slices) throws IOException {
        Files.writeString(
                folder.resolve("array.hdr"),
                "# Dimensions\n" + side + " " + side + " 1 1 1 1 1 1 1 1 25 1 1 " + slices + "\n");
        Path array = folder.resolve("array.cfl");
        try (RandomAccessFile file = new RandomAccessFile(array.toFile(), "rw")) {
            file.setLength(8L * side * side * 25 * slices);
        }
        return array;
    }

    @Test
    void theCodecBundleIsFoundInsideFelix() {
        Path forms = Needs.shared("data/dicom-forms");
        ktcs().run("convert", forms.resolve("jpeg-2000"), "-o", "images.cfl").succeeded();
        assertThat(folder.resolve("images.cfl")).hasSameBinaryContentAs(forms.resolve("expected.cfl"));
    }

    @Test
    void allElseWorksWithoutTheCodecBundle() throws IOException {
        Path forms = Needs.shared("data/dicom-forms");
        Path copy = folder.resolve("installation");
        Ran.peer("cp", "-R", Ktcs.home(), copy).succeeded();
        try (Stream<Path> files = Files.walk(copy)) {
            Files.delete(files.filter(file -> file.endsWith("ktcs-codec-jpeg2000.jar"))
                    .findFirst()
                    .orElseThrow());
        }
        Ktcs without = ktcs().through(copy.resolve("bin/ktcs")).with("KTCS_CACHE", "off");
        Ran refused = without.run("convert", forms.resolve("jpeg-2000"), "-o", "images.cfl");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("ktcs-codec-jpeg2000 is not installed");
        without.run("convert", forms.resolve("magnitude-and-phase"), "-o", "images.cfl")
                .succeeded();
        assertThat(folder.resolve("images.cfl")).hasSameBinaryContentAs(forms.resolve("expected.cfl"));
    }

    @Test
    void theSeriesOfOneStudyGoToTheirOwnResultsInOneAnonymousStudy() throws IOException {
        Path study = Needs.shared("data/cine/siemens");
        ktcs().run(
                        "simulate",
                        study,
                        "--series",
                        "all",
                        "--accel",
                        4,
                        "--solver",
                        "zero-filled",
                        "--anonymize",
                        "-o",
                        "out")
                .succeeded();
        List<Path> firsts;
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            firsts = files.filter(file -> file.endsWith("IM0001.dcm")).toList();
        }
        assertThat(firsts).hasSize(2);
        Set<String> studies = new HashSet<>();
        for (Path file : firsts) {
            assertThat(Ran.peer("dciodvfy", file).err()).contains("MRImage").doesNotContain("Error");
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .contains("zero-filled 4x for research", "input.sha256=")
                    .doesNotContain("patient1", "1.2.826.0.1.3680043", "20200101");
            studies.add(Ran.peer("dcmdump", "+P", "StudyInstanceUID", "+P", "PatientID", file)
                    .succeeded()
                    .out());
        }
        assertThat(studies).hasSize(1);
    }

    @Test
    void aDiskThatTakesNoMoreLeavesNothing() throws IOException {
        Files.createDirectory(folder.resolve("disk"));
        ProcessBuilder convert = ktcs().with("KTCS_CACHE", "off").command("convert", array(256, 4), "-o", "disk/out");
        // A limit on a file's size fails a write as a full disk does, and needs no right to mount one.
        convert.command().addAll(0, List.of("sh", "-c", "ulimit -f 16000 && exec \"$@\"", "sh"));
        Ran ran = Ran.of(convert);
        assertThat(ran.exitCode()).isEqualTo(1);
        assertThat(ran.err()).contains("disk/out").hasLineCount(1);
        assertThat(folder.resolve("disk")).isEmptyDirectory();
    }

    @Test
    void aKillLeavesNoPartOfASeriesUnderItsName() throws IOException, InterruptedException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Process process = ktcs().command("convert", array(16, 200), "-o", "disk/out")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (process.isAlive() && !holdsAnImage(disk.toFile())) {
                Thread.sleep(5);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(holdsAnImage(disk.toFile())).isTrue();
        // On a busy machine the kill can come after the end.
        assertThat(disk.resolve("out").toFile().list())
                .satisfiesAnyOf(
                        files -> assertThat(files).isNull(),
                        files -> assertThat(files).hasSize(25 * 200));
    }

    private static boolean holdsAnImage(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.getName().equals("IM0001.dcm")
                : Stream.of(children).anyMatch(DicomTest::holdsAnImage);
    }

    @Test
    void aSmallHeapWritesASeriesLargerThanItselfAndRefusesASliceThatIs() throws IOException {
        Ktcs small = ktcs().with("KTCS_HEAP", "48m");
        small.run("convert", array(128, 40), "-o", "large.dcm").succeeded();
        Path file = folder.resolve("large.dcm");
        assertThat(Files.size(file)).isGreaterThan(30_000_000);
        // The same bytes as one slice of 1000 frames.
        Ran.peer("dcmodify", "-nb", "-e", "PerFrameFunctionalGroupsSequence", file)
                .succeeded();
        Ran refused = small.run("convert", file, "-o", "back.cfl");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("large.dcm", "memory").doesNotContain("\tat ");
        assertThat(folder.resolve("back.cfl")).doesNotExist();
    }

    @Test
    void burnedInTextIsRefusedInEveryFormatAndAfterEveryDetour() {
        Path marked = Needs.shared("data/dicom-cases/burned-in/input");
        ktcs().run("convert", marked, "-o", "images.cfl").succeeded();
        ktcs().run("undersample", marked, "--accel", 2, "-o", "scan").succeeded();
        for (Ran refused : List.of(
                ktcs().run("simulate", marked, "--accel", 2, "--anonymize", "-o", "out.gif"),
                ktcs().run("convert", "images.cfl", "--anonymize", "-o", "out.dcm"),
                ktcs().run("recon", "scan/kspace.cfl", "--anonymize", "-o", "out.nii"))) {
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains("BurnedInAnnotation").hasLineCount(1);
        }
        assertThat(folder).isDirectoryNotContaining("glob:**/out.*");
    }

    @Test
    void theSiteKeyComesFromAnOptionOrTheEnvironmentAndMustBeUsable() throws IOException {
        Path source = Needs.shared("data/dicom-forms/clean");
        Files.writeString(folder.resolve("key"), "0123456789abcdef0123");
        Files.writeString(folder.resolve("resaved"), "\uFEFF0123456789abcdef0123\r\n");
        Files.writeString(folder.resolve("short"), "secret");
        ktcs().run("convert", source, "--anonymize", "-o", "plain.dcm").succeeded();
        ktcs().run("convert", source, "--anonymize", "--site-key", "key", "-o", "a.dcm")
                .succeeded();
        ktcs().with("KTCS_SITE_KEY", "resaved")
                .run("convert", source, "--anonymize", "-o", "b.dcm")
                .succeeded();
        assertThat(studyOf("a.dcm")).isEqualTo(studyOf("b.dcm")).isNotEqualTo(studyOf("plain.dcm"));
        for (String unusable : List.of("short", "absent")) {
            Ran refused = ktcs().with("KTCS_SITE_KEY", unusable).run("convert", source, "--anonymize", "-o", "c.dcm");
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains("KTCS_SITE_KEY").hasLineCount(1);
        }
        assertThat(folder.resolve("c.dcm")).doesNotExist();
    }

    private String studyOf(String file) {
        return Ran.peer("dcmdump", "+P", "StudyInstanceUID", folder.resolve(file))
                .succeeded()
                .out();
    }

    @Test
    void aSplitCineAsksForJoin() {
        Path split = Needs.shared("data/dicom-cases/study-uid-per-image");
        assertThat(ktcs().run("convert", split.resolve("input"), "-o", "images.cfl")
                        .err())
                .contains("--join")
                .hasLineCount(1);
        ktcs().run("convert", split.resolve("input"), "--join", "-o", "images.cfl")
                .succeeded();
        assertThat(folder.resolve("images.cfl")).hasSameBinaryContentAs(split.resolve("expected.cfl"));
    }

    @Test
    void niftiKeepsAPixelSizeWithoutAPositionAndTheSignOfAVelocity() throws IOException {
        Path cases = Needs.shared("data/dicom-cases");
        ktcs().run("convert", cases.resolve("spacing-without-position/input"), "-o", "sized.nii")
                .succeeded();
        ByteBuffer header =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("sized.nii"))).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(List.of(header.getFloat(80), header.getFloat(84), header.getFloat(88)))
                .containsExactly(1.367188f, 1.367188f, 10f);
        ktcs().run("convert", cases.resolve("velocity-units/input"), "-o", "flow.nii")
                .succeeded();
        ktcs().run("convert", "flow.nii", "-o", "flow.cfl").succeeded();
        assertThat(folder.resolve("flow.cfl")).hasSameBinaryContentAs(cases.resolve("velocity-units/expected.cfl"));
    }

    @Test
    void aSizeThatDicomCannotHoldIsRefusedBeforeTheWork() throws IOException {
        Ran refused = ktcs().run("simulate", array(2, 2700), "--accel", 2, "-o", "out.dcm");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("out.dcm", "too many").hasLineCount(1);
    }
}
