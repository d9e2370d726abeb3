package org.ktcs.solver.ktcslds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.algorithm.OnlineSolver;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Preset;
import org.osgi.service.component.annotations.Component;

/**
 * kt-CSLDS while the scan runs. The newest few frames are open, and each new one takes three steps.
 *
 * <ol>
 *   <li>A Kalman filter predicts its states with A, and corrects them by its samples. C turns them into a first image.
 *   <li>ADMM refines the open frames, as offline, with what each block of pixels has looked like as the prior.
 *   <li>The oldest open frame closes. C, A and the blocks learn from it, and forget a little of the earlier ones.
 * </ol>
 */
@Component(service = OnlineSolver.class)
@PluginName("kt-cslds-online")
public final class OnlineKtCslds implements OnlineSolver {
    static final Parameter<Integer> ORDER = Parameter.integer("order", 12, 1, 64, "the number of states, d");
    static final Parameter<String> KALMAN = Parameter.choice(
            "kalman",
            "fitted",
            List.of("fitted", "still", "off"),
            "the filter's A: fitted or the identity; off starts each frame from the one before");
    static final Parameter<Double> MEMORY =
            Parameter.real("memory", 50, 4, 10_000, "the frames over which C and A forget all but 1/e");
    static final Parameter<Double> BLOCK_MEMORY =
            Parameter.real("block-memory", 20, 2, 10_000, "the same for what the blocks have looked like");
    static final Parameter<Integer> BLOCK = Parameter.integer("block", 6, 2, 12, "the side of a block, in pixels");
    static final Parameter<Integer> GRIDS =
            Parameter.integer("grids", 3, 1, 8, "the shifted grids of blocks, which the iterations take in turn");
    static final Parameter<Integer> OPEN = Parameter.integer(
            "open-frames", 3, 1, 32, "the newest frames that are still refined; more if the lag needs them");
    static final Parameter<Optional<Integer>> ITERATIONS =
            Parameter.autoInteger("iterations", 1, 1000, "ADMM iterations on the open frames, for each new frame");
    static final Parameter<List<String>> PRIORS = Parameter.plugins(
            "frame-priors", Prior.class, "temporal-tv,joint-tv", "more priors, on the open frames and the one before");
    static final Parameter<Optional<Double>> LEVEL =
            Parameter.autoReal("frame-level", 1e-6, 100, "the unit of the priors' thresholds");

    @Override
    public String description() {
        return "kt-CSLDS frame by frame: a Kalman filter on a system that is learnt as the scan runs";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                ORDER, KALMAN, MEMORY, BLOCK_MEMORY, BLOCK, GRIDS, OPEN, ITERATIONS, PRIORS, LEVEL, Settings.NOISE);
    }

    @Override
    public List<Preset> presets() {
        return List.of(
                new Preset("fast", "for short frame times", Map.of("iterations", "2", "grids", "2", "order", "8")),
                new Preset(
                        "best",
                        "for a fast machine",
                        Map.of("iterations", "8", "grids", "4", "block", "8", "open-frames", "5", "order", "20")));
    }

    @Override
    public Tracker start(Scan warmUp, int lag, Context context) {
        return new OnlineRun(warmUp, lag, context);
    }

    @Override
    public long bytesNeeded(Shape frame, int coils, int lag, Context context) {
        int open = OnlineRun.openFrames(lag, context);
        int images = 3 * context.get(ORDER)
                + 16
                + 6 * coils
                + open * (2 + 12 * context.workers().count());
        return frame.withFrames(images).bytes()
                + BlockMemory.bytesNeeded(frame, context.get(BLOCK), context.get(GRIDS));
    }
}
