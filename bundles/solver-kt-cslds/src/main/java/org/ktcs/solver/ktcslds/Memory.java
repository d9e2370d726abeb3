package org.ktcs.solver.ktcslds;

import org.ktcs.api.data.Shape;

/** An upper estimate of the heap that a solve takes. The fit's systems are gone before the video is made. */
final class Memory {
    private static final int BLOCK_SCRATCH_BYTES_A_STATE = 256 * (64 + 48) * Float.BYTES;
    // Were every pixel to move: the flow, two warps, the phase and three copies.
    private static final int MOTION_VIDEOS = 8;

    private Memory() {}

    static long bytes(Shape shape, int coils, long samples, int order, int workers) {
        long image = shape.withFrames(1).bytes();
        long kSpace = 2L * Float.BYTES * coils * samples;
        long triangle = (long) Float.BYTES * order * (order + 1) / 2;
        long always = 2 * kSpace + (order + 3L * coils + 8L * workers) * image;
        long blocks = (long) workers * Math.max(order, 32) * BLOCK_SCRATCH_BYTES_A_STATE;
        long systems = triangle * (Math.min(shape.pixels(), samples) + shape.frames() + 256L * workers);
        long fit = (3L * coils + 1) * order * image + systems;
        long motion = shape.frames() <= Tuning.LONGEST_WITH_MOTION
                ? MOTION_VIDEOS * shape.bytes() + 12L * workers * image
                : 0;
        long refinement = shape.bytes() * 17 / 8 + motion + 4 * kSpace + 5L * Float.BYTES * samples;
        return always + blocks + Math.max(fit, refinement);
    }
}
