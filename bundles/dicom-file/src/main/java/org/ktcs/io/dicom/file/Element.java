package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.AttributeTag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The start of an element, item or delimiter (PS3.5 7.1 and 7.5).
 *
 * @param tag its tag
 * @param representation its value representation: the file's, else that of its {@link Tag}, else SQ or UN
 * @param length the bytes in its value, or {@link #UNDEFINED}
 * @param content how its value is encoded
 */
record Element(AttributeTag tag, String representation, long length, Encoding content) {
    static final long UNDEFINED = 0xFFFFFFFFL;
    static final int START_BYTES = 8;
    static final AttributeTag ITEM = new AttributeTag(0xFFFE, 0xE000);
    static final AttributeTag ITEM_END = new AttributeTag(0xFFFE, 0xE00D);
    static final AttributeTag SEQUENCE_END = new AttributeTag(0xFFFE, 0xE0DD);

    private static final byte[] ITEM_BYTES = {(byte) 0xFE, (byte) 0xFF, 0x00, (byte) 0xE0};

    static Element read(ByteInput input, Encoding encoding) throws IOException {
        byte[] start = input.take(START_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(start).order(encoding.order());
        AttributeTag tag = new AttributeTag(fields.getChar(0), fields.getChar(2));
        if (tag.getGroup() == ITEM.getGroup()) {
            return new Element(tag, "", Integer.toUnsignedLong(fields.getInt(4)), encoding);
        }
        if (!encoding.explicit()) {
            return implicit(tag, Integer.toUnsignedLong(fields.getInt(4)), input);
        }
        if (!Encoding.isExplicit(start)) {
            return withoutRepresentation(tag, fields, input);
        }
        String representation = Encoding.representation(start);
        long length = Encoding.hasLongLength(representation)
                ? Integer.toUnsignedLong(
                        ByteBuffer.wrap(input.take(4)).order(encoding.order()).getInt())
                : fields.getChar(6);
        // A writer that did not know an element kept its implicit bytes (PS3.5 6.2.2).
        return representation.equals("UN")
                ? implicit(tag, length, input)
                : new Element(tag, representation, length, encoding);
    }

    /** Some writers leave single elements implicit in an explicit file. Anything else without a name is damage. */
    private static Element withoutRepresentation(AttributeTag tag, ByteBuffer fields, ByteInput input)
            throws IOException {
        long length = Integer.toUnsignedLong(fields.getInt(4));
        if (fields.order().equals(ByteOrder.BIG_ENDIAN) || (length != UNDEFINED && !input.mayHold(length))) {
            throw new DamageException("its element " + tag + " has no valid value representation");
        }
        return implicit(tag, length, input);
    }

    private static Element implicit(AttributeTag tag, long length, ByteInput input) throws IOException {
        Optional<String> known = Tag.of(tag)
                .map(Tag::representation)
                .or(() -> PrivateTag.representation(tag).filter(any -> length != UNDEFINED));
        boolean hasItems = known.isEmpty()
                && (length == UNDEFINED
                        || (!tag.isPrivate() && length >= START_BYTES && Arrays.equals(input.peek(4), ITEM_BYTES)));
        return new Element(tag, hasItems ? "SQ" : known.orElse("UN"), length, Encoding.IMPLICIT);
    }

    /** Whether another element follows, and neither the end nor the zeros with which some writers pad a file. */
    static boolean follows(ByteInput input) throws IOException {
        byte[] group = input.peek(2);
        return !Arrays.equals(group, new byte[group.length]);
    }

    boolean isUndefined() {
        return length == UNDEFINED;
    }

    /** Whether its items are data sets. Those of any other element of undefined length are fragments. */
    boolean isSequence() {
        return representation.equals("SQ");
    }
}
