package org.ktcs.sampling;

import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.TrajectoryStrategy;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Arms from the centre of k-space to its edge, each a golden angle past the last. The acceleration sets their turns. */
@Component(service = SamplingStrategy.class)
@PluginName("spiral")
public final class SpiralSampling implements TrajectoryStrategy {
    /** An arm has an end at the centre, so the golden section is that of the whole circle: 137.5 degrees. */
    private static final double STEP = 2 * Math.PI / (Readout.GOLDEN_RATIO * Readout.GOLDEN_RATIO);
    /** An arm's length where the user names no count, in widths of k-space. */
    private static final double USUAL_LENGTH = 3;

    private static final Parameter<Optional<Integer>> ARMS = Parameter.autoInteger(
            "arms", 1, 1 << 12, "the arms of a frame; auto makes each about 3 times as long as k-space is wide");
    private static final Parameter<Double> POWER = Parameter.real(
            "radius-power",
            2,
            1,
            8,
            "the radius grows as the angle to this power: 1 spaces the turns evenly, and more crowds them at the centre");

    @Override
    public String description() {
        return "Spiral arms from the centre of k-space, denser there, at the golden angle";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ARMS, POWER);
    }

    @Override
    public Trajectory trajectory(Shape shape, double acceleration, Context context) {
        double full = Readout.fullLength(shape);
        Budget.count(full, "widths of k-space", acceleration);
        // What rounds to one width is a half or more, so one arm always reaches the edge.
        double length = full / acceleration;
        int arms = context.get(ARMS).orElse((int) Math.max(1, Math.round(length / USUAL_LENGTH)));
        int most = (int) (length / SpiralArm.RADIUS);
        if (arms > most) {
            throw new InputException("at this acceleration only " + most
                    + " arms a frame reach the edge of k-space, not arms=" + arms + "; lower one of the two");
        }
        context.resolved(ARMS, Integer.toString(arms));
        return SpiralArm.ofLength(length / arms, context.get(POWER))
                .sampled(Readout.samplesPerCycle(shape))
                .turned(shape, arms, STEP);
    }
}
