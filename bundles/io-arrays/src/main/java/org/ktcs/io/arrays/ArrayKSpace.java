package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;

/** A stored array as k-space. Only the measured samples are kept, and rows without any are not read. */
final class ArrayKSpace implements RawSeries {
    /** A gap between measured rows that is shorter than this costs less to read than to skip. */
    private static final int GAP_PIXELS = 512;

    private final Described described;
    private final StoredArray array;
    private final Optional<StoredArray> pattern;
    private final Optional<ComplexMatrix> noiseCovariance;
    private final SeriesInfo info;
    private long mostSamples = -1;

    /** The first slice's pattern, which counting finds anyway, and which often serves every slice. */
    private @Nullable SamplingPattern firstPattern;

    ArrayKSpace(
            Described described,
            StoredArray array,
            Optional<StoredArray> pattern,
            Optional<ComplexMatrix> noiseCovariance,
            int number) {
        this.described = described;
        this.noiseCovariance = noiseCovariance;
        this.array = array;
        this.pattern = pattern;
        info = array.info(number);
    }

    /** What its axes mean, which its coil maps follow. */
    Described described() {
        return described;
    }

    @Override
    public SeriesInfo info() {
        return info;
    }

    @Override
    public int coils() {
        return array.layout().coils();
    }

    @Override
    public synchronized long samplesPerSlice() {
        if (mostSamples < 0) {
            try {
                mostSamples = countSamples();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return mostSamples;
    }

    private long countSamples() throws IOException {
        Shape shape = info.shape();
        long all = (long) shape.frames() * shape.pixels();
        // The bound serves where no result could be held anyway, and where counting would read every slice twice.
        boolean boundIsHarmless = Sizes.fit(8 * bytesFor(all));
        if (!Sizes.fit(shape.bytes()) || (pattern.isEmpty() && maskSlices() > 1 && boundIsHarmless)) {
            return all;
        }
        long most = 0;
        // In a packed array the first slice stands for all. Reading another checks the heap again.
        int counted = pattern.orElse(array).planes().isPacked() ? 1 : maskSlices();
        for (int slice = 0; slice < counted; slice++) {
            most = Math.max(most, patternOf(slice).sampleCount());
        }
        return most;
    }

    private int maskSlices() {
        return pattern.orElse(array).layout().slices();
    }

    private long bytesFor(long samples) {
        return samples * (2L * Float.BYTES * coils() + Integer.BYTES);
    }

    private synchronized SamplingPattern patternOf(int slice) throws IOException {
        if (slice > 0 && maskSlices() > 1) {
            return findPattern(slice);
        }
        if (firstPattern == null) {
            firstPattern = findPattern(0);
        }
        return firstPattern;
    }

    private SamplingPattern findPattern(int slice) throws IOException {
        Shape shape = info.shape();
        Sizes.requireHeap(array.source(), shape.toString(), shape.bytes());
        Mask mask = new Mask(pattern.orElse(array), shape, pattern.isPresent());
        int[][] locations = new int[shape.frames()][];
        for (int t = 0; t < locations.length; t++) {
            locations[t] = mask.locations(slice, t);
        }
        return new SamplingPattern(shape, locations);
    }

    @Override
    public RawSlice read(int slice) throws IOException {
        SamplingPattern measured =
                patternOf(Objects.checkIndex(slice, array.layout().slices()));
        Sizes.requireHeap(array.source(), "one slice's samples", bytesFor(measured.sampleCount()));
        KSpace kSpace = new KSpace(measured, coils());
        float[] pairs = array.newPlane();
        for (int t = 0; t < info.shape().frames(); t++) {
            int[] locations = measured.locations(t);
            int[] runs = runsOfRows(locations, info.shape());
            ComplexMatrix samples = kSpace.samples(t);
            for (int coil = 0; coil < coils(); coil++) {
                Planes.Plane plane = new Planes.Plane(slice, t, coil);
                for (int run = 0; run < runs.length; run += 2) {
                    array.planes().read(plane, runs[run], runs[run + 1] - runs[run], pairs);
                }
                int bad = gather(pairs, locations, samples.re()[coil], samples.im()[coil]);
                if (bad >= 0) {
                    throw array.notFinite(plane, pairs, bad);
                }
            }
        }
        return new RawSlice(kSpace, noiseCovariance.map(ComplexMatrix::copy), Optional.empty());
    }

    /** The first row and the row after the last of each run of rows that must be read. */
    private static int[] runsOfRows(int[] locations, Shape shape) {
        int columns = shape.columns();
        int[] runs = new int[2 * shape.rows()];
        int count = 0;
        int readUpTo = 0;
        for (int location : locations) {
            if (location >= readUpTo) {
                int row = location / columns;
                if (count == 0 || row * columns - readUpTo > GAP_PIXELS) {
                    runs[count] = row;
                    count += 2;
                }
                runs[count - 1] = row + 1;
                readUpTo = (row + 1) * columns;
            }
        }
        return Arrays.copyOf(runs, count);
    }

    /** Returns the first location whose value is not finite, or -1. */
    private static int gather(float[] pairs, int[] locations, float[] re, float[] im) {
        for (int i = 0; i < locations.length; i++) {
            re[i] = pairs[2 * locations[i]];
            im[i] = pairs[2 * locations[i] + 1];
            if (!StoredArray.isFinite(re[i], im[i])) {
                return locations[i];
            }
        }
        return -1;
    }
}
