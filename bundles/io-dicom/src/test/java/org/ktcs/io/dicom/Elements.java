package org.ktcs.io.dicom;

import com.pixelmed.dicom.TransferSyntax;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;

/** A data set for tests, encoded here in explicit little endian so that it can hold anything, valid or not. */
final class Elements {
    private final Map<Long, byte[]> encoded = new TreeMap<>();

    Elements with(Tag tag, Object... values) {
        String representation = tag.representation();
        if (values.length == 1 && values[0] instanceof byte[] bytes) {
            return withRaw(code(tag), representation, bytes);
        }
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (Object each : values) {
            switch (representation) {
                case "SQ" -> value.writeBytes(item(((Elements) each).bytes()));
                case "US" ->
                    value.writeBytes(
                            little(2).putShort(((Number) each).shortValue()).array());
                case "UL" ->
                    value.writeBytes(
                            little(4).putInt(((Number) each).intValue()).array());
                case "FD" ->
                    value.writeBytes(
                            little(8).putDouble(((Number) each).doubleValue()).array());
                default -> value.writeBytes(((value.size() > 0 ? "\\" : "") + each).getBytes(StandardCharsets.UTF_8));
            }
        }
        return withRaw(code(tag), representation, value.toByteArray());
    }

    Elements without(Tag... tags) {
        Stream.of(tags).forEach(tag -> encoded.remove(Integer.toUnsignedLong(code(tag))));
        return this;
    }

    Elements withRaw(int code, String representation, byte[] value) {
        byte[] padded = Arrays.copyOf(value, (value.length + 1) & ~1);
        if (padded.length > value.length && !Set.of("UI", "OB", "OW").contains(representation)) {
            padded[value.length] = ' ';
        }
        return withEncoded(code, join(start(code, representation, padded.length), padded));
    }

    /** An element of which the caller gives every byte. */
    Elements withEncoded(int code, byte[] element) {
        encoded.put(Integer.toUnsignedLong(code), element);
        return this;
    }

    /** A functional group of one item. */
    Elements withGroup(Tag sequence, Tag tag, Object... values) {
        return with(sequence, new Elements().with(tag, values));
    }

    byte[] bytes() {
        return join(encoded.values().toArray(byte[][]::new));
    }

    /** The bytes of a Part 10 file. */
    byte[] file() {
        return join(fileMeta(TransferSyntax.ExplicitVRLittleEndian), bytes());
    }

    Path save(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, file());
    }

    static byte[] fileMeta(String transferSyntax) {
        byte[] meta = new Elements().with(Tag.TransferSyntaxUID, transferSyntax).bytes();
        byte[] length = new Elements()
                .with(Tag.FileMetaInformationGroupLength, meta.length)
                .bytes();
        return join(new byte[128], "DICM".getBytes(StandardCharsets.US_ASCII), length, meta);
    }

    static int code(Tag tag) {
        return tag.code().getGroup() << 16 | tag.code().getElement();
    }

    /** An element up to its value. */
    static byte[] start(int code, String representation, int length) {
        boolean isLong = Set.of("OB", "OW", "SQ", "UC", "UN", "UT").contains(representation);
        ByteBuffer start =
                little(isLong ? 12 : 8).putShort((short) (code >>> 16)).putShort((short) code);
        start.put(representation.getBytes(StandardCharsets.US_ASCII));
        return (isLong ? start.putShort((short) 0).putInt(length) : start.putShort((short) length)).array();
    }

    static byte[] item(byte[] contents) {
        return join(delimiter(0xE000, contents.length), contents);
    }

    static byte[] delimiter(int element, int length) {
        return little(8)
                .putShort((short) 0xFFFE)
                .putShort((short) element)
                .putInt(length)
                .array();
    }

    static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Stream.of(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }
}
