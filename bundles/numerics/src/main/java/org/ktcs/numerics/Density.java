package org.ktcs.numerics;

import java.util.Arrays;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/**
 * Density compensation for any trajectory: the area of k-space that each sample stands for, which is at most about one step
 * of the grid squared. It solves sum over j of d(j) K(k(i) - k(j)) = 1 by Pipe and Menon's iteration (Magn Reson Med 41,
 * 1999), for K = exp(-pi |k|^2). That K has a peak of 1, and an integral of 1 along a line and over the plane, as the squared
 * overlap of two samples has. It has scratch space, so one thread uses it at a time.
 */
final class Density {
    private static final int ITERATIONS = 4;
    private static final int CELLS_PER_CYCLE = 2;
    // Spreading and then interpolating with this gives K.
    private static final GridKernel HALF_OF_K =
            new GridKernel(4, cells -> Math.exp(-2 * Math.PI * Math.pow(cells / CELLS_PER_CYCLE, 2)));
    // Samples this far beyond the images' k-space would alias, and get no weight.
    private static final float BEYOND = 0.5f;

    private final Shape shape;
    private final Stencils.Axis down;
    private final Stencils.Axis across;
    private final float[][] grid;

    Density(Shape shape) {
        this.shape = shape;
        down = axis(shape.rows());
        across = axis(shape.columns());
        int repeats = HALF_OF_K.width() - 1;
        grid = Arrays.copyOf(Rows.zeros(across.cells(), down.cells() + repeats), across.cells() + repeats);
        System.arraycopy(grid, 0, grid, across.cells(), repeats);
    }

    private static Stencils.Axis axis(int pixels) {
        return new Stencils.Axis(CELLS_PER_CYCLE * Math.max(2, pixels), CELLS_PER_CYCLE, HALF_OF_K);
    }

    /** The areas of the samples of some frames, taken together. */
    float[][] areas(Trajectory trajectory, int firstFrame, int frames) {
        float[][] areas = new float[frames][];
        Stencils[] stencils = new Stencils[frames];
        for (int t = 0; t < frames; t++) {
            areas[t] = inside(trajectory.kx(firstFrame + t), trajectory.ky(firstFrame + t));
            stencils[t] =
                    new Stencils(across, down, trajectory.kx(firstFrame + t), trajectory.ky(firstFrame + t), areas[t]);
        }
        for (int i = 0; i < ITERATIONS; i++) {
            spread(areas, stencils);
            for (int t = 0; t < frames; t++) {
                float[] cover = new float[areas[t].length];
                stencils[t].interpolate(grid, cover);
                divide(areas[t], cover);
            }
        }
        return areas;
    }

    private float[] inside(float[] kx, float[] ky) {
        float[] ones = new float[kx.length];
        for (int i = 0; i < ones.length; i++) {
            boolean inside =
                    Math.abs(kx[i]) <= shape.columns() / 2f + BEYOND && Math.abs(ky[i]) <= shape.rows() / 2f + BEYOND;
            ones[i] = inside ? 1 : 0;
        }
        return ones;
    }

    private void spread(float[][] areas, Stencils[] stencils) {
        for (int row = 0; row < across.cells(); row++) {
            Arrays.fill(grid[row], 0);
        }
        for (int t = 0; t < areas.length; t++) {
            stencils[t].spread(areas[t], grid);
        }
        for (int row = 0; row < across.cells(); row++) {
            Stencils.foldRepeats(grid[row], down.cells());
            System.arraycopy(grid[row], 0, grid[row], down.cells(), grid[row].length - down.cells());
        }
    }

    private static void divide(float[] areas, float[] cover) {
        for (int i = 0; i < areas.length; i++) {
            areas[i] /= Math.max(cover[i], Float.MIN_NORMAL);
        }
    }
}
