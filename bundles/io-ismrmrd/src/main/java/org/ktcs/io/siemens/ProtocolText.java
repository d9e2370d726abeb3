package org.ktcs.io.siemens;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The texts that open a measurement. The protocol is a list of {@code key = value} lines (ASCCONV). The patient, the
 * scanner and some derived sizes are in trees of parameters (XProtocol), which are searched by name.
 */
final class ProtocolText {
    private static final int MOST_TEXTS = 64;
    private static final int LONGEST_HEADER = 1 << 24;
    private static final int PROBE_BYTES = 24;
    private static final Pattern FIRST_NAME = Pattern.compile("(Config|Dicom|Meas|MeasYaps|Phoenix|Spice)\0");
    private static final List<String> TREES = List.of("Dicom", "Meas", "Config");

    private final int bytes;
    private final UUID digest;
    private final Map<String, String> protocol = new HashMap<>();
    private final Map<XProtocol.Name, List<String>> parameters = new EnumMap<>(XProtocol.Name.class);

    private ProtocolText(int bytes, UUID digest) {
        this.bytes = bytes;
        this.digest = digest;
    }

    /** Whether a header's length, its number of texts and the name of the first stand at a position. */
    static boolean isAt(TwixBytes file, long position) {
        if (position < 0 || position > file.size() - PROBE_BYTES) {
            return false;
        }
        ByteBuffer start = file.read(position, PROBE_BYTES);
        int texts = start.getInt(Integer.BYTES);
        String name = latin(start.position(Long.BYTES), PROBE_BYTES - Long.BYTES);
        return texts >= 1 && texts <= MOST_TEXTS && FIRST_NAME.matcher(name).lookingAt();
    }

    static ProtocolText read(TwixBytes file, TwixFile.Extent extent) {
        int length = file.read(extent.start(), Integer.BYTES).getInt();
        if (length < PROBE_BYTES || length > LONGEST_HEADER || !isAt(file, extent.start())) {
            throw file.damaged("a measurement's header is impossible");
        }
        ByteBuffer header = file.read(extent.start(), length);
        Map<String, String> texts =
                texts(header).orElseThrow(() -> file.damaged("its header's texts do not fit in it"));
        byte[] whole = new byte[length];
        header.get(0, whole);
        ProtocolText text = new ProtocolText(length, UUID.nameUUIDFromBytes(whole));
        Stream.of("MeasYaps", "Phoenix", "Meas")
                .filter(name -> text.protocol.isEmpty())
                .forEachOrdered(name -> text.addProtocol(texts.getOrDefault(name, "")));
        for (XProtocol.Name name : XProtocol.Name.values()) {
            TREES.stream()
                    .map(tree -> XProtocol.values(texts.getOrDefault(tree, ""), name))
                    .filter(values -> !values.isEmpty())
                    .findFirst()
                    .ifPresent(values -> text.parameters.put(name, values));
        }
        return text;
    }

    private static Optional<Map<String, String>> texts(ByteBuffer header) {
        Map<String, String> texts = new HashMap<>();
        try {
            header.position(Long.BYTES);
            for (int left = header.getInt(Integer.BYTES); left > 0; left--) {
                StringBuilder name = new StringBuilder();
                for (byte letter = header.get(); letter != 0; letter = header.get()) {
                    name.append((char) letter);
                }
                texts.put(name.toString(), latin(header, header.getInt()));
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException overrun) {
            return Optional.empty();
        }
        return Optional.of(texts);
    }

    /** The next bytes, each as the character of its value. */
    private static String latin(ByteBuffer bytes, int length) {
        String text = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(bytes.position(), length))
                .toString();
        bytes.position(bytes.position() + length);
        return text;
    }

    private void addProtocol(String text) {
        int begin = text.indexOf("### ASCCONV BEGIN");
        if (begin >= 0) {
            text.substring(begin)
                    .lines()
                    .skip(1)
                    .takeWhile(line -> !line.startsWith("### ASCCONV END"))
                    .map(line -> line.split("=", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> protocol.put(parts[0].strip(), parts[1].strip()));
        }
    }

    /** The length of the header, after which the readouts begin. */
    int bytes() {
        return bytes;
    }

    UUID digest() {
        return digest;
    }

    /** The protocol's name. Its own entry has it in UTF-7. */
    String name() {
        String plain = text(XProtocol.Name.PROTOCOL_NAME);
        return plain.isEmpty() ? text("tProtocolName") : plain;
    }

    /** A value of the protocol without its quotes, or empty text. */
    String text(String key) {
        return decoded(protocol.getOrDefault(key, "").replace("\"", ""));
    }

    /** A number of the protocol, which leaves out those that are 0. */
    OptionalDouble number(String key) {
        return parse(protocol.getOrDefault(key, "").split("[\\s#]", 2)[0]);
    }

    /** A parameter's first value, or empty text. */
    String text(XProtocol.Name name) {
        return text(name, 0);
    }

    String text(XProtocol.Name name, int index) {
        List<String> values = parameters.getOrDefault(name, List.of());
        return index < values.size() ? decoded(values.get(index)) : "";
    }

    OptionalDouble number(XProtocol.Name name) {
        return parse(text(name));
    }

    private static OptionalDouble parse(String text) {
        try {
            double value = text.startsWith("0x") ? (double) Long.decode(text) : Double.parseDouble(text);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException notNumber) {
            return OptionalDouble.empty();
        }
    }

    // The header does not say whether it is in UTF-8 or Latin-1, but Latin-1 with accents is hardly ever valid UTF-8.
    private static String decoded(String latin) {
        String unicode = new String(latin.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        return (unicode.indexOf('\uFFFD') < 0 ? unicode : latin)
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
    }
}
