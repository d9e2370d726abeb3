package org.ktcs.batch.manifest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.InputException;
import org.ktcs.engine.SavedText;

/** The text of a manifest. */
final class SheetText {

    private static final int MOST_MEGABYTES = 64;

    private SheetText() {}

    static String read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": no such file; name a CSV manifest");
        }
        if (Files.size(file) > MOST_MEGABYTES << 20) {
            throw new InputException(file + ": is over " + MOST_MEGABYTES + " MB; name a CSV manifest, or split it");
        }
        byte[] bytes = Files.readAllBytes(file);
        String latin = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        if (latin.equals("PK\3\4") || latin.equals("\u00d0\u00cf\21\u00e0")) {
            throw new InputException(file + ": is a workbook, not CSV; save it as 'CSV UTF-8'");
        }
        return SavedText.decode(bytes);
    }
}
