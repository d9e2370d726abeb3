package org.ktcs.io.dicom.write;

import java.util.List;
import java.util.Set;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Part;

/**
 * What a series' values measure.
 *
 * @param part the part of the complex signal
 * @param unit their unit as a UCUM code, or empty text
 * @param venc the velocity in cm/s that gives a phase difference of pi, or NaN where flow is not known to be encoded
 * @param direction the cosines of the direction in which it is, or nothing
 */
record Quantity(Part part, String unit, double venc, List<Double> direction) {
    private static final Set<String> SPEEDS = Set.of("cm/s", "mm/s", "m/s");

    boolean hasUnit() {
        return !unit.isEmpty();
    }

    boolean isVelocity() {
        return SPEEDS.contains(unit);
    }

    boolean isFlowEncoded() {
        return isVelocity() || venc > 0;
    }

    /** What tells it from a magnitude, in a word; for a magnitude, empty text. */
    String name() {
        return isVelocity() ? "velocity" : part == Part.MAGNITUDE ? "" : part.label();
    }

    /** Where the values wrap round to their negative, or NaN if that is unknown or they do not. */
    double wrapsAt() {
        return switch (unit) {
            case "rad" -> Math.PI;
            case "cm/s" -> venc > 0 ? venc : Double.NaN;
            default -> Double.NaN;
        };
    }

    /** Values 3 and 4 of a classic ImageType (PS3.3 C.8.3.1.1.1). Siemens' and Philips' readers look for the part in 4. */
    String classicType() {
        String kind = isVelocity() ? "VELOCITY MAP" : part == Part.PHASE ? "PHASE MAP" : "OTHER";
        return kind + "\\" + part.name().charAt(0);
    }

    /** Adds what is known of the encoding of flow. */
    DataSet putFlow(DataSet into) {
        if (direction.size() == 3) {
            into.put(Tag.VelocityEncodingDirection, direction.get(0), direction.get(1), direction.get(2));
        }
        return venc > 0
                ? into.put(Tag.VelocityEncodingMinimumValue, -venc).put(Tag.VelocityEncodingMaximumValue, venc)
                : into;
    }
}
