package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.Attribute;
import com.pixelmed.dicom.AttributeFactory;
import com.pixelmed.dicom.AttributeTag;
import com.pixelmed.dicom.DicomException;
import com.pixelmed.dicom.DicomInputStream;
import com.pixelmed.dicom.OtherByteAttribute;
import com.pixelmed.dicom.TransferSyntax;
import com.pixelmed.dicom.UnlimitedTextAttribute;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Hands values to PixelMed to parse, once their lengths are known to be safe. */
final class Values {
    private static final Set<String> TEXTS =
            Set.of("AE", "AS", "CS", "DA", "DS", "DT", "IS", "LO", "LT", "PN", "SH", "ST", "TM", "UC", "UI", "UT");
    private static final Map<String, Integer> NUMBER_BYTES =
            Map.of("US", 2, "SS", 2, "UL", 4, "SL", 4, "FL", 4, "FD", 8);
    // PixelMed's time grows with the square of the number of values.
    private static final int LONGEST_SPLIT = 256;

    private final ByteInput input;
    private final DicomInputStream stream;

    Values(ByteInput input) throws IOException {
        this.input = input;
        this.stream = new DicomInputStream(input, TransferSyntax.ExplicitVRLittleEndian, false);
    }

    /** Whether an element holds a value that the reader may use. */
    static boolean isUsable(Element element) {
        AttributeTag tag = element.tag();
        return isVendorsBytes(element)
                || ((Tag.of(tag).isPresent() || PrivateTag.representation(tag).isPresent())
                        && (TEXTS.contains(representation(element))
                                || NUMBER_BYTES.containsKey(representation(element))));
    }

    private static boolean isVendorsBytes(Element element) {
        return element.representation().equals("OB")
                && PrivateTag.representation(element.tag()).equals(Optional.of("OB"));
    }

    private static String representation(Element element) {
        return element.tag().equals(Tag.LUTData.code()) ? "US" : element.representation();
    }

    /** Reads the value that comes next. */
    Attribute read(Element element, TextDecoder decoder) throws IOException {
        AttributeTag tag = element.tag();
        String representation = representation(element);
        int length = (int) element.length();
        int width = NUMBER_BYTES.getOrDefault(representation, 1);
        try {
            if (isVendorsBytes(element)) {
                Attribute binary = new OtherByteAttribute(tag);
                binary.setValues(input.take(length));
                return binary;
            }
            if (length > LONGEST_SPLIT) {
                Attribute whole = new UnlimitedTextAttribute(tag, TextDecoder.UNDECLARED);
                byte[] bytes = input.take(length);
                whole.addValue(
                        width == 1
                                ? decoder.translateByteArrayToString(bytes, 0, length)
                                : entries(
                                        bytes, representation, element.content().order()));
                return whole;
            }
            input.require(length);
            stream.setEndian(element.content().order().equals(ByteOrder.BIG_ENDIAN));
            byte[] code = representation.getBytes(StandardCharsets.US_ASCII);
            return AttributeFactory.newAttribute(
                    tag, code, length - length % width, stream, decoder, true, 2, 0, false);
        } catch (DicomException malformed) {
            throw new DamageException("its element " + tag + " is malformed or cut short");
        }
    }

    // The only long lists of binary numbers that are used are look-up tables, of 16-bit words or of doubles.
    private static String entries(byte[] bytes, String representation, ByteOrder order) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        Stream<String> entries = switch (representation) {
            case "US", "SS" -> buffer.asCharBuffer().chars().mapToObj(Integer::toString);
            case "FD" ->
                IntStream.range(0, bytes.length / Double.BYTES)
                        .mapToObj(i -> Double.toString(buffer.getDouble(i * Double.BYTES)));
            default -> Stream.empty();
        };
        return entries.collect(Collectors.joining("\\"));
    }
}
