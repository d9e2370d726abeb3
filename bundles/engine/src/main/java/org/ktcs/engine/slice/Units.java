package org.ktcs.engine.slice;

import java.util.List;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.plugin.Workers;

/**
 * Brings a slice's values near to 1, so that their squares fit a float, and refuses those that are no numbers.
 *
 * @param where names the slice in an error
 */
record Units(String where, Workers workers) {
    /** Scales the values, and returns the factor; 0 if all are zero. */
    float bringNearOne(List<ComplexMatrix> values, String what) {
        float level = level(values, what);
        if (level == 0) {
            return 0;
        }
        float factor = Levels.toUnit(level);
        Levels.scale(values, factor, workers);
        return factor;
    }

    /** The largest real or imaginary part. */
    float level(List<ComplexMatrix> values, String what) {
        float level = Levels.largestPart(values, workers);
        if (!Float.isFinite(level)) {
            throw new InputException(
                    where + ": " + what + " holds " + (Float.isNaN(level) ? "NaN" : "an infinite value")
                            + "; mend the data, or leave those values out");
        }
        return level;
    }
}
