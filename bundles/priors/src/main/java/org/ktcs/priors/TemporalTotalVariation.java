package org.ktcs.priors;

import java.util.List;
import java.util.Stack;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Periodicity;
import org.osgi.service.component.annotations.Component;

/**
 * A pixel seldom changes from one frame to the next: the sum of |y(t + 1) - y(t)|, with time periodic only if the
 * video shows it to be. A call takes the
 * first projected step on the dual of the proximal map, y -= D^T clip(D y / 4, weight x level).
 */
@Component(service = Prior.class)
@PluginName("temporal-tv")
public final class TemporalTotalVariation implements Prior {
    // 1 / |D|^2, the longest stable step.
    private static final float STEP = 0.25f;
    private static final Parameter<Double> WEIGHT = Parameter.real("weight", 0.12, 0, 1000, "the threshold, in levels");

    @Override
    public String description() {
        return "Total variation along time, for frames";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHT);
    }

    @Override
    public Denoiser plan(Stack stack, Context context) {
        if (!stack.inTimeOrder()) {
            throw new InputException("temporal-tv needs frames in time order; name it in frame-priors, not in priors");
        }
        float weight = context.get(WEIGHT).floatValue();
        int parts = Planes.parts(stack);
        Workers workers = context.workers();
        float[][][][] flows =
                new float[workers.count()][3][Planes.BAND][stack.shape().columns()];
        Periodicity time = new Periodicity(stack.shape());
        return (video, level) -> {
            boolean periodic = time.closes(video);
            workers.forEach(
                    parts * Planes.ceilDiv(stack.shape().rows(), Planes.BAND),
                    (index, worker) -> smooth(
                            video,
                            index % parts,
                            index / parts * Planes.BAND,
                            weight * level,
                            periodic,
                            flows[worker]));
        };
    }

    private static void smooth(Cine video, int part, int top, float limit, boolean periodic, float[][][] flows) {
        int last = video.shape().frames() - 1;
        int height = Math.min(Planes.BAND, video.shape().rows() - top);
        float[][] wrapping = flows[2];
        for (int row = 0; row < height; row++) {
            flow(
                    wrapping[row],
                    Planes.of(video, last, part)[top + row],
                    Planes.of(video, 0, part)[top + row],
                    periodic ? limit : 0);
        }
        float[][] toEarlier = wrapping;
        for (int t = 0; t <= last; t++) {
            float[][] now = Planes.of(video, t, part);
            float[][] next = Planes.of(video, Math.min(t + 1, last), part);
            float[][] fromLater = t == last ? wrapping : flows[t % 2];
            for (int row = 0; row < height; row++) {
                if (t < last) {
                    flow(fromLater[row], now[top + row], next[top + row], limit);
                }
                exchange(now[top + row], fromLater[row], toEarlier[row]);
            }
            toEarlier = fromLater;
        }
    }

    // clip(x, l) = (|x + l| - |x - l|) / 2, which vectorises better than min and max.
    private static void flow(float[] flow, float[] now, float[] next, float limit) {
        for (int i = 0; i < flow.length; i++) {
            float step = STEP * (next[i] - now[i]);
            flow[i] = 0.5f * (Math.abs(step + limit) - Math.abs(step - limit));
        }
    }

    private static void exchange(float[] now, float[] fromLater, float[] toEarlier) {
        for (int i = 0; i < now.length; i++) {
            now[i] += fromLater[i] - toEarlier[i];
        }
    }
}
