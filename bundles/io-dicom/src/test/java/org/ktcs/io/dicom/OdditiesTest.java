package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** Breaches of the standard that other readers accept, and their look-alikes that are damage. */
class OdditiesTest {
    @TempDir
    Path folder;

    private static byte[] implicit(int code, int length, byte[] value) {
        return Elements.join(
                Elements.little(8)
                        .putShort((short) (code >>> 16))
                        .putShort((short) code)
                        .putInt(length)
                        .array(),
                value);
    }

    static Stream<Arguments> oddities() {
        int vendors = 0x0029_1001;
        int echo = Elements.code(Tag.EchoTime);
        byte[] item = Elements.item(implicit(0x0029_1002, 2, new byte[2]));
        byte[] closed = Elements.join(Elements.item(new byte[0]), Elements.delimiter(0xE00D, 0));
        return Stream.of(
                Samples.named(
                        "an implicit private element",
                        (image, s, t) -> image.withEncoded(vendors, implicit(vendors, 4, new byte[4]))),
                Samples.named(
                        "an implicit public element",
                        (image, s, t) -> image.withEncoded(echo, implicit(echo, 2, new byte[] {'2', ' '}))),
                Samples.named(
                        "an implicit sequence",
                        (image, s, t) -> image.withEncoded(
                                vendors, implicit(vendors, -1, Elements.join(item, Elements.delimiter(0xE0DD, 0))))),
                Samples.named("an item closed twice", (image, s, t) -> image.withRaw(vendors, "SQ", closed)),
                Samples.named(
                        "an empty look-up table", (image, s, t) -> image.with(Tag.ModalityLUTSequence, new Elements())),
                Samples.named(
                        "padding to a block",
                        (image, s, t) -> image.with(Tag.PixelData, Arrays.copyOf(Samples.flat(t), 500))),
                Samples.named(
                        "junk after the pixels",
                        (image, s, t) ->
                                image.with(Tag.PixelData, Elements.join(Samples.flat(t), Samples.words(1, 2, 3)))));
    }

    @ParameterizedTest
    @MethodSource("oddities")
    void odditiesAreRead(Samples.Change change) throws IOException {
        assertThat(Read.of(Samples.cine(folder, 1, change)).isInOrder(1).warnings())
                .isEmpty();
    }

    @Test
    void pixelsBeyondTheDeclaredSizeAreNoPadding() throws IOException {
        Samples.cine(folder, 1, (image, s, t) -> image.with(Tag.Columns, 3).with(Tag.PixelData, Samples.flat(7)));
        assertThatThrownBy(() -> Read.of(folder)).hasMessageContaining("32 bytes of pixels");
    }

    @ParameterizedTest
    @CsvSource({
        "ISO_IR 100, windows-1252, Šimek^Zoë",
        "'', windows-1252, Šimek^Zoë",
        "ISO_IR 100, UTF-8, Über^Zoë",
        "ISO_IR 101, windows-1250, Śliwa^Łucja"
    })
    void lettersThatTheDeclaredSetLacksAreKept(String declared, String charset, String name) throws IOException {
        Path source = Samples.image(0, 0)
                .with(Tag.SpecificCharacterSet, declared)
                .with(Tag.PatientName, name.getBytes(Charset.forName(charset)))
                .save(folder.resolve("source"));
        for (Path file : Written.both(source, folder, WriteOptions.DEFAULT).files()) {
            assertThat(Tools.values(Tools.dump(file), Tag.PatientName)).containsExactly(name);
        }
    }
}
