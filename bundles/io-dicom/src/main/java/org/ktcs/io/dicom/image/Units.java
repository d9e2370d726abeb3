package org.ktcs.io.dicom.image;

import java.util.Locale;
import java.util.Set;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;

/** The units of values, as UCUM codes. Empty text is no unit. */
public final class Units {
    private static final Set<String> NONE = Set.of("", "us", "1", "[arb'u]", "no units", "normalized", "unspecified");
    private static final Set<String> CODES = Set.of("cm/s", "mm/s", "m/s", "rad", "mrad", "deg", "ms", "s", "%");

    private Units() {}

    /** That of a real-world value mapping. */
    static String ofMapping(Header mapping) {
        return mapping.items(Tag.MeasurementUnitsCodeSequence).stream()
                .findFirst()
                .map(code -> code.text(Tag.CodingSchemeDesignator).equals("UCUM")
                        ? code.text(Tag.CodeValue)
                        : ofText(code.text(Tag.CodeMeaning)))
                .filter(unit -> !NONE.contains(unit.toLowerCase(Locale.ROOT)))
                .orElse("");
    }

    /** That of free text, such as RescaleType. UCUM takes any words between braces. */
    static String ofText(String text) {
        String usual = text.toLowerCase(Locale.ROOT).replace("/sec", "/s").replaceFirst("^radians?$", "rad");
        return NONE.contains(usual) ? "" : CODES.contains(usual) ? usual : "{" + text + "}";
    }

    /** A unit as free text. */
    public static String plain(String unit) {
        return unit.replaceFirst("^\\{(.*)}$", "$1");
    }
}
