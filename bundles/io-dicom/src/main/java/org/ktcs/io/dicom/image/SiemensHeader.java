package org.ktcs.io.dicom.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.PrivateTag;

/** Looks values up in Siemens' private image header, in its form that starts with SV10. */
final class SiemensHeader {
    private static final int START_BYTES = 16;
    private static final int NAME_BYTES = 64;
    private static final int ITEM_COUNT_AT = 76;
    private static final int ENTRY_BYTES = 84;
    private static final int ITEM_BYTES = 16;

    private SiemensHeader() {}

    /** The numbers under a name, or none where it is absent or the header is broken. */
    static double[] numbers(Header header, String name) {
        byte[] bytes = header.bytes(PrivateTag.SIEMENS_IMAGE_HEADER);
        if (bytes.length < START_BYTES || !text(bytes, 0, 4).equals("SV10")) {
            return new double[0];
        }
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = START_BYTES;
        while (at + ENTRY_BYTES <= bytes.length) {
            boolean wanted = text(bytes, at, NAME_BYTES).equals(name);
            int items = fields.getInt(at + ITEM_COUNT_AT);
            at += ENTRY_BYTES;
            List<String> values = new ArrayList<>();
            for (int item = 0; item < items; item++) {
                int length = at + ITEM_BYTES <= bytes.length ? fields.getInt(at + Integer.BYTES) : -1;
                if (length < 0 || length > bytes.length - at - ITEM_BYTES) {
                    return new double[0];
                }
                values.add(text(bytes, at + ITEM_BYTES, length));
                at += ITEM_BYTES + ((length + 3) & ~3);
            }
            if (wanted) {
                return values.stream()
                        .filter(value -> !value.isEmpty())
                        .mapToDouble(Header::parse)
                        .toArray();
            }
        }
        return new double[0];
    }

    private static String text(byte[] bytes, int at, int most) {
        String padded = new String(bytes, at, most, StandardCharsets.ISO_8859_1) + '\0';
        return padded.substring(0, padded.indexOf('\0')).strip();
    }
}
