package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.algorithm.SparsifyingTransform;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;

/**
 * The proximal map of threshold |T y|_1 for a chain T of orthonormal transforms: T^H soft(T y). It serves one caller
 * at a time.
 *
 * <p>With cycle spinning (Coifman and Donoho 1995) each call sees the images at another cyclic shift, so that no
 * wavelet grid leaves its blocks in the result.
 */
public final class TransformShrinkage implements Prior.Denoiser {
    private static final int LARGEST_SHIFT = 64;

    private final Shape shape;
    private final boolean real;
    private final Workers workers;
    private final List<SparsifyingTransform.Plan> spatial = new ArrayList<>();
    private final List<SparsifyingTransform.Plan> temporal = new ArrayList<>();
    private final @Nullable SplittableRandom shifts;
    private final float[][] rows;
    private final float[][][] planes;

    /** Prepares for one problem's videos. Spatial transforms run first, since they are cheaper on real images. */
    public TransformShrinkage(
            Problem problem, List<Configured<SparsifyingTransform>> transforms, boolean spin, Context context) {
        this(Scan.of(problem), transforms, spin, context);
    }

    /** Prepares for one scan's videos. */
    public TransformShrinkage(
            Scan scan, List<Configured<SparsifyingTransform>> transforms, boolean spin, Context context) {
        shape = scan.shape();
        real = scan.real();
        workers = context.workers();
        for (Configured<SparsifyingTransform> transform : transforms) {
            (transform.plugin().isTemporal() ? temporal : spatial)
                    .add(transform.plugin().plan(shape, transform.context()));
        }
        shifts = spin && !spatial.isEmpty() ? new SplittableRandom(context.seed()) : null;
        rows = Rows.zeros(workers.count(), shape.columns());
        planes = new float[workers.count()][][];
        for (int worker = 0; worker < planes.length; worker++) {
            planes[worker] = Rows.zeros(shape.rows(), shape.columns());
        }
    }

    /** An estimate of the heap that an instance takes, if its transforms take no more than the built-in ones. */
    public static long bytesNeeded(Shape shape, int transforms, Workers workers) {
        long strip = new Shape(shape.frames(), 1, new Strips(shape).width()).bytes();
        return workers.count() * ((1 + 4L * transforms) * shape.withFrames(1).bytes() + 3 * strip);
    }

    /** Shrinks a video in place. That of a real problem stays real. */
    @Override
    public void apply(Cine video, float threshold) {
        int down = shifts == null ? 0 : shifts.nextInt(Math.min(LARGEST_SHIFT, shape.rows()));
        int right = shifts == null ? 0 : shifts.nextInt(Math.min(LARGEST_SHIFT, shape.columns()));
        shift(video, down, right);
        forward(spatial, video);
        forward(temporal, video);
        workers.forEach(shape.frames(), (t, worker) -> Shrinkage.soft(video.frame(t), threshold, rows[worker]));
        inverse(temporal, video);
        dropImaginaryRounding(temporal, video);
        inverse(spatial, video);
        dropImaginaryRounding(spatial, video);
        shift(video, (shape.rows() - down) % shape.rows(), (shape.columns() - right) % shape.columns());
    }

    private static void forward(List<SparsifyingTransform.Plan> plans, Cine video) {
        for (int i = 0; i < plans.size(); i++) {
            plans.get(i).forward(video);
        }
    }

    private static void inverse(List<SparsifyingTransform.Plan> plans, Cine video) {
        for (int i = plans.size() - 1; i >= 0; i--) {
            plans.get(i).inverse(video);
        }
    }

    private void dropImaginaryRounding(List<SparsifyingTransform.Plan> applied, Cine video) {
        if (real && !applied.isEmpty()) {
            workers.forEach(shape.frames(), (t, worker) -> Matrices.makeReal(video.frame(t)));
        }
    }

    private void shift(Cine video, int down, int right) {
        if (down == 0 && right == 0) {
            return;
        }
        workers.forEach(shape.frames(), (t, worker) -> {
            shift(video.frame(t).re(), down, right, planes[worker]);
            if (!real) {
                shift(video.frame(t).im(), down, right, planes[worker]);
            }
        });
    }

    private static void shift(float[][] image, int down, int right, float[][] spare) {
        int staying = image[0].length - right;
        for (int row = 0; row < image.length; row++) {
            float[] target = spare[(row + down) % image.length];
            System.arraycopy(image[row], 0, target, right, staying);
            System.arraycopy(image[row], staying, target, 0, right);
        }
        for (int row = 0; row < image.length; row++) {
            Rows.copy(image[row], spare[row]);
        }
    }
}
