package org.ktcs.numerics;

import java.util.List;
import org.ktcs.api.algorithm.Scan;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;

/** The mean of each k-space location over the frames that measured it, and zero where none did. */
public final class TimeAverage {
    private TimeAverage() {}

    /** The averaged k-space, as a new plane for each coil. */
    public static Cine kSpace(KSpace samples, Workers workers) {
        Shape shape = samples.shape();
        int[] visits = samples.pattern().visits();
        Cine planes = new Cine(shape.withFrames(samples.coils()));
        workers.forEach(samples.coils(), (coil, worker) -> {
            float[] re = new float[shape.pixels()];
            float[] im = new float[shape.pixels()];
            for (int t = 0; t < shape.frames(); t++) {
                addShare(re, samples.samples(t).re()[coil], samples.pattern().locations(t), visits);
                addShare(im, samples.samples(t).im()[coil], samples.pattern().locations(t), visits);
            }
            for (int row = 0; row < shape.rows(); row++) {
                System.arraycopy(re, row * shape.columns(), planes.frame(coil).re()[row], 0, shape.columns());
                System.arraycopy(im, row * shape.columns(), planes.frame(coil).im()[row], 0, shape.columns());
            }
        });
        return planes;
    }

    /** The averaged image, with the coils combined by their maps. */
    public static ComplexMatrix image(KSpace samples, CoilMaps maps, Workers workers) {
        return combined(coilImages(Samples.of(samples), workers), Sensitivities.of(maps));
    }

    /** A scan's averaged image, which may be shared with it. */
    public static ComplexMatrix image(Scan scan, Workers workers) {
        return scan.timeAverage().isPresent()
                ? scan.timeAverage().get()
                : combined(coilImages(scan.samples(), workers), scan.sensitivities());
    }

    /** Each coil's averaged image. Off the grid, that is the still image that fits the samples of all frames best. */
    public static Cine coilImages(Samples samples, Workers workers) {
        if (samples.trajectory().isPresent()) {
            return TrajectoryAverage.coilImages(samples, samples.trajectory().get(), workers);
        }
        Cine planes = kSpace(samples.onGrid().orElseThrow(), workers);
        List<Fft2> transforms = Fft2.forEachWorker(samples.shape(), workers);
        workers.forEach(
                samples.coils(), (coil, worker) -> transforms.get(worker).inverse(planes.frame(coil)));
        return planes;
    }

    /** The coils' images, combined by their maps into one that has the rows of all sets. */
    public static ComplexMatrix combined(Cine coilImages, Sensitivities sensitivities) {
        CoilMaps maps = sensitivities.stacked();
        ComplexMatrix image = new ComplexMatrix(maps.map(0).rows(), maps.map(0).columns());
        for (int coil = 0; coil < maps.coils(); coil++) {
            CoilView.addAdjoint(image, maps.map(coil), coilImages.frame(coil));
        }
        return image;
    }

    private static void addShare(float[] mean, float[] values, int[] locations, int[] visits) {
        for (int i = 0; i < locations.length; i++) {
            mean[locations[i]] += values[i] / (float) visits[locations[i]];
        }
    }
}
