package org.ktcs.api.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.InputException;

/**
 * The turn from one spoke of a radial scan to the next.
 *
 * @param degrees positive from the readout direction towards the phase direction
 */
public record SpokeAngle(double degrees) {
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
    private static final int USUAL_TINY_ORDER = 7;
    private static final Pattern TINY = Pattern.compile("tiny(?:-?golden)?(?:-?([1-9]\\d?))?");

    /** Checks that the spokes turn. */
    public SpokeAngle {
        if (!(Math.abs(degrees) < 360) || degrees % 180 == 0) {
            throw new InputException(
                    "--spoke-angle takes degrees between -360 and 360 other than 0 and 180, not " + degrees);
        }
    }

    /** The golden angle of 111.25 degrees for order 1, and Wundrak's tiny ones for higher orders. */
    public static SpokeAngle golden(int order) {
        return new SpokeAngle(180 / (GOLDEN_RATIO + order - 1));
    }

    /** Reads {@code golden}, {@code small-golden}, {@code tiny-golden}, {@code tiny-golden-5} or degrees. */
    public static SpokeAngle parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        Matcher tiny = TINY.matcher(word);
        if (tiny.matches()) {
            return golden(tiny.group(1) == null ? USUAL_TINY_ORDER : Integer.parseInt(tiny.group(1)));
        }
        if (word.equals("golden") || word.equals("small-golden")) {
            return golden(word.equals("golden") ? 1 : 2);
        }
        if (!word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")) {
            throw new InputException("--spoke-angle takes golden, small-golden, tiny-golden, tiny-golden-N or a number"
                    + " of degrees, not '" + text + "'");
        }
        return new SpokeAngle(Double.parseDouble(word));
    }

    /** The degrees, to six decimals at most. */
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.6f", degrees).replaceFirst("\\.?0+$", "");
    }
}
