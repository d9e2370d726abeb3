package org.ktcs.io.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.io.SeriesInfo;

/** A stored array as the spokes or arms of a scan off the grid. Those that are zero throughout were not measured. */
final class ArraySpokes implements RawSeries {
    private final StoredArray array;
    private final ArrayTrajectory trajectory;
    private final String kind;
    private final Optional<ComplexMatrix> noiseCovariance;
    private final int spokesPerFrame;
    private final SeriesInfo info;

    /** One readout's positions, and its samples in each coil. */
    private record Spoke(float[] kx, float[] ky, List<ComplexMatrix> coils, int row) {
        boolean isMeasured() {
            for (ComplexMatrix coil : coils) {
                for (int i = 0; i < kx.length; i++) {
                    if (coil.re()[row][i] != 0 || coil.im()[row][i] != 0) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    /** @param linesPerFrame the length of the frames into which all spokes are cut, in the place of the stored ones */
    ArraySpokes(
            StoredArray array,
            ArrayTrajectory trajectory,
            OptionalInt linesPerFrame,
            Optional<ComplexMatrix> noiseCovariance,
            int number)
            throws IOException {
        this.array = array;
        this.trajectory = trajectory;
        this.noiseCovariance = noiseCovariance;
        kind = trajectory.kind();
        Layout stored = array.layout();
        spokesPerFrame = linesPerFrame.orElse(stored.shape().rows());
        long spokes = (long) stored.shape().frames() * stored.shape().rows();
        if (spokes < spokesPerFrame) {
            throw new InputException(array.source() + ": its " + spokes + " spokes make no frame of " + spokesPerFrame
                    + "; give a smaller --lines-per-frame");
        }
        Layout images = Layout.checked(
                array.source(),
                stored.slices(),
                spokes / spokesPerFrame,
                stored.coils(),
                trajectory.size().rows(),
                trajectory.size().columns());
        List<String> warnings = new ArrayList<>();
        if (spokes % spokesPerFrame > 0) {
            warnings.add("left out the last " + spokes % spokesPerFrame + " spokes, which fill no frame");
        }
        if (images.shape().frames() == 1) {
            warnings.add("all " + spokesPerFrame + " spokes make one frame; --lines-per-frame cuts them into a cine");
        }
        info = new SeriesInfo(
                "",
                number,
                array.name(),
                images.shape(),
                array.notes().slicesFor(images),
                Exam.UNKNOWN,
                "array order",
                warnings,
                array.notes().provenance());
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
    public String trajectory() {
        return kind;
    }

    @Override
    public long samplesPerSlice() {
        return (long) info.shape().frames() * spokesPerFrame * readoutLength();
    }

    private int readoutLength() {
        return array.layout().shape().columns();
    }

    @Override
    public RawSlice read(int slice) {
        throw new InputException(array.source() + ": its samples lie off the grid, so only 'recon' can use them");
    }

    @Override
    public RawScan readScan(int slice) throws IOException {
        Objects.checkIndex(slice, array.layout().slices());
        Sizes.requireHeap(array.source(), "one slice's samples", samplesPerSlice() * 2 * Float.BYTES * (coils() + 1));
        Shape shape = info.shape();
        float[][] kx = new float[shape.frames()][];
        float[][] ky = new float[shape.frames()][];
        List<ComplexMatrix> frames = new ArrayList<>();
        List<Spoke> waiting = new ArrayList<>();
        int storedFrame = 0;
        for (int t = 0; t < shape.frames(); t++) {
            while (waiting.size() < spokesPerFrame) {
                waiting.addAll(spokes(slice, storedFrame++));
            }
            List<Spoke> own = waiting.subList(0, spokesPerFrame);
            List<Spoke> measured = own.stream().filter(Spoke::isMeasured).toList();
            own.clear();
            kx[t] = new float[measured.size() * readoutLength()];
            ky[t] = new float[kx[t].length];
            frames.add(join(measured, kx[t], ky[t]));
        }
        Samples samples = Samples.of(new Trajectory(shape, readoutLength(), kx, ky), frames);
        return new RawScan(samples, noiseCovariance.map(ComplexMatrix::copy), Optional.empty());
    }

    private List<Spoke> spokes(int slice, int storedFrame) throws IOException {
        float[] pairs = array.newPlane();
        List<ComplexMatrix> coils = new ArrayList<>();
        for (int coil = 0; coil < coils(); coil++) {
            coils.add(array.read(new Planes.Plane(slice, storedFrame, coil), pairs));
        }
        ComplexMatrix positions = trajectory.positions(slice, storedFrame);
        List<Spoke> spokes = new ArrayList<>();
        for (int row = 0; row < positions.rows(); row++) {
            spokes.add(new Spoke(positions.re()[row], positions.im()[row], coils, row));
        }
        return spokes;
    }

    /** The samples of some spokes, one after another, whose positions it fills in. */
    private ComplexMatrix join(List<Spoke> spokes, float[] kx, float[] ky) {
        ComplexMatrix samples = new ComplexMatrix(coils(), kx.length);
        int length = readoutLength();
        for (int i = 0; i < spokes.size(); i++) {
            Spoke spoke = spokes.get(i);
            System.arraycopy(spoke.kx(), 0, kx, i * length, length);
            System.arraycopy(spoke.ky(), 0, ky, i * length, length);
            for (int coil = 0; coil < coils(); coil++) {
                ComplexMatrix stored = spoke.coils().get(coil);
                System.arraycopy(stored.re()[spoke.row()], 0, samples.re()[coil], i * length, length);
                System.arraycopy(stored.im()[spoke.row()], 0, samples.im()[coil], i * length, length);
            }
        }
        return samples;
    }
}
