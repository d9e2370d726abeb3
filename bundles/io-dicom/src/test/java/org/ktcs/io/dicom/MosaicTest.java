package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Vector3;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** Siemens' tiles. */
class MosaicTest {
    private static final int[] TILES = {0, 0, 100, 100, 0, 0, 100, 100, 200, 200, 0, 0, 200, 200, 0, 0};

    @TempDir
    Path folder;

    private static byte[] entry(String name, String... values) {
        byte[] entry = Elements.little(84)
                .put(name.getBytes(StandardCharsets.US_ASCII))
                .putInt(76, values.length)
                .array();
        for (String value : values) {
            int length = value.length() + 1;
            ByteBuffer item =
                    Elements.little(16 + (length + 3) / 4 * 4).putInt(length).putInt(length);
            entry = Elements.join(
                    entry,
                    item.put(16, value.getBytes(StandardCharsets.US_ASCII)).array());
        }
        return entry;
    }

    private Path mosaics(byte[]... entries) throws IOException {
        byte[] header =
                Elements.join(Arrays.copyOf("SV10".getBytes(StandardCharsets.US_ASCII), 16), Elements.join(entries));
        return Samples.cine(
                folder.resolve("source"),
                1,
                (image, s, t) -> image.with(Tag.ImageType, "ORIGINAL", "PRIMARY", "M", "MOSAIC")
                        .with(Tag.SpacingBetweenSlices, 9)
                        .with(Tag.SliceLocation, 0)
                        .withRaw(0x0029_0010, "LO", "SIEMENS CSA HEADER".getBytes(StandardCharsets.US_ASCII))
                        .withRaw(0x0029_1010, "OB", header)
                        .with(
                                Tag.PixelData,
                                Samples.words(IntStream.of(TILES)
                                        .map(tile -> tile + t)
                                        .toArray())));
    }

    @Test
    void tilesMayDescend() throws IOException {
        Path source = mosaics(
                entry("Other", "text", ""),
                entry("NumberOfImagesInMosaic", "3 ", ""),
                entry("SliceNormalVector", "0", "0", "-1.0"));
        Read read = Read.of(source);
        assertThat(read.info().shape()).isEqualTo(new Shape(6, 2, 2));
        assertThat(read.marks(0)).startsWith(200, 201).endsWith(4, 5);
        assertThat(read.info().slices())
                .extracting(slice -> slice.geometry().orElseThrow().position())
                .containsExactly(new Vector3(-18, -28.5, -18), new Vector3(-18, -28.5, -9), new Vector3(-18, -28.5, 0));
        assertThat(read.warnings()).isEmpty();
        assertThat(Tools.values(
                        Tools.dump(Written.both(source, folder, WriteOptions.DEFAULT)
                                .files()
                                .get(0)),
                        Tag.SliceLocation))
                .containsExactly("-18");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-4", "5", "1e9"})
    void aCountThatDoesNotFitIsReported(String count) throws IOException {
        assertThat(Read.of(mosaics(entry("NumberOfImagesInMosaic", count)))
                        .isInOrder(1)
                        .warnings())
                .contains("mosaic");
    }
}
