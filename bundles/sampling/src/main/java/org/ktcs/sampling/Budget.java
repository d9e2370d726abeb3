package org.ktcs.sampling;

import java.math.BigDecimal;
import java.util.Optional;
import org.ktcs.api.InputException;

/**
 * What one frame may measure, in points or in lines.
 *
 * @param count how many in all
 * @param common how many of them are the same in every frame
 */
record Budget(int count, int common) {
    /**
     * Divides a frame by the acceleration.
     *
     * @param available the points or lines of a full frame
     * @param unit their name in messages
     * @param wantedCommon the user's choice, or empty for {@code usualCommon} but at most half of the count
     */
    static Budget of(int available, String unit, double acceleration, Optional<Integer> wantedCommon, int usualCommon) {
        int count = count(available, unit, acceleration);
        int common = wantedCommon.orElse(Math.min(usualCommon, count / 2));
        if (common > count) {
            throw new InputException(rate(acceleration) + " leaves a frame " + count + " " + unit
                    + ", fewer than common=" + common + "; lower one of the two");
        }
        return new Budget(count, common);
    }

    /** A full frame's points, lines or spokes over the acceleration, rounded, if that leaves any. */
    static int count(double available, String unit, double acceleration) {
        if (!Double.isFinite(acceleration) || acceleration < 1) {
            throw new InputException("the acceleration must be a number of 1 or more, not " + acceleration);
        }
        int count = (int) Math.round(available / acceleration);
        if (count == 0) {
            long whole = Math.round(available);
            throw new InputException(rate(acceleration) + " leaves none of a frame's " + whole + " " + unit + "; use "
                    + whole + " or less");
        }
        return count;
    }

    private static String rate(double acceleration) {
        return "an acceleration of "
                + BigDecimal.valueOf(acceleration).stripTrailingZeros().toPlainString();
    }
}
