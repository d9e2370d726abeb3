package org.ktcs.io.scanner;

/** Where the samples of one readout lie, in the order in which they are stored and without those to discard. */
record Positions(float[] x, float[] y) {
    Positions(int count) {
        this(new float[count], new float[count]);
    }

    /** Finds each readout's positions, in cycles per field of view of the images. */
    @FunctionalInterface
    interface Source {
        Positions of(Acquisition line);
    }
}
