package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.pixelmed.dicom.Attribute;
import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.ClinicalTrialsAttributes;
import com.pixelmed.dicom.DicomException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** The basic confidentiality profile. */
class AnonymizeTest {
    private static final WriteOptions ANONYMOUS = new WriteOptions(true);

    @TempDir
    Path folder;

    /** Gives every attribute that ktcs knows and PixelMed's de-identifier would change a value that can be looked for. */
    private static void markIdentifying(Elements image) {
        for (Tag tag : Tag.values()) {
            String mark = switch (tag.representation()) {
                case "LO", "SH", "PN", "LT", "ST" -> "SECRET";
                case "DA" -> "19870615";
                case "TM" -> "131415";
                case "DT" -> "19870615131415";
                default -> "";
            };
            if (!mark.isEmpty() && isChangedByPixelMed(tag, mark)) {
                image.with(tag, mark);
            }
        }
    }

    private static boolean isChangedByPixelMed(Tag tag, String value) {
        try {
            AttributeList list = new AttributeList();
            list.putNewAttribute(tag.code()).addValue(value);
            ClinicalTrialsAttributes.removeOrNullIdentifyingAttributes(
                    list,
                    ClinicalTrialsAttributes.HandleUIDs.keep,
                    false,
                    false,
                    false,
                    false,
                    false,
                    false,
                    ClinicalTrialsAttributes.HandleDates.remove,
                    null,
                    null);
            return !value.equals(Attribute.getSingleStringValueOrEmptyString(list, tag.code()));
        } catch (DicomException failure) {
            throw new AssertionError(failure);
        }
    }

    @Test
    void nothingThatIdentifiesIsLeft() throws IOException {
        Elements source = Samples.enhanced()
                .with(Tag.PatientSex, "F")
                .with(Tag.PatientAge, "077Y")
                .with(Tag.PatientWeight, "123.456")
                .withRaw(0x0029_0010, "LO", "SECRET".getBytes(StandardCharsets.US_ASCII))
                .with(Tag.IssuerOfAccessionNumberSequence, new Elements().with(Tag.LocalNamespaceEntityID, "SECRET"));
        markIdentifying(source);
        Path file = source.save(folder.resolve("source"));
        String[] marks = {"SECRET", "19870615", "131415", "077Y", "123.456", "[" + Samples.STUDY + "]", "[2.25.101]"};
        assertThat(Tools.dump(
                        Written.both(file, folder, WriteOptions.DEFAULT).files().get(0)))
                .contains(marks);
        Written written = Written.both(file, folder, ANONYMOUS);
        for (Path output : written.files()) {
            String dump = Tools.dump(output).replaceAll("\\d{30,}", "");
            assertThat(dump)
                    .doesNotContain(marks)
                    .doesNotContain(Samples.SERIES)
                    .contains("[113100]");
            assertThat(Tools.values(dump, Tag.PatientSex)).containsExactly("");
            assertThat(Tools.values(dump, Tag.PatientIdentityRemoved)).containsExactly("YES");
            assertThat(Tools.errors(output)).isEmpty();
        }
        for (Path output : written.outputs()) {
            assertThat(Read.of(output).isInOrder(2).info().slices().get(0).frameStepMillis())
                    .hasValue(40);
        }
    }

    @Test
    void seriesOfOneStudyStayTogetherAcrossRuns() throws IOException {
        List<Exam> exams = new ArrayList<>();
        for (String series : List.of("2.25.1.1", "2.25.1.2", "2.25.2.1")) {
            Path source = Samples.image(0, 0)
                    .with(Tag.StudyInstanceUID, series.substring(0, 6))
                    .with(Tag.SeriesInstanceUID, series)
                    .save(folder.resolve(series));
            exams.add(Read.of(Written.both(source, folder, ANONYMOUS).classic())
                    .info()
                    .exam());
        }
        assertThat(exams.get(1)).isEqualTo(exams.get(0));
        assertThat(exams.get(2).get(Exam.Field.STUDY_INSTANCE_UID))
                .isNotEqualTo(exams.get(0).get(Exam.Field.STUDY_INSTANCE_UID));
    }

    @Test
    void aRealTimeSeriesKeepsItsOrderAndPaceWithoutItsClocks() throws IOException {
        Path source = Samples.cine(
                folder.resolve("source"),
                1,
                (image, s, t) -> image.without(Tag.TriggerTime).with(Tag.AcquisitionTime, "100000." + t));
        for (Path output : Written.both(source, folder, ANONYMOUS).outputs()) {
            assertThat(Read.of(output).isInOrder(1).info().slices().get(0).frameStepMillis())
                    .hasValueCloseTo(100.0, within(1e-6));
        }
    }

    @Test
    void textInThePixelsOfAnyFrameIsRefusedAlsoAfterAConversion() throws IOException {
        Path source = Samples.cine(
                folder.resolve("source"),
                2,
                (image, s, t) -> image.with(Tag.BurnedInAnnotation, s + t == 6 ? "yes" : "NO"));
        Written converted = Written.both(source, folder, WriteOptions.DEFAULT);
        for (Path input : List.of(source, converted.classic(), converted.enhanced())) {
            assertThatThrownBy(() -> Written.both(input, folder, ANONYMOUS))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("BurnedInAnnotation");
        }
    }

    @Test
    void aSiteKeyChangesEveryStandIn() throws IOException {
        List<String> dumps = new ArrayList<>();
        try (Archive<ImageSeries> archive = new DicomReader().open(Samples.cine(folder.resolve("source"), 1))) {
            for (String key : List.of("", "one key", "another", "one key")) {
                Path file = folder.resolve(dumps.size() + ".dcm");
                new EnhancedMrWriter()
                        .withSiteKey(key.getBytes(StandardCharsets.US_ASCII))
                        .write(archive.series().get(0), file, ANONYMOUS);
                assertThat(Tools.errors(file)).isEmpty();
                dumps.add(Tools.dump(file));
            }
        }
        for (Tag tag :
                List.of(Tag.StudyInstanceUID, Tag.FrameOfReferenceUID, Tag.ReferencedSOPInstanceUID, Tag.PatientID)) {
            List<String> values =
                    dumps.stream().map(dump -> Tools.values(dump, tag).get(0)).toList();
            assertThat(values.subList(0, 3)).doesNotHaveDuplicates();
            assertThat(values.get(3)).isEqualTo(values.get(1));
        }
    }
}
