package org.ktcs.io.dicom.file;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.stream.Stream;

/** The character sets that DICOM names by ISO-IR number, with the escape sequences that select them (PS3.3 C.12.1.1.2). */
public enum Repertoire {
    ASCII(6, "(B", "US-ASCII"),
    // JIS X 0201 shows a yen sign for the backslash, but it still delimits values.
    JAPANESE_ROMAN(14, "(J", "US-ASCII"),
    KANJI(87, "$B", "x-JIS0208"),
    SUPPLEMENTARY_KANJI(159, "$(D", "JIS_X0212-1990"),
    LATIN_1(100, "-A", "ISO-8859-1"),
    LATIN_2(101, "-B", "ISO-8859-2"),
    LATIN_3(109, "-C", "ISO-8859-3"),
    LATIN_4(110, "-D", "ISO-8859-4"),
    CYRILLIC(144, "-L", "ISO-8859-5"),
    ARABIC(127, "-G", "ISO-8859-6"),
    GREEK(126, "-F", "ISO-8859-7"),
    HEBREW(138, "-H", "ISO-8859-8"),
    LATIN_5(148, "-M", "ISO-8859-9"),
    LATIN_9(203, "-b", "ISO-8859-15"),
    THAI(166, "-T", "TIS-620"),
    KATAKANA(13, ")I", "JIS_X0201"),
    KOREAN(149, "$)C", "EUC-KR"),
    CHINESE(58, "$)A", "GB2312");

    private final int number;
    private final String escape;
    private final String charsetName;

    Repertoire(int number, String escape, String charsetName) {
        this.number = number;
        this.escape = escape;
        this.charsetName = charsetName;
    }

    /** The set that a term such as {@code ISO_IR 100} names. Only its number counts, since the rest is often misspelt. */
    public static Optional<Repertoire> named(String term) {
        return Stream.of(values())
                .filter(set ->
                        term.replace(" ", "").replace("_", "").replace("-", "").endsWith("IR" + set.number))
                .findFirst();
    }

    /** Its decoder and encoder. */
    public Charset charset() {
        return Charset.forName(charsetName);
    }

    /** Whether it is an ISO 8859 set, whose term stands alone without escape sequences. */
    public boolean isIso8859() {
        return charsetName.startsWith("ISO-8859");
    }

    /** Its term, where it is used alone. */
    public String term() {
        return "ISO_IR " + number;
    }

    String escape() {
        return escape;
    }

    /** Whether it takes the bytes from 128 up (G1), and not those below (G0). */
    boolean takesHighBytes() {
        return escape.indexOf('-') >= 0 || escape.indexOf(')') >= 0;
    }
}
