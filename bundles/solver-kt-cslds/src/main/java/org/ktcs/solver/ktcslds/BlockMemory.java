package org.ktcs.solver.ktcslds;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.BlockGrid;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.SymmetricBatch;

/**
 * What each block of pixels has looked like: S, the sum of p p^T over the closed frames, the older the less. With the
 * open frames' blocks as the columns of B, and thresholds s and t that follow the level,
 *
 * <pre>
 *   R  = (S / s^2 + I)^-1 B                  what the closed frames do not explain
 *   B' = B - R (B^T R / t^2 + I)^-1          which goes where it is weak, and stays where it is strong
 * </pre>
 *
 * That is the low-rank prior on all frames so far, with the closed ones held still. Real and imaginary parts are apart.
 */
final class BlockMemory {
    private static final int LANES = 128;
    // s over t, which is the level times the side of a block.
    private static final float CLOSED_WEIGHT = 1.7f;
    // A ridge below this part of a block's energy would be lost in the rounding of S.
    private static final float SMALLEST_RIDGE = 2e-6f;

    private final Workers workers;
    private final int parts;
    private final int pixels;
    private final float forgetting;
    private final List<Grid> grids = new ArrayList<>();
    private final List<Scratch> scratch = new ArrayList<>();
    private int learnt;
    private int shrunk;

    /** For each part of each batch, S and the Cholesky factor of S / s^2 + I. */
    private record Grid(BlockGrid blocks, List<SymmetricBatch> sums, List<SymmetricBatch> factors) {}

    BlockMemory(Shape open, boolean real, Context context) {
        workers = context.workers();
        parts = real ? 1 : 2;
        int side = context.get(OnlineKtCslds.BLOCK);
        int count = context.get(OnlineKtCslds.GRIDS);
        pixels = side * side;
        forgetting = (float) (1 - 1 / context.get(OnlineKtCslds.BLOCK_MEMORY));
        for (int g = 0; g < count; g++) {
            BlockGrid blocks = new BlockGrid(open, side, open.frames(), LANES);
            blocks.moveTo(g * side / count, (count - g) % count * side / count);
            grids.add(new Grid(blocks, matrices(blocks), matrices(blocks)));
        }
        for (int worker = 0; worker < workers.count(); worker++) {
            scratch.add(new Scratch(grids.get(0).blocks()));
        }
    }

    private List<SymmetricBatch> matrices(BlockGrid blocks) {
        List<SymmetricBatch> matrices = new ArrayList<>();
        for (int i = 0; i < parts * blocks.batches(); i++) {
            matrices.add(new SymmetricBatch(pixels, blocks.lanes()));
        }
        return matrices;
    }

    static long bytesNeeded(Shape frame, int side, int grids) {
        Shape padded = new Shape(grids * (side * side + 1), frame.rows() + 2 * side, frame.columns() + side);
        return padded.bytes() * 5 / 4;
    }

    /** Adds a closed frame. One grid in turn is factored anew, which spreads that work evenly over the frames. */
    void learn(ComplexMatrix frame, float level) {
        Cine one = new Cine(List.of(frame));
        int each = grids.get(0).sums().size();
        workers.forEach(grids.size() * each, (piece, worker) -> {
            Grid grid = grids.get(piece / each);
            scratch.get(worker).add(one, grid, piece % each);
            if (learnt == 0 || learnt % grids.size() == piece / each) {
                scratch.get(worker)
                        .factor(
                                grid,
                                piece % each,
                                CLOSED_WEIGHT * level * grid.blocks().side());
            }
        });
        learnt = learnt % grids.size() + 1;
    }

    /** Denoises the open frames in place, on the next grid. */
    void shrink(Cine frames, float level) {
        shrunk = (shrunk + 1) % grids.size();
        Grid grid = grids.get(shrunk);
        float threshold = level * grid.blocks().side();
        workers.forEach(
                grid.sums().size(), (index, worker) -> scratch.get(worker).shrink(frames, grid, index, threshold));
    }

    private final class Scratch {
        private final float[][][] blocks;
        private final float[][][] unexplained;
        private final float[][][] single;
        private final float[][] pixel;
        private final float[] padded;
        private final SymmetricBatch strength;

        Scratch(BlockGrid grid) {
            blocks = grid.newBatch(grid.depth());
            unexplained = grid.newBatch(grid.depth());
            single = new float[][][] {blocks[0]};
            pixel = new float[grid.depth()][];
            padded = grid.newScratch();
            strength = new SymmetricBatch(grid.depth(), grid.lanes());
        }

        void add(Cine frame, Grid grid, int index) {
            grid.blocks().gather(frame, index % parts, index / parts, single, padded);
            SymmetricBatch sum = grid.sums().get(index);
            for (int i = 0; i < pixels; i++) {
                for (int j = 0; j <= i; j++) {
                    fadeAndAdd(sum.entry(i, j), forgetting, single[0][i], single[0][j]);
                }
            }
        }

        // The tiny term keeps an empty block's sums from fading into denormal numbers, which are slow.
        private static void fadeAndAdd(float[] sum, float forgetting, float[] u, float[] v) {
            for (int lane = 0; lane < sum.length; lane++) {
                sum[lane] = forgetting * sum[lane] + (u[lane] * v[lane] + 1e-20f);
            }
        }

        void factor(Grid grid, int index, float threshold) {
            SymmetricBatch sum = grid.sums().get(index);
            SymmetricBatch factor = grid.factors().get(index);
            sum.writeScaledPlusIdentity(threshold * threshold, SMALLEST_RIDGE, factor);
            factor.factor();
        }

        void shrink(Cine frames, Grid grid, int index, float threshold) {
            grid.blocks().gather(frames, index % parts, index / parts, blocks, padded);
            for (int i = 0; i < blocks.length; i++) {
                for (int q = 0; q < pixels; q++) {
                    Rows.copy(unexplained[i][q], blocks[i][q]);
                }
                grid.factors().get(index).solve(unexplained[i]);
                for (int j = 0; j <= i; j++) {
                    Rows.products(strength.entry(i, j), unexplained[i], blocks[j], 0, pixels);
                }
            }
            strength.writeScaledPlusIdentity(threshold * threshold, SMALLEST_RIDGE, strength);
            strength.factor();
            for (int q = 0; q < pixels; q++) {
                for (int i = 0; i < pixel.length; i++) {
                    pixel[i] = unexplained[i][q];
                }
                strength.solve(pixel);
                for (int i = 0; i < pixel.length; i++) {
                    Rows.addScaled(blocks[i][q], -1, pixel[i]);
                }
            }
            grid.blocks().scatter(blocks, index % parts, index / parts, frames, padded);
        }
    }
}
