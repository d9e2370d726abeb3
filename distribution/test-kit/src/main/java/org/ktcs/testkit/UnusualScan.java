package org.ktcs.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.algorithm.Problem;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/**
 * A scan that no {@link Problem} can hold, with its answer.
 *
 * @param truth with the rows of all sets of maps
 */
record UnusualScan(Scan scan, Cine truth) {
    private static final double GOLDEN_ANGLE = Math.PI * (Math.sqrt(5) - 1) / 2;

    /** Golden-angle spokes, oversampled twice, or with some turns the arms of a spiral. One frame has none. */
    static UnusualScan offGrid(Shape shape, int readouts, int turns, int coils) {
        SyntheticProblem whole = new SyntheticScan(shape).coils(coils).build();
        int length = 2 * shape.columns() * Math.max(1, turns);
        float[][] kx = new float[shape.frames()][];
        float[][] ky = new float[shape.frames()][];
        for (int t = 0; t < shape.frames(); t++) {
            kx[t] = new float[t == 1 ? 0 : readouts * length];
            ky[t] = new float[kx[t].length];
            for (int i = 0; i < kx[t].length; i++) {
                int readout = t * readouts + i / length;
                double along = (double) (i % length) / length;
                double radius = turns == 0 ? along - 0.5 : along / 2;
                double angle = (turns == 0 ? 1 : 2) * GOLDEN_ANGLE * readout + 2 * Math.PI * turns * along;
                kx[t][i] = (float) (shape.columns() * radius * Math.cos(angle));
                ky[t][i] = (float) (shape.rows() * radius * Math.sin(angle));
            }
        }
        CoilMaps maps = whole.problem().maps();
        Samples samples = Samples.zeros(new Trajectory(shape, length, kx, ky), coils);
        for (int i = 0; i < shape.frames() * coils; i++) {
            int t = i / coils;
            ComplexMatrix values = samples.frame(t);
            int coil = i % coils;
            PlainEncoding.sum(
                    whole.truth().frame(t), maps.map(coil), kx[t], ky[t], values.re()[coil], values.im()[coil]);
        }
        return new UnusualScan(new Scan(samples, Sensitivities.of(maps), false, OptionalDouble.empty()), whole.truth());
    }

    /** Lines of two videos on top of each other, which two coils see with equal and with opposite signs. */
    static UnusualScan folded(Shape shape) {
        SyntheticProblem one = new SyntheticScan(shape).lines(2).build();
        List<CoilMaps> sets = List.of(maps(shape, 1), maps(shape, -1));
        Sensitivities maps = Sensitivities.of(sets);
        Cine truth = new Cine(new Shape(shape.frames(), 2 * shape.rows(), shape.columns()));
        KSpace samples = new KSpace(one.problem().pattern(), 2);
        for (int t = 0; t < shape.frames(); t++) {
            maps.part(truth.frame(t), 0).set(one.truth().frame(t));
            maps.part(truth.frame(t), 1).set(one.truth().frame(shape.frames() - 1 - t));
            for (int coil = 0; coil < 2; coil++) {
                ComplexMatrix seen = new ComplexMatrix(shape.rows(), shape.columns());
                for (int set = 0; set < 2; set++) {
                    PlainEncoding.addProduct(
                            maps.part(truth.frame(t), set), sets.get(set).map(coil), 1, seen);
                }
                samples.gather(
                        t,
                        coil,
                        PlainEncoding.forward(
                                seen,
                                CoilMaps.uniform(shape.rows(), shape.columns()).map(0)));
            }
        }
        return new UnusualScan(new Scan(Samples.of(samples), maps, false, OptionalDouble.empty()), truth);
    }

    private static CoilMaps maps(Shape shape, int signOfSecond) {
        Cine maps = new Cine(shape.withFrames(2));
        for (int row = 0; row < shape.rows(); row++) {
            Arrays.fill(maps.frame(0).re()[row], (float) Math.sqrt(0.5));
            Arrays.fill(maps.frame(1).re()[row], (float) (signOfSecond * Math.sqrt(0.5)));
        }
        return new CoilMaps(maps.frames());
    }
}
