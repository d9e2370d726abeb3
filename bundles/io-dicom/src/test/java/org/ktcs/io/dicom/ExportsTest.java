package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pixelmed.dicom.SOPClass;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.testsupport.Ran;

/** Folders and zips as they leave a scanner or an archive. */
class ExportsTest {
    @TempDir
    Path folder;

    @Test
    void strayFilesReportsAndLocalisersAreCountedAndPassedOver() throws IOException {
        Samples.cine(folder.resolve("DICOM/ST 1/SE 7"), 2);
        Files.writeString(folder.resolve("README.TXT"), "A viewer is on this disc. ".repeat(20));
        Files.createFile(folder.resolve("DICOM/ST 1/SE 7/empty"));
        Files.createFile(folder.resolve("DICOM/ST 1/SE 7/._1.dcm"));
        Files.createSymbolicLink(folder.resolve("DICOM/loop"), folder);
        Samples.image(0, 0)
                .without(Tag.PixelData)
                .with(Tag.SOPClassUID, SOPClass.BasicTextSRStorage)
                .save(folder.resolve("report"));
        Samples.image(0, 0)
                .with(Tag.SOPClassUID, SOPClass.SecondaryCaptureImageStorage)
                .with(Tag.SamplesPerPixel, 3)
                .save(folder.resolve("screenshot"));
        Samples.image(0, 0)
                .with(Tag.SeriesInstanceUID, "2.25.1")
                .with(Tag.SeriesNumber, 1)
                .save(folder.resolve("localiser"));
        assertThat(Read.of(folder).isInOrder(2).warnings())
                .contains("3 files (not DICOM)", "empty", "report", "screenshot", "series 1 (1 image)");
    }

    @Test
    void duplicatesAreFoldedEvenUnderNewUidsAndNumbers() throws IOException {
        Samples.Change declare = (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 6);
        Samples.cine(folder.resolve("a"), 2, declare);
        Samples.cine(folder.resolve("b"), 2, declare);
        Samples.cine(
                folder.resolve("c"),
                1,
                (image, s, t) -> declare.apply(
                        image.with(Tag.SOPInstanceUID, "2.25.3." + t).with(Tag.InstanceNumber, 50 + t), s, t));
        assertThat(Read.of(folder).isInOrder(2).warnings()).contains("18 duplicates");
    }

    @Test
    void onlyThePixelsTellASecondBeatFromACopyThatIsNumberedOn() throws IOException {
        Samples.Change beats =
                (image, s, t) -> image.with(Tag.TriggerTime, 300 * (t % 3)).with(Tag.CardiacNumberOfImages, 3);
        Read read = Read.of(Samples.cine(folder, 1, beats)).isInOrder(1);
        assertThat(read.info().orderedBy()).contains("restarts at each beat");
        Samples.cine(folder, 1, (image, s, t) -> beats.apply(image.with(Tag.PixelData, Samples.flat(t % 3)), s, t));
        assertThat(Read.of(folder).marks(0)).containsExactly(0, 1, 2);
        Samples.cine(
                folder,
                1,
                (image, s, t) -> beats.apply(image.with(Tag.PixelData, Samples.flat(t == 5 ? 9 : t % 3)), s, t));
        assertThatThrownBy(() -> Read.of(folder)).hasMessageContaining("differ");
    }

    @Test
    void duplicatesThatDifferAreRefused() throws IOException {
        Samples.image(0, 2)
                .with(Tag.PixelData, Samples.flat(77))
                .save(Samples.cine(folder, 1).resolve("other"));
        assertThatThrownBy(() -> Read.of(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("other", "differ");
        assertThat(Read.warnings(folder)).contains("differ").doesNotContain("duplicate");
    }

    @Test
    void aDicomdirStandsForItsFolderAndNamesWhatIsMissing() throws IOException {
        Path images = folder.resolve("IMAGES");
        for (int t = 0; t < 3; t++) {
            Tools.convert(
                    "dcmconv",
                    Samples.image(0, t).save(folder.resolve("plain")),
                    Files.createDirectories(images).resolve("IM" + t));
        }
        Files.delete(folder.resolve("plain"));
        Path directory = folder.resolve("DICOMDIR");
        Ran.peer("dcmmkdir", "+I", "+r", "+id", folder, "+D", directory, "IMAGES")
                .succeeded();
        assertThat(Read.of(directory).warnings()).isEmpty();
        directory = Files.move(directory, folder.resolve("index.dcm"));
        Files.move(images.resolve("IM1"), images.resolve("IM1.dcm"));
        Files.delete(images.resolve("IM2"));
        Read read = Read.of(directory);
        assertThat(read.marks(0)).containsExactly(0, 1);
        assertThat(read.warnings()).contains("DICOMDIR lists 1 missing image", "IMAGES/IM2");
    }

    @Test
    void aZipIsReadInPlaceWhateverItsMembersAreCalled() throws IOException {
        Path zip = zip(folder.resolve("export.zip"), 9);
        assertThat(new DicomReader().accepts(zip)).isTrue();
        Read.of(zip).isInOrder(1);
        Read.of(folder).isInOrder(1);
        assertThat(folder.toFile().list()).containsExactly("export.zip");
    }

    @Test
    void aZipThatFailsItsChecksumOrIsCutShortIsRefused() throws IOException {
        Path zip = zip(folder.resolve("export.zip"), 0);
        byte[] bytes = Files.readAllBytes(zip);
        String pixels = new String(Samples.flat(5), StandardCharsets.ISO_8859_1);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf(pixels)] ^= 1;
        Files.write(zip, bytes);
        assertThatThrownBy(() -> Read.of(zip))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("checksum");
        Files.write(zip, Arrays.copyOf(bytes, bytes.length / 2));
        assertThatThrownBy(() -> Read.of(zip))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("truncated");
    }

    private static Path zip(Path file, int level) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file), StandardCharsets.ISO_8859_1)) {
            zip.setLevel(level);
            for (int t = 0; t < Samples.FRAMES; t++) {
                zip.putNextEntry(new ZipEntry("../Kärnten/" + (9 - t)));
                zip.write(Samples.image(0, t).file());
            }
        }
        return file;
    }

    @Test
    void anImageThatIsCutAnywhereIsNamed() throws IOException {
        Path victim = Samples.file(Samples.cine(folder, 1), 0, 5);
        byte[] whole = Files.readAllBytes(victim);
        for (int length = 0; length < whole.length; length += 2) {
            Files.write(victim, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Read.warnings(folder), "cut at %d", length)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(victim.toString());
        }
    }

    @Test
    void aBlankFileThatIsNamedAsAnImageIsDamage() throws IOException {
        Samples.cine(folder, 1);
        Samples.image(0, 0).save(folder.resolve("MR.1.2.840.7"));
        for (String name : List.of("last.dcm", "LAST.IMA", "MR.1.2.840.11.3", "f10_12")) {
            for (int length : new int[] {0, 100, 4096}) {
                Path victim = Files.write(folder.resolve(name), new byte[length]);
                assertThatThrownBy(() -> Read.of(folder)).hasMessageContainingAll(name, "damaged DICOM image");
                Files.delete(victim);
            }
        }
    }

    @Test
    void aStrayZipThatIsCutShortIsNamedAndPassedOver() throws IOException {
        Path zip = zip(Samples.cine(folder, 1).resolve("old.zip"), 0);
        Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 500));
        assertThat(Read.of(folder).isInOrder(1).warnings()).contains("truncated", zip.toString());
    }

    @Test
    void damageStopsOnlyItsOwnSeries() throws IOException {
        Samples.cine(
                folder.resolve("a"),
                1,
                (image, s, t) -> image.with(Tag.SeriesNumber, 6).with(Tag.SOPInstanceUID, "2.25.6." + t));
        Path victim = Samples.file(Samples.cine(folder.resolve("b"), 1), 0, 5);
        byte[] whole = Files.readAllBytes(victim);
        Files.write(victim, Arrays.copyOf(whole, whole.length - 2));
        try (Archive<ImageSeries> archive = new DicomReader().open(folder)) {
            assertThat(Read.pixels(archive.series().get(0))).hasSize(6 * 16);
            assertThatThrownBy(() -> archive.series().get(1).read(0)).hasMessageContaining(victim.toString());
        }
        Files.write(folder.resolve("intact"), whole);
        assertThat(Read.of(folder).warnings()).contains("used the intact copy of " + victim);
    }

    @Test
    void invalidDatesAndUidsDoNotStopARead() throws IOException {
        Samples.cine(
                folder,
                1,
                (image, s, t) -> image.with(Tag.StudyDate, "yesterday")
                        .with(Tag.AcquisitionTime, "25:61")
                        .with(Tag.AcquisitionDateTime, "0")
                        .with(Tag.SeriesNumber, "x")
                        .with(Tag.StudyInstanceUID, "01.not a uid")
                        .without(Tag.SOPInstanceUID));
        Read.of(folder).isInOrder(1);
    }

    @Test
    void aFolderWithoutImagesSaysWhatItHolds() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "nothing");
        assertThatThrownBy(() -> Read.of(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("no greyscale MR images", "notes.txt");
    }

    static Stream<Arguments> splits() {
        return Stream.of(
                Samples.named(
                        "only the series number tells the time",
                        (image, s, t) -> image.without(Tag.TriggerTime)
                                .with(Tag.SeriesNumber, 20 + t)
                                .with(Tag.SeriesDescription, "dynamic " + 1.5 * t + "s")
                                .with(Tag.InstanceNumber, s)),
                Samples.named(
                        "a study for each image",
                        (image, s, t) -> image.with(Tag.StudyInstanceUID, "2.25.4." + s + "." + t)),
                Samples.named(
                        "halves",
                        (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 6)
                                .with(Tag.SeriesInstanceUID, "2.25.4." + t / 3)));
    }

    @ParameterizedTest
    @MethodSource("splits")
    void aSplitCineIsJoinedOnlyWhenAsked(Samples.Change change) throws IOException {
        assertThat(Read.warnings(Samples.cine(folder, 2, change))).contains("--join");
        assertThat(Read.joined(folder).isInOrder(2).warnings()).isEmpty();
    }

    @Test
    void patientsAndOtherScansAreNeverJoined() throws IOException {
        Samples.cine(folder.resolve("a"), 1);
        Samples.cine(
                folder.resolve("b"),
                1,
                (image, s, t) -> image.with(Tag.PatientID, "OTHER").with(Tag.ImagePositionPatient, 0, 0, 10));
        Samples.cine(
                folder.resolve("c"),
                1,
                (image, s, t) -> image.with(Tag.SeriesNumber, 9).with(Tag.EchoTime, 5));
        assertThat(Read.joined(folder).infos()).extracting(SeriesInfo::number).containsExactly(7, 7, 9);
    }
}
