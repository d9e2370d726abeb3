package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.SpecificCharacterSet;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decodes text in any character set of the standard. PixelMed's own decoder lacks ISO-IR 58 and 203, and switches
 * between only some of the sets.
 */
final class TextDecoder extends SpecificCharacterSet {
    static final TextDecoder UNDECLARED = new TextDecoder("");

    private static final int ESCAPE = 0x1B;

    private static final Map<String, String> WINDOWS_PAGES = Map.of(
            "ISO-8859-1", "windows-1252",
            "ISO-8859-15", "windows-1252",
            "ISO-8859-2", "windows-1250",
            "ISO-8859-5", "windows-1251",
            "ISO-8859-7", "windows-1253",
            "ISO-8859-9", "windows-1254",
            "UTF-8", "windows-1252");

    private final Charset initial;

    TextDecoder(String declared) {
        super(new String[0]);
        List<String> terms = Stream.of(declared.toUpperCase(Locale.ROOT).split("\\\\", -1))
                .map(String::strip)
                .toList();
        // An empty first term leaves the high bytes without a set; writers that omit the escape mean the next one.
        initial = terms.contains("GB18030") || terms.contains("GBK")
                ? Charset.forName("GB18030")
                : terms.stream()
                        .flatMap(term -> Repertoire.named(term).stream())
                        .filter(Repertoire::takesHighBytes)
                        .map(Repertoire::charset)
                        .findFirst()
                        .orElse(StandardCharsets.UTF_8);
    }

    @Override
    public String translateByteArrayToString(byte[] bytes, int offset, int length) {
        int end = offset + length;
        int at = offset;
        while (at < end && bytes[at] != ESCAPE) {
            at++;
        }
        StringBuilder text = new StringBuilder(decodeInitial(bytes, offset, at - offset));
        Charset low = StandardCharsets.US_ASCII;
        Charset high = initial;
        while (at < end) {
            Optional<Repertoire> selected = bytes[at] == ESCAPE ? selectedAt(bytes, at + 1, end) : Optional.empty();
            if (selected.isPresent()) {
                Repertoire set = selected.get();
                low = set.takesHighBytes() ? low : set.charset();
                high = set.takesHighBytes() ? set.charset() : high;
                at += 1 + set.escape().length();
                continue;
            }
            int run = endOfRun(bytes, at, end);
            String part = new String(bytes, at, run - at, isBlank(bytes[at]) ? initial : bytes[at] < 0 ? high : low);
            text.append(part);
            // A delimiter brings back the first set (PS3.5 6.1.2.5.3), unless the writer relies on the last escape.
            if (!initial.equals(StandardCharsets.UTF_8) && part.chars().anyMatch(c -> "^=\\\n".indexOf(c) >= 0)) {
                high = initial;
            }
            at = run;
        }
        return text.toString();
    }

    private String decodeInitial(byte[] bytes, int offset, int length) {
        // No ISO 8859 set has letters from 0x80 to 0x9F, so such text is UTF-8 or the Windows page of that script.
        String page = WINDOWS_PAGES.get(initial.name());
        boolean misdeclared = IntStream.range(offset, offset + length).anyMatch(i -> (bytes[i] & 0xE0) == 0x80);
        if (page == null || !(misdeclared || initial.equals(StandardCharsets.UTF_8))) {
            return new String(bytes, offset, length, initial);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            return new String(bytes, offset, length, Charset.forName(page));
        }
    }

    private static Optional<Repertoire> selectedAt(byte[] bytes, int at, int end) {
        String next = new String(bytes, at, Math.min(3, end - at), StandardCharsets.ISO_8859_1);
        return Stream.of(Repertoire.values())
                .filter(set -> next.startsWith(set.escape()))
                .findFirst();
    }

    private static int endOfRun(byte[] bytes, int start, int end) {
        int at = start + 1;
        while (at < end && !isBlank(bytes[start]) && !isBlank(bytes[at]) && (bytes[at] < 0) == (bytes[start] < 0)) {
            at++;
        }
        return at;
    }

    // Spaces and control characters are one byte in every set.
    private static boolean isBlank(byte value) {
        return value >= 0 && value <= ' ';
    }
}
