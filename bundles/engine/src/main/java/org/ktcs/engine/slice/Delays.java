package org.ktcs.engine.slice;

/**
 * The symmetric matrix S of gradient delays, in samples. A readout that advances by d with each sample truly lies at its
 * nominal place plus S d (Peters et al., MRM 2003).
 */
record Delays(double xx, double yy, double xy) {
    static final Delays NONE = new Delays(0, 0, 0);

    double shiftX(double dx, double dy) {
        return xx * dx + xy * dy;
    }

    double shiftY(double dx, double dy) {
        return xy * dx + yy * dy;
    }

    /** The largest shift of any spoke. */
    double largest() {
        return Math.abs(xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
    }

    Delays plus(double factor, Delays other) {
        return new Delays(xx + factor * other.xx, yy + factor * other.yy, xy + factor * other.xy);
    }
}
