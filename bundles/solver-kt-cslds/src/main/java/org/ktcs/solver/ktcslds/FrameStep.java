package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.numerics.DataTerm;

/**
 * The data step where the unknowns are the frames y themselves, so that each sample is a system of its own. With the
 * sample's weight w and the penalty rho:
 *
 * <pre>
 *   W  = (w z + rho (A y + U)) / (w + rho)
 *   U' = U + A y - W                         = w / (w + rho) (A y + U - z)
 *   y' = y + A^H (W - U' - A y)              = y + A^H (U - 2 U')
 * </pre>
 */
final class FrameStep implements DataStep {
    private final DataTerm data;
    private final Penalty penalty;
    private final Samples multipliers;
    private final Samples work;
    private final float[][] weights;
    private final float[][] noiseGains;
    private final float[][] trust;
    private float heaviest = Float.MIN_NORMAL;
    private float leastGain = 1;

    /** Turns one channel's A y into what A^H is applied to, and U into U'. */
    @FunctionalInterface
    private interface Update {
        void apply(float[] encoded, float[] multiplier, float[] z, float[] trust);
    }

    FrameStep(WorkingForm form, Penalty penalty) {
        this(form, form.data(), penalty);
    }

    /** The step of other samples in the same form. */
    FrameStep(WorkingForm form, DataTerm data, Penalty penalty) {
        this.data = data;
        this.penalty = penalty;
        multipliers = data.operator().newSamples();
        work = data.operator().newSamples();
        int frames = work.shape().frames();
        weights = new float[frames][];
        noiseGains = new float[frames][];
        trust = new float[frames][];
        Optional<KSpace> onGrid = work.onGrid();
        for (int t = 0; t < frames; t++) {
            weights[t] = data.weights(t);
            trust[t] = new float[weights[t].length];
            noiseGains[t] = new float[weights[t].length];
            Arrays.fill(noiseGains[t], 1);
            if (onGrid.isPresent()) {
                writeGains(form, onGrid.get().pattern().locations(t), noiseGains[t]);
            }
            noteExtremes(weights[t], noiseGains[t]);
        }
    }

    private void noteExtremes(float[] w, float[] gains) {
        for (int i = 0; i < w.length; i++) {
            heaviest = w[i] > heaviest ? w[i] : heaviest;
            leastGain = gains[i] < leastGain ? gains[i] : leastGain;
        }
    }

    private static void writeGains(WorkingForm form, int[] locations, float[] gains) {
        for (int i = 0; i < gains.length; i++) {
            gains[i] = form.noiseGain(locations[i]);
        }
    }

    @Override
    public void apply(Cine video, float level) {
        stableWith(0).apply(video, level);
    }

    /**
     * The same step for iterations with momentum m. Where a sample's trust is above 1.5 - m, U must go only a part of the way
     * to U', or it would swing up.
     */
    DataStep stableWith(float momentum) {
        return (video, level) -> {
            float mostTrust = heaviest / (heaviest + penalty.floor() + penalty.noiseAt(level) * leastGain);
            float part = Math.min(1, (1.5f - momentum) / mostTrust);
            step(video, level, (encoded, multiplier, z, trust) -> iterate(encoded, multiplier, z, trust, part));
        };
    }

    /** Ends the iterations with y' = y + A^H (W - A y): each sample moves to the measured one, as far as the noise allows. */
    void putSamplesBack(Cine video, float level) {
        step(video, level, FrameStep::moveToW);
    }

    private void step(Cine video, float level, Update update) {
        data.operator().correct(video, work, t -> {
            findTrust(trust[t], weights[t], penalty.floor(), penalty.noiseAt(level), noiseGains[t]);
            for (int channel = 0; channel < 2 * work.coils(); channel++) {
                update.apply(
                        Columns.channel(work.frame(t), channel),
                        Columns.channel(multipliers.frame(t), channel),
                        Columns.channel(data.samples().frame(t), channel),
                        trust[t]);
            }
        });
    }

    private static void findTrust(float[] trust, float[] w, float floor, float noise, float[] gain) {
        for (int i = 0; i < trust.length; i++) {
            float rho = floor + noise * gain[i];
            trust[i] = w[i] / (w[i] + rho);
        }
    }

    private static void iterate(float[] encoded, float[] multiplier, float[] z, float[] trust, float relaxation) {
        for (int i = 0; i < encoded.length; i++) {
            float u = multiplier[i];
            float next = u + relaxation * (trust[i] * (encoded[i] + u - z[i]) - u);
            encoded[i] = u - 2 * next;
            multiplier[i] = next;
        }
    }

    private static void moveToW(float[] encoded, float[] multiplier, float[] z, float[] trust) {
        for (int i = 0; i < encoded.length; i++) {
            float u = multiplier[i];
            encoded[i] = u - trust[i] * (encoded[i] + u - z[i]);
        }
    }
}
