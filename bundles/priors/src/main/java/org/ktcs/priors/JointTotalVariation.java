package org.ktcs.priors;

import java.util.Arrays;
import java.util.List;
import java.util.Stack;
import org.ktcs.api.algorithm.Prior;
import org.ktcs.api.data.Cine;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.numerics.Rows;
import org.osgi.service.component.annotations.Component;

/**
 * The images have their edges in the same few places: the sum, over pixels, of |D C|, the norm of all their spatial
 * differences there. A call takes the first projected step on the dual of the proximal map, C -= D^T w D C, with
 * w = min(t / |D C|, 1/8). The threshold t is weight x level x the root of the number of images.
 */
@Component(service = Prior.class)
@PluginName("joint-tv")
public final class JointTotalVariation implements Prior {
    // 1 / |D|^2, the longest stable step.
    private static final float STEP = 0.125f;
    private static final Parameter<Double> WEIGHT = Parameter.real("weight", 0.06, 0, 1000, "the threshold, in levels");

    @Override
    public String description() {
        return "Spatial total variation, with edges shared by all images";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHT);
    }

    @Override
    public Denoiser plan(Stack stack, Context context) {
        float weight = (float) (context.get(WEIGHT) * Math.sqrt(stack.shape().frames()));
        return new Diffusion(stack, weight, context.workers());
    }

    private static final class Diffusion implements Denoiser {
        private final Stack stack;
        private final float weight;
        private final Workers workers;
        private final float[][] conductance;
        private final float[][][] scratch;

        Diffusion(Stack stack, float weight, Workers workers) {
            this.stack = stack;
            this.weight = weight;
            this.workers = workers;
            conductance = Rows.zeros(stack.shape().rows(), stack.shape().columns());
            scratch = new float[workers.count()][4][stack.shape().columns()];
        }

        @Override
        public void apply(Cine images, float level) {
            for (int each = 0; each < Planes.parts(stack); each++) {
                int part = each;
                workers.forEach(
                        Planes.ceilDiv(conductance.length, Planes.BAND),
                        (band, worker) -> weigh(images, part, band * Planes.BAND, weight * level, scratch[worker]));
                workers.forEach(
                        stack.shape().frames(), (j, worker) -> diffuse(Planes.of(images, j, part), scratch[worker]));
            }
        }

        private void weigh(Cine images, int part, int top, float threshold, float[][] rows) {
            int end = Math.min(top + Planes.BAND, conductance.length);
            for (int row = top; row < end; row++) {
                Arrays.fill(conductance[row], Float.MIN_NORMAL);
            }
            for (int j = 0; j < stack.shape().frames(); j++) {
                float[][] plane = Planes.of(images, j, part);
                for (int row = top; row < end; row++) {
                    rightNeighbours(plane[row], rows[0]);
                    addSquaredDifferences(
                            conductance[row], plane[row], rows[0], plane[Math.min(row + 1, plane.length - 1)]);
                }
            }
            for (int row = top; row < end; row++) {
                toConductance(conductance[row], threshold);
            }
        }

        private static void addSquaredDifferences(float[] sum, float[] here, float[] right, float[] below) {
            for (int i = 0; i < sum.length; i++) {
                float across = right[i] - here[i];
                float down = below[i] - here[i];
                sum[i] += across * across + down * down;
            }
        }

        private static void toConductance(float[] squares, float threshold) {
            for (int i = 0; i < squares.length; i++) {
                squares[i] = Math.min(threshold / (float) Math.sqrt(squares[i]), STEP);
            }
        }

        private void diffuse(float[][] plane, float[][] rows) {
            float[] fromRight = rows[0];
            float[] toLeft = rows[1];
            Arrays.fill(rows[3], 0);
            toLeft[0] = 0;
            for (int row = 0; row < plane.length; row++) {
                float[] fromBelow = rows[2 + row % 2];
                float[] toAbove = rows[3 - row % 2];
                rightNeighbours(plane[row], fromRight);
                Rows.weightedDifference(fromRight, conductance[row], fromRight, plane[row]);
                Rows.weightedDifference(
                        fromBelow, conductance[row], plane[Math.min(row + 1, plane.length - 1)], plane[row]);
                System.arraycopy(fromRight, 0, toLeft, 1, toLeft.length - 1);
                exchange(plane[row], fromRight, toLeft, fromBelow, toAbove);
            }
        }

        private static void rightNeighbours(float[] row, float[] neighbours) {
            System.arraycopy(row, 1, neighbours, 0, row.length - 1);
            neighbours[row.length - 1] = row[row.length - 1];
        }

        private static void exchange(
                float[] row, float[] fromRight, float[] toLeft, float[] fromBelow, float[] toAbove) {
            for (int i = 0; i < row.length; i++) {
                row[i] += (fromRight[i] - toLeft[i]) + (fromBelow[i] - toAbove[i]);
            }
        }
    }
}
