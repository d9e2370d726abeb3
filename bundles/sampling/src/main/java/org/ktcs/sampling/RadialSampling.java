package org.ktcs.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.algorithm.SamplingStrategy;
import org.ktcs.api.algorithm.TrajectoryStrategy;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.osgi.service.component.annotations.Component;

/** Spokes through the centre of k-space, each a golden angle past the last, so that any run of them is evenly spread. */
@Component(service = SamplingStrategy.class)
@PluginName("radial")
public final class RadialSampling implements TrajectoryStrategy {
    private static final List<String> ANGLES = Stream.concat(
                    Stream.of("golden", "small-golden", "tiny-golden"),
                    IntStream.rangeClosed(3, 10).mapToObj(order -> "tiny-golden-" + order))
            .toList();
    private static final Parameter<String> ANGLE =
            Parameter.choice("angle", "golden", ANGLES, "the turn from one spoke to the next");

    @Override
    public String description() {
        return "Spokes through the centre of k-space, at the golden angle or a tiny golden angle";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ANGLE);
    }

    @Override
    public Trajectory trajectory(Shape shape, double acceleration, Context context) {
        int spokes = Budget.count(Readout.fullLength(shape), "spokes", acceleration);
        int samples = Readout.samplesPerCycle(shape);
        double[] x = new double[samples];
        Arrays.setAll(x, i -> (double) i / samples - 0.5);
        double step = Math.toRadians(SpokeAngle.parse(context.get(ANGLE)).degrees());
        return new Readout(x, new double[samples]).turned(shape, spokes, step);
    }
}
