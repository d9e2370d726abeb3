package org.ktcs.priors;

import java.util.List;
import java.util.Optional;
import java.util.Stack;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/**
 * Tissue keeps its brightness as it moves. In the box that holds the video's motion, optical flow gives the warp W(t) from
 * each frame to the next, and their sum the warp V(t) that holds the tissue still. A call takes two steps there:
 *
 * <pre>
 *   y -= K^T clip(K y / 4, weight x level),   K y = y(t + 1) - W(t) y(t)     total variation along the flow
 *   y += V^T (lowRank(V y) - V y)                                            blocks that follow the motion
 * </pre>
 *
 * Both see the frames without their own smooth phase, which flowing blood turns. The flow and that phase are found again
 * every few calls, as the images improve.
 */
@Component(service = Prior.class)
@PluginName("motion")
public final class MotionCompensation implements Prior {
    private static final Parameter<Double> WEIGHT =
            Parameter.real("weight", 0.22, 0, 1000, "the threshold of changes along the flow, in levels");
    private static final Parameter<Double> RANK_WEIGHT =
            Parameter.real("rank-weight", 0.5, 0, 1000, "the threshold of low rank in the aligned frames, in levels");
    private static final Parameter<Integer> REFRESH =
            Parameter.integer("refresh", 10, 1, 100_000, "the calls after which the motion is estimated again");

    @Override
    public String description() {
        return "Few changes and low rank along the estimated motion, for frames";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHT, RANK_WEIGHT, REFRESH);
    }

    @Override
    public Denoiser plan(Stack stack, Context context) {
        if (!stack.inTimeOrder()) {
            throw new InputException("motion needs frames in time order; name it in frame-priors, not in priors");
        }
        return new Steps(stack, context);
    }

    private static final class Steps implements Denoiser {
        private final Stack stack;
        private final Context context;
        private Optional<MovingPart> moving = Optional.empty();
        private int calls;

        Steps(Stack stack, Context context) {
            this.stack = stack;
            this.context = context;
        }

        @Override
        public void apply(Cine video, float level) {
            if (calls++ % context.get(REFRESH) == 0) {
                Optional<Box> box = Box.ofMotion(video);
                if (box.isEmpty() || moving.isEmpty() || !moving.get().box().holdsMostOf(box.get())) {
                    // The old one's room is free before the new one takes its own.
                    moving = Optional.empty();
                    moving = box.map(found -> new MovingPart(
                            found, stack, context.get(RANK_WEIGHT).floatValue(), context));
                }
                moving.ifPresent(part -> part.estimate(video));
            }
            moving.ifPresent(part -> part.denoise(video, context.get(WEIGHT).floatValue(), level));
        }
    }
}
