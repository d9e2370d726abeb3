package org.ktcs.io.dicom.write;

import java.util.Locale;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Scale;

/**
 * How stored values become real-world ones, and the window on them.
 *
 * <p>RescaleSlope carries the scale, since every tool applies it. But many viewers round rescaled values to integers,
 * and would show raw data of the usual size, about 1e-5, as black. Such a series is shown in its stored values, and its
 * scale goes into a real-world value mapping (PS3.3 C.7.6.16.2.11). Values with a unit have their scale in both.
 */
final class Display {
    private static final double FEWEST_GREY_LEVELS = 256;

    private final Intensities intensities;
    private final Quantity quantity;
    private final boolean onlyMapped;

    Display(DerivedSeries series, Intensities intensities) {
        boolean roundsWell =
                intensities.bright() >= FEWEST_GREY_LEVELS && intensities.largestSize() < Integer.MAX_VALUE / 2f;
        this.intensities = intensities;
        this.quantity = series.quantity();
        this.onlyMapped = series.hasArbitraryScale() && !roundsWell && intensities.slope() != 1;
    }

    /** With the unit left unspecified, as Enhanced MR demands (PS3.3 C.7.6.16.2.9). */
    DataSet putRescale(DataSet into) {
        return into.put(Tag.RescaleIntercept, 0)
                .put(Tag.RescaleSlope, onlyMapped ? 1 : intensities.slope())
                .put(Tag.RescaleType, "US");
    }

    DataSet putMapping(DataSet into) {
        if (!onlyMapped && !quantity.hasUnit()) {
            return into;
        }
        boolean signed = intensities.isSigned();
        DataSet mapping = into.item()
                .putStored(Tag.RealWorldValueFirstValueMapped, signed ? Short.MIN_VALUE : 0, signed)
                .putStored(Tag.RealWorldValueLastValueMapped, signed ? Short.MAX_VALUE : Character.MAX_VALUE, signed)
                .put(Tag.RealWorldValueIntercept, 0)
                .put(Tag.RealWorldValueSlope, intensities.slope());
        if (onlyMapped) {
            mapping.put(Tag.LUTLabel, Scale.MAPPING_LABEL)
                    .put(Tag.LUTExplanation, "The scale of the raw data")
                    .putCode(Tag.MeasurementUnitsCodeSequence, "[arb'U]", "UCUM", "arbitrary unit");
        } else {
            String name = quantity.name().isEmpty() ? "value" : quantity.name();
            mapping.put(Tag.LUTLabel, name.toUpperCase(Locale.ROOT))
                    .put(Tag.LUTExplanation, name + " in " + quantity.unit())
                    .putCode(Tag.MeasurementUnitsCodeSequence, quantity.unit(), "UCUM", quantity.unit());
        }
        return into.put(Tag.RealWorldValueMappingSequence, mapping);
    }

    DataSet putWindow(DataSet into) {
        if (quantity.isVelocity() || !Double.isNaN(quantity.wrapsAt())) {
            // Zero is mid-grey. The usual function is off by half a unit, which in radians would show.
            double limit = Double.isNaN(quantity.wrapsAt()) ? intensities.bright() : quantity.wrapsAt();
            return into.put(Tag.WindowCenter, 0)
                    .put(Tag.WindowWidth, Math.max(1, 2 * limit))
                    .put(Tag.VOILUTFunction, "LINEAR_EXACT");
        }
        // The halves and ones are those of PS3.3 C.11.2.1.2.1, and keep the width valid at any scale.
        double high = onlyMapped ? Math.rint(intensities.bright() / intensities.slope()) : intensities.bright();
        double low = intensities.isBipolar() ? -high : 0;
        return into.put(Tag.WindowCenter, (low + high) / 2 + 0.5).put(Tag.WindowWidth, high - low + 1);
    }
}
