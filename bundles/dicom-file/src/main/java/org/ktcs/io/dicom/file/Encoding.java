package org.ktcs.io.dicom.file;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * How elements are laid out.
 *
 * @param explicit whether each names its value representation
 * @param order the order of bytes in numbers
 */
record Encoding(boolean explicit, ByteOrder order) {
    static final Encoding IMPLICIT = new Encoding(false, ByteOrder.LITTLE_ENDIAN);

    private static final Set<String> SHORT_FORMS = Set.of(
            "AE", "AS", "AT", "CS", "DA", "DS", "DT", "FD", "FL", "IS", "LO", "LT", "PN", "SH", "SL", "SS", "ST", "TM",
            "UI", "UL", "US");
    private static final Set<String> LONG_FORMS =
            Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

    /** The encoding that a data set's first element shows, since files can lack a transfer syntax or misname it. */
    static Encoding of(byte[] element) {
        if (!isExplicit(element)) {
            return IMPLICIT;
        }
        // A data set starts with a group below 0x0100.
        return new Encoding(true, element[0] == 0 && element[1] != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    static boolean isExplicit(byte[] element) {
        String representation = representation(element);
        return SHORT_FORMS.contains(representation) || hasLongLength(representation);
    }

    static String representation(byte[] element) {
        return element.length < 6 ? "" : new String(element, 4, 2, StandardCharsets.ISO_8859_1);
    }

    static boolean hasLongLength(String representation) {
        return LONG_FORMS.contains(representation);
    }
}
