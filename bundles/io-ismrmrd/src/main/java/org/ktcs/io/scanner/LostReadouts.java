package org.ktcs.io.scanner;

/** Tells how many readouts of one slice never came, from a gap in a time counter that had been rising steadily. */
final class LostReadouts {
    // A longer gap is a pause, or another part of the scan.
    static final int MOST_FRAMES = 32;

    private long time = -1;
    private long step;
    private boolean steady;
    private boolean wentBack;
    private int inFrame;

    /** Takes the next readout, and gives the number that were lost just before it. */
    int before(Acquisition line) {
        long gap = time < 0 ? 0 : CountedFrames.time(line) - time;
        time = CountedFrames.time(line);
        wentBack |= gap < 0;
        if (gap == 0 || wentBack) {
            inFrame++;
            return 0;
        }
        long frames = steady && gap % step == 0 ? gap / step - 1 : 0;
        int lost = frames <= MOST_FRAMES ? (int) frames * inFrame : 0;
        if (lost == 0) {
            steady = gap == step;
            step = gap;
        }
        inFrame = 1;
        return lost;
    }
}
