package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.AttributeTag;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Writes an uncompressed data set anew in little endian, and leaves each value's bytes as they are but for their order.
 * PixelMed would decode and encode the text, which drops or garbles names in the character sets that it lacks.
 */
public final class Recoder {
    private static final int LONGEST_SHORT_VALUE = 0xFFFE;
    private static final int LONGEST_VALUE = Integer.MAX_VALUE - 16;

    private final ByteInput input;
    private final boolean explicit;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Recoder(ByteInput input, boolean explicit) {
        this.input = input;
        this.explicit = explicit;
    }

    /** The data set that an input is at the start of, in Explicit or Implicit VR Little Endian. */
    public static byte[] recode(ByteInput input, boolean explicit) throws IOException {
        Recoder recoder = new Recoder(input, explicit);
        Encoding encoding = Encoding.of(input.peek(Element.START_BYTES));
        while (Element.follows(input)) {
            recoder.copy(Element.read(input, encoding), 0);
        }
        return recoder.out.toByteArray();
    }

    private void copy(Element element, int depth) throws IOException {
        if (depth > 2 * Limits.NESTING) {
            throw new DamageException("its sequences are nested beyond the limit of " + Limits.NESTING);
        }
        AttributeTag tag = element.tag();
        if (element.isSequence() || tag.equals(Element.ITEM)) {
            copyContents(element, depth);
        } else if (element.length() > LONGEST_VALUE) {
            throw new DamageException("its element " + tag + " is compressed or too long");
        } else {
            byte[] value = input.take((int) element.length());
            // A group's length would no longer be right, and is optional.
            if (tag.getElement() != 0 && tag.getGroup() != Element.ITEM.getGroup()) {
                if (element.content().order().equals(ByteOrder.BIG_ENDIAN)) {
                    swap(value, width(element.representation()));
                }
                start(tag, explicit ? representation(element) : "", value.length);
                out.writeBytes(value);
            }
        }
    }

    /** Lengths change with the encoding, so each sequence and item gets a delimiter in the place of one. */
    private void copyContents(Element outer, int depth) throws IOException {
        AttributeTag delimiter = outer.isSequence() ? Element.SEQUENCE_END : Element.ITEM_END;
        start(outer.tag(), explicit ? outer.representation() : "", Element.UNDEFINED);
        long end = outer.isUndefined() ? Long.MAX_VALUE : input.position() + outer.length();
        while (input.position() < end) {
            Element inner = Element.read(input, outer.content());
            if (inner.tag().equals(delimiter)) {
                break;
            }
            copy(inner, depth + 1);
        }
        start(delimiter, "", 0);
    }

    private static String representation(Element element) {
        AttributeTag tag = element.tag();
        String named = element.representation();
        if (!element.content().explicit() && tag.isPrivate()) {
            named = tag.isPrivateCreator() ? "LO" : "UN";
        } else if (named.equals("UN")) {
            byte[] known = AttributeList.getDictionary().getValueRepresentationFromTag(tag);
            named = known == null ? named : new String(known, StandardCharsets.US_ASCII);
        }
        boolean fits = Encoding.hasLongLength(named)
                ? !named.equals("SQ") || element.length() == 0
                : element.length() <= LONGEST_SHORT_VALUE;
        // The dictionary has an X where an attribute may have one of several.
        return fits && !named.contains("X") ? named : "UN";
    }

    private static int width(String representation) {
        return switch (representation) {
            case "AT", "OW", "SS", "US" -> Short.BYTES;
            case "FL", "OF", "OL", "SL", "UL" -> Integer.BYTES;
            case "FD", "OD", "OV", "SV", "UV" -> Long.BYTES;
            default -> 1;
        };
    }

    private static void swap(byte[] value, int width) {
        for (int first = 0; first + width <= value.length; first += width) {
            for (int low = first, high = first + width - 1; low < high; low++, high--) {
                byte kept = value[low];
                value[low] = value[high];
                value[high] = kept;
            }
        }
    }

    /** Writes an element's start, which is implicit where the representation is empty. */
    private void start(AttributeTag tag, String representation, long length) {
        ByteBuffer fields =
                ByteBuffer.allocate(Element.START_BYTES + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        fields.putShort((short) tag.getGroup()).putShort((short) tag.getElement());
        fields.put(representation.getBytes(StandardCharsets.US_ASCII));
        if (representation.isEmpty()) {
            fields.putInt((int) length);
        } else if (Encoding.hasLongLength(representation)) {
            fields.putShort((short) 0).putInt((int) length);
        } else {
            fields.putShort((short) length);
        }
        out.write(fields.array(), 0, fields.position());
    }
}
