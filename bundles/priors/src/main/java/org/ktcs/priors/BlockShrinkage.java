package org.ktcs.priors;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.BlockGrid;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.SymmetricBatch;

/** The shrinkage of {@link LocallyLowRank}, on a batch of blocks at a time. */
final class BlockShrinkage implements Prior.Denoiser {
    // The Gram matrix takes a few pixels at a time, so that their rows stay in the cache.
    private static final int PIXELS_AT_ONCE = 6;
    // A threshold below this part of the strongest row's energy would be lost in the rounding of the Gram matrix.
    private static final float SMALLEST_RELATIVE_THRESHOLD = 4e-6f;

    private final BlockGrid grid;
    private final int parts;
    private final float weight;
    private final Workers workers;
    private final List<Batch> batches = new ArrayList<>();

    BlockShrinkage(BlockGrid grid, int parts, float weight, Workers workers) {
        this.grid = grid;
        this.parts = parts;
        this.weight = weight;
        this.workers = workers;
        for (int worker = 0; worker < workers.count(); worker++) {
            batches.add(new Batch());
        }
    }

    @Override
    public void apply(Cine images, float level) {
        float threshold = weight * level * grid.side();
        if (threshold * threshold >= Float.MIN_NORMAL) {
            grid.shift();
            workers.forEach(
                    parts * grid.batches(),
                    (index, worker) -> batches.get(worker).shrink(images, index % parts, index / parts, threshold));
        }
    }

    private final class Batch {
        private final int pixels = grid.side() * grid.side();
        private final float[][][] blocks = grid.newBatch(grid.depth());
        private final SymmetricBatch gain = new SymmetricBatch(grid.depth(), grid.lanes());
        private final SymmetricBatch squaredGain = new SymmetricBatch(grid.depth(), grid.lanes());
        private final float[][] pixel = new float[grid.depth()][];
        private final float[][] shrunk = Rows.zeros(grid.depth(), grid.lanes());
        private final float[] padded = grid.newScratch();

        void shrink(Cine images, int part, int batch, float threshold) {
            grid.gather(images, part, batch, blocks, padded);
            gain.setIdentity(0);
            for (int first = 0; first < pixels; first += PIXELS_AT_ONCE) {
                gain.addGram(blocks, first, Math.min(first + PIXELS_AT_ONCE, pixels));
            }
            gain.writeScaledPlusIdentity(threshold * threshold, SMALLEST_RELATIVE_THRESHOLD, gain);
            gain.invert();
            gain.shiftAndScale(1, -1);
            gain.squareInto(squaredGain);
            for (int q = 0; q < pixels; q++) {
                applyToPixel(q);
            }
            grid.scatter(blocks, part, batch, images, padded);
        }

        private void applyToPixel(int q) {
            for (int j = 0; j < pixel.length; j++) {
                pixel[j] = blocks[j][q];
            }
            squaredGain.multiply(pixel, shrunk);
            // The rows change places, which saves copying them.
            for (int j = 0; j < pixel.length; j++) {
                blocks[j][q] = shrunk[j];
                shrunk[j] = pixel[j];
            }
        }
    }
}
