package org.ktcs.io.scanner;

import java.util.Locale;
import java.util.Optional;

/** Who made the scanner, as far as that changes what its raw data means. */
public enum Vendor {
    SIEMENS,
    PHILIPS,
    GE,
    /** A maker, or a sequence of the user's own, of whose conventions nothing is known. */
    OTHER,
    /** None is named, as in a simulation, which follows ISMRMRD's own conventions. */
    NONE;

    /** The vendor that a header names. */
    public static Vendor named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.contains("siemens")) {
            return SIEMENS;
        }
        if (lower.contains("philips")) {
            return PHILIPS;
        }
        if (lower.matches("ge([ _-].*|hc|ms)?|general electric.*")) {
            return GE;
        }
        return lower.isEmpty() ? NONE : OTHER;
    }

    /** Whether its converter calls the middle of what was measured the centre of k-space, wherever that lies. */
    boolean guessesCentres() {
        return this == PHILIPS || this == GE;
    }

    /** Whether a sample's phase grows with k times x, where in ISMRMRD's tools and in BART it falls. */
    boolean hasOppositeSign() {
        return this == SIEMENS;
    }

    /** What the user should know of the sign. */
    Optional<String> wordOnSign() {
        return switch (this) {
            case SIEMENS -> Optional.of("conjugated the samples, since Siemens' k-space has the opposite sign");
            case NONE -> Optional.empty();
            default ->
                Optional.of("the sign of this scanner's k-space is unknown, so the images may be turned by 180"
                        + " degrees; check their orientation against the scanner's own");
        };
    }
}
