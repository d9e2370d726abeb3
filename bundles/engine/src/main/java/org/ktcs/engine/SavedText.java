package org.ktcs.engine;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Decodes a file that a person saved, in the encodings of editors and spreadsheets, where the bytes tell which it is. */
public final class SavedText {
    /** Stands for bytes that are not text in the file's encoding, such as the accents of a legacy code page. */
    public static final char UNREADABLE = '\ufffd';

    private static final int PROBE = 512;
    private static final List<Charset> UNICODE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    private SavedText() {}

    /** The text, without byte-order marks. */
    public static String decode(byte[] bytes) {
        // Byte-order marks can repeat where files were joined, and DOS ends a text with Ctrl-Z.
        return new String(bytes, charset(bytes)).replace("\ufeff", "").replace("\032", "");
    }

    private static Charset charset(byte[] bytes) {
        for (Charset charset : UNICODE) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (Arrays.equals(bytes, 0, Math.min(mark.length, bytes.length), mark, 0, mark.length)) {
                return charset;
            }
        }
        // Without a mark, UTF-16 shows in the zero byte beside each ASCII letter.
        int[] zeros = new int[2];
        int probed = Math.min(bytes.length, PROBE);
        for (int i = 0; i < probed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > probed / 8) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
