package org.ktcs.io.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.api.io.Vector3;

/** Small series whose every value tells its place. */
final class Fixtures {
    static final Shape SHAPE = new Shape(4, 5, 7);
    static final Provenance MADE = new Provenance(Map.of(Provenance.SOLVER, "l+s", "note", "# caf\u00e9 = 100%\n"));
    static final Vector3 ROW_DIRECTION = new Vector3(0.6, 0.8, 0);
    static final Vector3 COLUMN_DIRECTION = new Vector3(0.48, -0.36, -0.8);

    private Fixtures() {}

    static float value(int slice, int frame, int row, int column) {
        return 1000 * slice + 100 * frame + 10 * row + column + 1;
    }

    /** Oblique slices 10 mm apart, with frames 42.5 ms apart; the imaginary part is a multiple of the real one. */
    static ImageSeries series(int slices, float imaginary) {
        List<Cine> cines = new ArrayList<>();
        List<SliceInfo> places = new ArrayList<>();
        for (int slice = 0; slice < slices; slice++) {
            Cine cine = new Cine(SHAPE);
            for (int t = 0; t < SHAPE.frames(); t++) {
                for (int i = 0; i < SHAPE.pixels(); i++) {
                    int row = i / SHAPE.columns();
                    int column = i % SHAPE.columns();
                    cine.frame(t).re()[row][column] = value(slice, t, row, column);
                    cine.frame(t).im()[row][column] = imaginary * value(slice, t, row, column);
                }
            }
            cines.add(cine);
            Vector3 position = new Vector3(-20, 30, 45)
                    .plus(ROW_DIRECTION.cross(COLUMN_DIRECTION).times(10.0 * slice));
            Geometry place = new Geometry(position, ROW_DIRECTION, COLUMN_DIRECTION, 1.5, 1.25, 8);
            places.add(new SliceInfo(Optional.of(place), List.of(0.0, 42.5, 85.0, 127.5), Optional.empty()));
        }
        return ImageSeries.of(SeriesInfo.bare(SHAPE, slices).withSlices(places).withProvenance(MADE), cines);
    }

    static void assertSamePixels(ImageSeries actual, ImageSeries expected) throws IOException {
        assertThat(actual.info().shape()).isEqualTo(expected.info().shape());
        assertThat(actual.info().slices()).hasSameSizeAs(expected.info().slices());
        for (int slice = 0; slice < expected.info().slices().size(); slice++) {
            assertThat(actual.read(slice).frames())
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> a.floatValue() == b.floatValue(), Float.class)
                    .isEqualTo(expected.read(slice).frames());
        }
    }

    static void assertRefused(ImageReader reader, Path file, String cause) {
        assertThatThrownBy(() -> {
                    try (Archive<ImageSeries> read = reader.open(file)) {
                        read.series().get(0).read(0);
                    }
                })
                .as("%s", file)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), cause)
                .hasMessageNotContaining("\n");
    }

    /** Writes a BART array of real values by other means than the writer's. */
    static Path cfl(Path folder, String name, String sizes, float... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float value : values) {
            bytes.putFloat(value).putFloat(0);
        }
        Files.writeString(folder.resolve(name + ".hdr"), "# Dimensions\n" + sizes + "\n");
        return Files.write(folder.resolve(name + ".cfl"), bytes.array());
    }
}
