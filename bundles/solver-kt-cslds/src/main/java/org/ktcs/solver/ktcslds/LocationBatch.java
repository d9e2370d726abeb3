package org.ktcs.solver.ktcslds;

import java.util.Arrays;
import org.ktcs.api.data.KSpace;
import org.ktcs.numerics.Rows;

/** The share of {@link ObservationStep} that belongs to a run of sampled locations, with their multipliers U. */
final class LocationBatch {
    private final int first;
    private final int count;
    private final float[] rho;
    private final float[][][] b;
    private final float[][][] multipliers;
    private final LocationSystems systems;

    /** The right-hand sides b are indexed as [channel][state][lane]. */
    LocationBatch(int first, int count, float[] rho, float[][][] b, LocationSystems systems) {
        this.first = first;
        this.count = count;
        this.rho = rho;
        this.b = b;
        this.systems = systems;
        multipliers = new float[b.length][][];
        for (int channel = 0; channel < b.length; channel++) {
            multipliers[channel] = Rows.zeros(b[0].length, rho.length);
        }
    }

    /**
     * Replaces the batch's values V = F S C by their correction, W - U' - V, where U' = V + U - W.
     *
     * @param rows scratch space: a row of lanes for each state, and one more
     */
    void correct(KSpace values, float[][] rows) {
        int order = b[0].length;
        float[] v = rows[order];
        Arrays.fill(v, count, v.length, 0);
        for (int channel = 0; channel < b.length; channel++) {
            float[][] u = multipliers[channel];
            for (int j = 0; j < order; j++) {
                System.arraycopy(Columns.channel(values.samples(j), channel), first, v, 0, count);
                rightHandSide(rows[j], b[channel][j], v, u[j]);
            }
            systems.solve(rows, channel);
            for (int j = 0; j < order; j++) {
                float[] value = Columns.channel(values.samples(j), channel);
                System.arraycopy(value, first, v, 0, count);
                update(u[j], v, rows[j]);
                System.arraycopy(v, 0, value, first, count);
            }
        }
    }

    private void rightHandSide(float[] r, float[] data, float[] v, float[] u) {
        float[] penalty = rho;
        for (int i = 0; i < r.length; i++) {
            r[i] = data[i] + penalty[i] * (v[i] + u[i]);
        }
    }

    private static void update(float[] u, float[] v, float[] w) {
        for (int i = 0; i < u.length; i++) {
            float miss = v[i] - w[i];
            float next = u[i] + miss;
            u[i] = next;
            v[i] = -miss - next;
        }
    }
}
