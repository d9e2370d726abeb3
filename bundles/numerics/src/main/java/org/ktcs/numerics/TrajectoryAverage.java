package org.ktcs.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.plugin.Workers;

/** For each coil, the still image that fits the samples of all frames best, with each weighted by its area of k-space. */
final class TrajectoryAverage {
    private static final int STEPS = 6;
    // Holds down what the samples hardly see, such as the corners of k-space.
    private static final float RIDGE = 0.005f;

    private TrajectoryAverage() {}

    static Cine coilImages(Samples samples, Trajectory trajectory, Workers workers) {
        Shape shape = samples.shape();
        float[][] areas = new Density(shape).areas(trajectory, 0, shape.frames());
        NufftGrid grid = new NufftGrid(shape.rows(), shape.columns(), NufftGrid.FAST);
        Stencils[] weighted = new Stencils[shape.frames()];
        workers.forEach(
                weighted.length,
                (t, worker) -> weighted[t] = grid.stencils(trajectory.kx(t), trajectory.ky(t), areas[t]));
        Toeplitz normal = new Toeplitz(trajectory, areas);
        List<Nufft> transforms = new ArrayList<>();
        List<BiConsumer<ComplexMatrix, ComplexMatrix>> products = new ArrayList<>();
        for (int worker = 0; worker < workers.count(); worker++) {
            transforms.add(new Nufft(grid));
            products.add(normal.newProduct());
        }
        ComplexMatrix[] images = new ComplexMatrix[samples.coils()];
        workers.forEach(images.length, (coil, worker) -> {
            Nufft nufft = transforms.get(worker);
            nufft.begin();
            for (int t = 0; t < weighted.length; t++) {
                nufft.add(samples.frame(t).re()[coil], samples.frame(t).im()[coil], weighted[t]);
            }
            ComplexMatrix gridded = new ComplexMatrix(shape.rows(), shape.columns());
            nufft.finish(gridded);
            images[coil] = ConjugateGradients.solve(products.get(worker), RIDGE, gridded, STEPS);
        });
        return new Cine(List.of(images));
    }
}
