package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.AttributeList;
import com.pixelmed.dicom.AttributeTag;
import com.pixelmed.dicom.SequenceAttribute;
import com.pixelmed.dicom.TransferSyntax;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Walks a file, or the data set of a message. PixelMed's own walk overflows the stack on deep nesting, and returns from a truncated file as
 * if it were whole, so this one frames the elements within {@link Limits} and leaves their values to PixelMed.
 */
public final class HeaderParser {
    /** The bytes that {@link #isDicom} needs. */
    public static final int SIGNATURE_BYTES = 140;

    private static final int PREAMBLE_BYTES = 128;
    private static final byte[] MAGIC = {'D', 'I', 'C', 'M'};
    private static final byte[] META_START = {2, 0, 0, 0, 'U', 'L', 4, 0};
    private static final String GE_BIG_ENDIAN_PIXELS = "1.2.840.113619.5.2";
    private static final int BYTES_OF_AN_ATTRIBUTE = 256;
    private static final long MOST_HELD_BYTES = 16L << 20;

    private final ByteInput input;
    private final Set<AttributeTag> keptSequences;
    private final ItemListener listener;
    private final AttributeList root = new AttributeList();
    private final Values values;
    private int elements;
    private long heldBytes;
    private long dataSetOffset;
    private Encoding dataSetEncoding = Encoding.IMPLICIT;

    /** Takes the items of the sequences that can be too long to hold: a file's frames, and a DICOMDIR's records. */
    @FunctionalInterface
    public interface ItemListener {
        /** Takes one item, with the top-level attributes that come before it. */
        void accept(Header top, Header item) throws DamageException;
    }

    /** A parser that holds on to the named top-level sequences, and passes over the others. */
    public HeaderParser(ByteInput input, Set<Tag> keptSequences, ItemListener listener) throws IOException {
        this.input = input;
        this.keptSequences = keptSequences.stream().map(Tag::code).collect(Collectors.toSet());
        this.listener = listener;
        this.values = new Values(input);
    }

    /** A parser that holds on to no sequence. */
    public HeaderParser(ByteInput input) throws IOException {
        this(input, Set.of(), (top, item) -> {});
    }

    /** The attributes of a data set with no preamble, such as the answer to a query. */
    public static Header parseDataSet(byte[] bytes) throws IOException {
        HeaderParser parser = new HeaderParser(ByteInput.ofFile(new ByteArrayInputStream(bytes), bytes.length));
        parser.readDataSet();
        return parser.header();
    }

    /** Whether a file's first bytes are those of a DICOM file, or of a bare data set. */
    public static boolean isDicom(byte[] start) {
        if (prefixBytes(start) > 0) {
            return true;
        }
        if (start.length < SIGNATURE_BYTES) {
            return false;
        }
        Encoding encoding = Encoding.of(start);
        ByteBuffer fields = ByteBuffer.wrap(start).order(encoding.order());
        boolean firstGroup = fields.getChar(0) == 2 || fields.getChar(0) == 8;
        int length = encoding.explicit() ? fields.getChar(6) : fields.getInt(4);
        boolean plausible = length >= 0 && length <= 256 && length % 2 == 0 && (length > 0 || fields.getChar(2) > 0);
        return firstGroup && fields.getChar(2) <= 0x18 && plausible;
    }

    private static int prefixBytes(byte[] start) {
        int afterMagic = PREAMBLE_BYTES + MAGIC.length;
        if (has(start, PREAMBLE_BYTES, MAGIC) || has(start, afterMagic, META_START)) {
            return afterMagic;
        }
        return has(start, 0, MAGIC) && start.length > MAGIC.length && start[MAGIC.length] == 2 ? MAGIC.length : 0;
    }

    private static boolean has(byte[] bytes, int at, byte[] expected) {
        int end = at + expected.length;
        return end <= bytes.length && Arrays.equals(bytes, at, end, expected, 0, expected.length);
    }

    /** The attributes so far, which after a failure still tell what the file was. */
    public Header header() {
        return new Header(root);
    }

    /** Parses the file, and stops at the start of its pixels if it has any. */
    public Optional<PixelData> parse() throws IOException {
        input.skipTo(prefixBytes(input.peek(SIGNATURE_BYTES)));
        readFileMeta();
        return readDataSet();
    }

    private Optional<PixelData> readDataSet() throws IOException {
        dataSetOffset = input.position();
        String syntax = header().text(Tag.TransferSyntaxUID);
        long deflatedFrom = -1;
        if (syntax.equals(TransferSyntax.DeflatedExplicitVRLittleEndian)) {
            deflatedFrom = input.position();
            input.inflateRest();
        }
        dataSetEncoding = Encoding.of(input.peek(Element.START_BYTES));
        TextDecoder decoder = TextDecoder.UNDECLARED;
        while (input.peek(1).length > 0) {
            Element element = next(dataSetEncoding);
            if (element.tag().equals(Tag.PixelData.code())) {
                boolean bigEndian =
                        element.content().order().equals(ByteOrder.BIG_ENDIAN) || syntax.equals(GE_BIG_ENDIAN_PIXELS);
                boolean bytes = element.representation().equals("OB") && header().integer(Tag.BitsAllocated, 0) == 8;
                long length = element.isUndefined() ? -1 : element.length();
                input.require(length);
                return Optional.of(new PixelData(syntax, deflatedFrom, input.position(), length, bigEndian && !bytes));
            }
            decoder = readElement(element, root, decoder, 0);
        }
        return Optional.empty();
    }

    /** Parses the file, and walks on through its pixels to its end, which proves that it is whole. */
    public void parseToEnd() throws IOException {
        Optional<PixelData> pixels = parse();
        if (pixels.isEmpty()) {
            return;
        }
        if (pixels.get().isEncapsulated()) {
            readItems(
                    new Element(Tag.PixelData.code(), "OB", Element.UNDEFINED, dataSetEncoding),
                    null,
                    TextDecoder.UNDECLARED,
                    1);
        } else {
            input.skipTo(input.position() + pixels.get().length());
        }
        while (Element.follows(input)) {
            readElement(Element.read(input, dataSetEncoding), null, TextDecoder.UNDECLARED, 0);
        }
    }

    /** Where the data set that was parsed begins, after any preamble and file meta information. */
    public long dataSetOffset() {
        return dataSetOffset;
    }

    /** The transfer syntax that the parsed file names, or else the one that its first element shows. */
    public String transferSyntax() {
        String named = header().text(Tag.TransferSyntaxUID);
        if (!named.isEmpty()) {
            return named;
        }
        if (dataSetEncoding.order().equals(ByteOrder.BIG_ENDIAN)) {
            return TransferSyntax.ExplicitVRBigEndian;
        }
        return dataSetEncoding.explicit()
                ? TransferSyntax.ExplicitVRLittleEndian
                : TransferSyntax.ImplicitVRLittleEndian;
    }

    private void readFileMeta() throws IOException {
        byte[] start = input.peek(Element.START_BYTES);
        while (start.length > 1 && start[0] == 2 && start[1] == 0) {
            readElement(next(Encoding.of(start)), root, TextDecoder.UNDECLARED, 0);
            start = input.peek(Element.START_BYTES);
        }
    }

    private Element next(Encoding encoding) throws IOException {
        if (++elements > Limits.ELEMENTS) {
            throw new DamageException("it holds more than the limit of " + Limits.ELEMENTS + " elements");
        }
        Element element = Element.read(input, encoding);
        boolean header = !element.isUndefined() && !element.tag().equals(Tag.PixelData.code());
        if (input.isCompressed() && input.position() + (header ? element.length() : 0) > Limits.INFLATED_HEADER_BYTES) {
            throw new DamageException(
                    "its header inflates beyond the limit of " + Limits.size(Limits.INFLATED_HEADER_BYTES));
        }
        return element;
    }

    /** Reads a value into a data set, or past it where there is none. Returns the decoder for the text after it. */
    private TextDecoder readElement(Element element, @Nullable AttributeList into, TextDecoder decoder, int depth)
            throws IOException {
        AttributeTag tag = element.tag();
        if (element.isSequence() || element.isUndefined()) {
            readItems(element, into, decoder, depth + 1);
            return decoder;
        }
        if (tag.getGroup() == 0 && element.length() == 0) {
            throw new DamageException("its header runs into zeros");
        }
        long end = input.position() + element.length();
        input.require(element.length());
        if (into != null && Values.isUsable(element) && element.length() <= Limits.VALUE_BYTES) {
            hold(element.length());
            into.put(values.read(element, decoder));
        }
        input.skipTo(end);
        return into != null && tag.equals(Tag.SpecificCharacterSet.code())
                ? new TextDecoder(new Header(into).text(tag))
                : decoder;
    }

    private void readItems(Element element, @Nullable AttributeList into, TextDecoder decoder, int depth)
            throws IOException {
        if (depth > Limits.NESTING) {
            throw new DamageException("its sequences are nested beyond the limit of " + Limits.NESTING);
        }
        AttributeTag tag = element.tag();
        boolean streamed = depth == 1
                && (tag.equals(Tag.PerFrameFunctionalGroupsSequence.code())
                        || tag.equals(Tag.DirectoryRecordSequence.code()));
        boolean kept = into != null && (depth == 1 ? keptSequences.contains(tag) : !tag.isPrivate());
        SequenceAttribute sequence = new SequenceAttribute(tag);
        long end = endOf(element);
        while (input.position() < end) {
            Element item = next(element.content());
            if (item.tag().equals(Element.SEQUENCE_END)) {
                break;
            }
            // Some writers also close an item whose length they gave.
            if (item.tag().equals(Element.ITEM_END)) {
                continue;
            }
            if (!item.tag().equals(Element.ITEM)) {
                throw new DamageException("its sequence " + tag + " is broken");
            }
            if (!element.isSequence()) {
                input.skipTo(input.position() + item.length());
            } else if (streamed) {
                long before = heldBytes;
                listener.accept(header(), new Header(readItem(item, true, decoder, depth)));
                heldBytes = before;
            } else if (kept) {
                hold(0);
                sequence.addItem(readItem(item, true, decoder, depth));
            } else {
                readItem(item, false, decoder, depth);
            }
        }
        if (kept && into != null) {
            hold(0);
            into.put(sequence);
        }
    }

    private AttributeList readItem(Element item, boolean kept, TextDecoder inherited, int depth) throws IOException {
        AttributeList attributes = new AttributeList();
        long end = endOf(item);
        // Some writers leave private sequences implicit in an explicit file.
        boolean explicit = item.content().explicit()
                && (item.content().order().equals(ByteOrder.BIG_ENDIAN)
                        || Encoding.isExplicit(input.peek(Element.START_BYTES)));
        Encoding encoding = explicit ? item.content() : Encoding.IMPLICIT;
        TextDecoder decoder = inherited;
        while (input.position() < end) {
            Element element = next(encoding);
            if (element.tag().equals(Element.ITEM_END)) {
                return attributes;
            }
            decoder = readElement(element, kept ? attributes : null, decoder, depth);
        }
        if (input.position() > end) {
            throw new DamageException("an element overruns its item");
        }
        return attributes;
    }

    private long endOf(Element element) throws DamageException {
        if (element.isUndefined()) {
            return Long.MAX_VALUE;
        }
        input.require(element.length());
        return input.position() + element.length();
    }

    private void hold(long valueBytes) throws DamageException {
        // A short value can be split into as many strings as it has bytes.
        heldBytes += BYTES_OF_AN_ATTRIBUTE + 4 * valueBytes + 24 * Math.min(valueBytes, 256);
        if (heldBytes > MOST_HELD_BYTES) {
            throw new DamageException("its attributes need more than the limit of " + Limits.size(MOST_HELD_BYTES));
        }
    }
}
