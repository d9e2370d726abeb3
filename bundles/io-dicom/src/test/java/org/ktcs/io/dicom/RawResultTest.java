package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.Vector3;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** What is made from raw data: its view, and its phase and velocity. */
class RawResultTest {
    private static final Shape SHAPE = new Shape(2, 3, 5);
    private static final int SLICES = 3;

    @TempDir
    Path folder;

    private static Vector3 vector(String text) {
        double[] parts =
                Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
        return new Vector3(parts[0], parts[1], parts[2]);
    }

    private static Vector3 place(Geometry plane, int row, int column) {
        return plane.position()
                .plus(plane.rowDirection().times(column * plane.columnSpacing()))
                .plus(plane.columnDirection().times(row * plane.rowSpacing()));
    }

    /** A stack whose pixels hold their own index, scaled and shifted. */
    private static ImageSeries stack(
            Vector3 row, Vector3 column, Map<String, String> made, Exam exam, int number, double scale, double shift) {
        List<SliceInfo> slices = new ArrayList<>();
        List<Cine> cines = new ArrayList<>();
        for (int s = 0; s < SLICES; s++) {
            Vector3 corner = new Vector3(7, -11, 13).plus(row.cross(column).times(10 * s));
            Geometry plane = new Geometry(corner, row, column, 1.5, 2, 8);
            slices.add(new SliceInfo(Optional.of(plane), List.of(0.0, 40.0 + s), Optional.empty()));
            Cine cine = new Cine(SHAPE);
            for (int i = 0; i < 30; i++) {
                cine.frame(i / 15).re()[i / 5 % 3][i % 5] = (float) (scale * (30 * s + i) + shift);
            }
            cines.add(cine);
        }
        return ImageSeries.of(
                new SeriesInfo("", number, "", SHAPE, slices, exam, "", List.of(), Optional.of(new Provenance(made))),
                cines);
    }

    @ParameterizedTest
    @CsvSource({"1 0 0, 0 1 0", "1 0 0, 0 0 -1", "0 1 0, 0 0 -1", "0.6 0.8 0, 0.224 -0.168 -0.96"})
    void allEightLayoutsOfAPlaneGiveItsUsualViewWithEveryPixelInPlace(String right, String down) throws IOException {
        for (int layout = 0; layout < 8; layout++) {
            boolean swapped = layout >= 4;
            Vector3 readout = vector(swapped ? down : right).times(layout % 2 == 0 ? 1 : -1);
            Vector3 phase = vector(swapped ? right : down).times(layout / 2 % 2 == 0 ? 1 : -1);
            ImageSeries given = stack(readout, phase, Map.of("command", "recon"), Exam.UNKNOWN, 1, 1, 0);
            Written written = Written.both(given, folder, WriteOptions.DEFAULT);
            for (Path output : written.outputs()) {
                Read read = Read.of(output);
                Geometry first = read.info().slices().get(0).geometry().orElseThrow();
                assertThat(first.rowDirection().dot(vector(right))).isCloseTo(1, within(1e-9));
                assertThat(first.columnDirection().dot(vector(down))).isCloseTo(1, within(1e-9));
                assertPixelsInPlace(given.info(), read);
            }
            String dump = Tools.dump(written.files().get(0)) + Tools.dump(written.enhanced());
            assertThat(Tools.values(dump, Tag.InPlanePhaseEncodingDirection))
                    .containsExactly(swapped ? "ROW" : "COL", swapped ? "ROW" : "COLUMN");
            assertThat(Read.of(written.files().get(0)).info().slices().get(0).geometry())
                    .as("the first file is of the lowest slice")
                    .isEqualTo(Read.of(written.classic()).info().slices().get(0).geometry());
        }
    }

    private static void assertPixelsInPlace(SeriesInfo given, Read read) {
        int[] values = read.integers();
        int columns = read.info().shape().columns();
        assertThat(values).hasSize(30 * SLICES).doesNotHaveDuplicates();
        for (int at = 0; at < values.length; at++) {
            int from = values[at];
            SliceInfo before = given.slices().get(from / 30);
            SliceInfo after = read.info().slices().get(at / 30);
            Vector3 moved = place(after.geometry().orElseThrow(), at % 15 / columns, at % columns)
                    .minus(place(before.geometry().orElseThrow(), from / 5 % 3, from % 5));
            assertThat(moved.length()).isLessThan(1e-6);
            assertThat(at / 15 % 2).isEqualTo(from / 15 % 2);
            assertThat(after.frameMillis()).isEqualTo(before.frameMillis());
        }
    }

    @Test
    void otherImagesAreNotTurned() throws IOException {
        ImageSeries given =
                stack(vector("0 1 0"), vector("1 0 0"), Map.of("command", "simulate"), Exam.UNKNOWN, 1, 1, 0);
        for (Path output : Written.both(given, folder, WriteOptions.DEFAULT).outputs()) {
            assertThat(Read.of(output).integers()).isSorted();
        }
    }

    @ParameterizedTest
    @CsvSource({"converted.axes, dicom", "trajectory, radial"})
    void anArrayThatHasBeenDicomOrAScanOffTheGridTellsNoPhaseDirection(String key, String value) throws IOException {
        Map<String, String> made = Map.of("command", "recon", key, value);
        ImageSeries given = stack(vector("1 0 0"), vector("0 1 0"), made, Exam.UNKNOWN, 1, 1, 0);
        for (Path file : Written.both(given, folder, WriteOptions.DEFAULT).files()) {
            assertThat(Tools.dump(file)).doesNotContain("InPlanePhaseEncodingDirection");
        }
    }

    @ParameterizedTest
    @CsvSource({"rad, 3.14159265358979, 1001, PHASE MAP", "cm/s, 150, 2001, VELOCITY MAP"})
    void phaseAndVelocityKeepTheirUnits(String unit, double limit, int number, String type) throws IOException {
        Exam exam = new Exam(Map.of(
                Exam.Field.COMPLEX_IMAGE_COMPONENT, "PHASE",
                Exam.Field.RESCALE_TYPE, unit,
                Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE, "150"));
        ImageSeries given =
                stack(vector("1 0 0"), vector("0 1 0"), Map.of("command", "recon"), exam, number, limit / 45, -limit);
        Written once = Written.both(given, folder, WriteOptions.DEFAULT);
        for (Written written : List.of(once, Written.both(once.enhanced(), folder, new WriteOptions(true)))) {
            for (Path output : written.outputs()) {
                Read read = Read.of(output);
                assertThat(read.values().get(0)).containsExactly(Read.pixels(given), within((float) (limit * 4e-5)));
                assertThat(read.info().exam().values()).containsAllEntriesOf(exam.values());
                assertThat(read.info().number() % 10_000).isEqualTo(number);
            }
            for (Path file : written.files()) {
                String dump = Tools.dump(file);
                assertThat(Tools.errors(file)).isEmpty();
                assertThat(Tools.values(dump, Tag.CodeValue)).contains(unit);
                assertThat(Tools.values(dump, Tag.ComplexImageComponent)).containsOnly("PHASE");
                assertThat(number(dump, Tag.RescaleSlope)).isCloseTo(limit / 32_767, within(limit * 1e-7));
                assertThat(number(dump, Tag.RealWorldValueSlope)).isCloseTo(limit / 32_767, within(limit * 1e-7));
                assertThat(number(dump, Tag.WindowCenter)).isZero();
                assertThat(number(dump, Tag.WindowWidth)).isCloseTo(2 * limit, within(1e-9));
            }
            String classic = Tools.dump(written.files().get(0));
            assertThat(Tools.values(classic, Tag.ImageType)).containsExactly("DERIVED\\SECONDARY\\" + type + "\\P");
            assertThat(Tools.values(classic, Tag.RescaleType)).containsExactly(unit);
        }
    }

    @Test
    void aVelocityThatWasStoredAsAnArrayIsStillOne() throws IOException {
        Map<String, String> made = Map.of("command", "recon", "unit", "cm/s");
        ImageSeries given = stack(vector("1 0 0"), vector("0 1 0"), made, Exam.UNKNOWN, 1, 1, -45);
        for (Path output : Written.both(given, folder, WriteOptions.DEFAULT).outputs()) {
            assertThat(Read.of(output).info().exam().values())
                    .containsEntry(Exam.Field.RESCALE_TYPE, "cm/s")
                    .containsEntry(Exam.Field.COMPLEX_IMAGE_COMPONENT, "PHASE");
        }
    }

    private static double number(String dump, Tag tag) {
        return Double.parseDouble(Tools.values(dump, tag).get(0));
    }
}
