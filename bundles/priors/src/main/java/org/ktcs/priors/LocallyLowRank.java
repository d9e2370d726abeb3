package org.ktcs.priors;

import java.util.List;
import java.util.Optional;
import java.util.Stack;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.BlockGrid;
import org.osgi.service.component.annotations.Component;

/**
 * Neighbouring pixels move alike, so a block of them, as a matrix B with a row for each image, has low rank. Each
 * singular value s of B is multiplied by (s^2 / (s^2 + t^2))^2, with t = weight x level x the block's side. That is
 * B = (I - t^2 (B B^T + t^2 I)^-1)^2 B, which needs no SVD. Unlike soft thresholding it spares strong components, and is
 * not convex. The blocks shift at every call, so that their edges leave no trace.
 */
@Component(service = Prior.class)
@PluginName("low-rank")
public final class LocallyLowRank implements Prior {
    // A whole heartbeat of a gated cine stays together; a longer video does better in short windows.
    private static final int LONGEST_WHOLE_VIDEO = 32;
    private static final int WINDOW_OF_LONG_VIDEOS = 12;

    // Long enough rows for the kernels, in a batch that is not much larger than a core's cache.
    private static final int LANES = 256;
    private static final Parameter<Double> WEIGHT = Parameter.real("weight", 0.7, 0, 1000, "the threshold, in levels");
    private static final Parameter<Integer> BLOCK =
            Parameter.integer("block", 8, 2, 32, "the side of a block, in pixels");
    private static final Parameter<Optional<Integer>> WINDOW =
            Parameter.autoInteger("window", 1, 128, "the consecutive frames in a block, where the images are frames");

    @Override
    public String description() {
        return "Low rank in small blocks of pixels, across the images";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHT, BLOCK, WINDOW);
    }

    @Override
    public Denoiser plan(Stack stack, Context context) {
        int images = stack.shape().frames();
        int window = images;
        if (stack.inTimeOrder()) {
            window = context.get(WINDOW).orElse(usualWindow(images));
            context.resolved(WINDOW, Integer.toString(window));
        }
        return shrinkage(
                stack.shape(),
                context.get(BLOCK),
                window,
                Planes.parts(stack),
                context.get(WEIGHT).floatValue(),
                context.workers());
    }

    /** The frames in a block of a video. */
    static int usualWindow(int frames) {
        return frames <= LONGEST_WHOLE_VIDEO ? frames : WINDOW_OF_LONG_VIDEOS;
    }

    static Denoiser shrinkage(Shape shape, int side, int window, int parts, float weight, Workers workers) {
        return new BlockShrinkage(new BlockGrid(shape, side, window, LANES), parts, weight, workers);
    }
}
