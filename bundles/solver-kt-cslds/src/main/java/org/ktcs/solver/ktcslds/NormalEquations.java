package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.KSpace;
import org.ktcs.numerics.Matrices;
import org.ktcs.numerics.Rows;
import org.ktcs.numerics.ScanOperator;
import org.ktcs.numerics.SymmetricBatch;

/** Builds G, b and rho of {@link ObservationStep} for a batch of locations. Each worker has one. */
final class NormalEquations {
    private final WorkingForm form;
    private final SampledLocations sampled;
    private final float[][] states;
    private final float[][] outerProducts;
    private final KSpace samples;
    private final float[][] sampleWeights;
    /** The frames that sampled the batch, and for each its weight and its weighted sample in every lane. */
    private final int[] frames;

    private final float[][] weights;
    private final float[][] values;
    private final float[] coefficients;
    private final float[][] terms;
    private final float[][] gramOfLane;
    private int frameCount;

    NormalEquations(WorkingForm form, SampledLocations sampled, float[][] states, float[][] outerProducts) {
        this.form = form;
        this.sampled = sampled;
        this.states = states;
        this.outerProducts = outerProducts;
        samples = form.data().samples().onGrid().orElseThrow();
        frames = new int[outerProducts.length];
        sampleWeights = new float[frames.length][];
        for (int t = 0; t < frames.length; t++) {
            sampleWeights[t] = form.data().weights(t);
        }
        weights = Rows.zeros(frames.length, sampled.lanes());
        values = Rows.zeros(frames.length, sampled.lanes());
        coefficients = new float[frames.length];
        terms = new float[frames.length][];
        gramOfLane = Rows.zeros(form.is(ScanOperator.Form.LINES) ? 1 : sampled.lanes(), outerProducts[0].length);
    }

    /** For each frame, the lower triangle of x(t) x(t)^T. */
    static float[][] outerProducts(float[][] states) {
        float[][] products = Rows.zeros(states[0].length, states.length * (states.length + 1) / 2);
        float[] state = new float[states.length];
        for (int t = 0; t < products.length; t++) {
            int next = 0;
            for (int i = 0; i < states.length; i++) {
                state[i] = states[i][t];
                for (int j = 0; j <= i; j++) {
                    products[t][next++] = state[i] * state[j];
                }
            }
        }
        return products;
    }

    LocationBatch build(int batch, Penalty penalty, float level, boolean exact) {
        findFrames(batch);
        float[] rho = new float[sampled.lanes()];
        Arrays.fill(rho, 1);
        for (int lane = 0; lane < sampled.used(batch); lane++) {
            rho[lane] = penalty.floor()
                    + penalty.noiseAt(level) * form.noiseGain(sampled.locations()[batch * rho.length + lane]);
        }
        float[][][] b = new float[2 * samples.coils()][][];
        for (int channel = 0; channel < b.length; channel++) {
            b[channel] = rightHandSide(batch, channel);
        }
        for (int lane = 0; lane < gramOfLane.length; lane++) {
            sumGram(lane);
        }
        LocationSystems systems;
        if (form.is(ScanOperator.Form.LINES)) {
            systems = LocationSystems.shared(gramOfLane[0], rho[0], states.length, rho.length);
        } else {
            SymmetricBatch matrices = new SymmetricBatch(states.length, rho.length);
            Matrices.transpose(gramOfLane, 1, matrices.lowerTriangle());
            for (int j = 0; j < states.length; j++) {
                Rows.addScaled(matrices.entry(j, j), 1, rho);
            }
            systems = exact
                    ? LocationSystems.factored(matrices)
                    : LocationSystems.proxLinear(matrices, states, rho, b.length);
        }
        return new LocationBatch(batch * rho.length, sampled.used(batch), rho, b, systems);
    }

    private void findFrames(int batch) {
        frameCount = 0;
        for (int t = 0; t < frames.length; t++) {
            if (spread(t, batch, sampleWeights[t], weights[frameCount])) {
                frames[frameCount++] = t;
            }
        }
    }

    /** Lays one value for each of a frame's samples out in the batch's lanes, and says whether it has any there. */
    private boolean spread(int t, int batch, float[] perSample, float[] lanes) {
        int[] locations = samples.pattern().locations(t);
        int first = sampled.firstIn(locations, batch);
        int end = sampled.firstIn(locations, batch + 1);
        if (end - first == lanes.length) {
            System.arraycopy(perSample, first, lanes, 0, lanes.length);
        } else {
            Arrays.fill(lanes, 0);
            for (int i = first; i < end; i++) {
                lanes[sampled.lane(locations[i], batch)] = perSample[i];
            }
        }
        return end > first;
    }

    private float[][] rightHandSide(int batch, int channel) {
        for (int i = 0; i < frameCount; i++) {
            spread(frames[i], batch, Columns.channel(samples.samples(frames[i]), channel), values[i]);
            Rows.multiply(values[i], values[i], weights[i]);
        }
        float[][] b = Rows.zeros(states.length, sampled.lanes());
        for (int j = 0; j < states.length; j++) {
            for (int i = 0; i < frameCount; i++) {
                coefficients[i] = states[j][frames[i]];
            }
            Rows.addCombination(b[j], coefficients, values, frameCount);
        }
        return b;
    }

    private void sumGram(int lane) {
        int count = 0;
        for (int i = 0; i < frameCount; i++) {
            if (weights[i][lane] > 0) {
                coefficients[count] = weights[i][lane];
                terms[count++] = outerProducts[frames[i]];
            }
        }
        Rows.combine(gramOfLane[lane], coefficients, terms, count);
    }
}
