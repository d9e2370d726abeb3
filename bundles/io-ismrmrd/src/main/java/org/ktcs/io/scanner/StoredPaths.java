package org.ktcs.io.scanner;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.InputException;

/** The trajectory that is stored with each readout. */
final class StoredPaths implements Positions.Source {
    private static final int MOST_COLUMNS = 4;
    private static final double NEGLIGIBLE = 1e-4;
    // The density weights of two readouts differ by less than this factor, even where their angles are irregular.
    private static final double UNEVEN_WEIGHTS = 10;

    private final String source;
    private final Measurement.Samples samples;
    private final TrajectoryUnit unit;

    /** Checks every position, and works out their unit. */
    StoredPaths(
            String source,
            List<Acquisition> lines,
            Measurement.Samples samples,
            EncodingSpace space,
            Consumer<String> notes) {
        this.source = source;
        this.samples = samples;
        double reachX = 0;
        double reachY = 0;
        ThirdColumn third = new ThirdColumn();
        for (Acquisition line : lines) {
            float[][] columns = columns(line);
            reachX = Math.max(reachX, reach(columns[0]));
            reachY = Math.max(reachY, reach(columns[1]));
            third.add(columns);
        }
        if (third.isDepth(NEGLIGIBLE * Math.max(reachX, reachY))) {
            throw new InputException(source + ": the trajectory has a third dimension, and 3D data is not supported;"
                    + " give a 2D scan");
        }
        unit = TrajectoryUnit.of(source, space, lines.get(0).readout(), reachX, reachY);
        notes.accept("took the stored trajectory to be in " + unit.name());
    }

    /** Whether any of some lines stores positions. Converters leave zeros where they know none. */
    static boolean areIn(List<Acquisition> lines, Measurement.Samples samples) {
        return probes(lines).anyMatch(line -> reach(samples.trajectoryOf(line).values()) != 0);
    }

    /** Whether stored positions move across the readout direction, which those of a Cartesian scan cannot. */
    static boolean leaveTheirLines(List<Acquisition> lines, Measurement.Samples samples) {
        return probes(lines).map(samples::trajectoryOf).anyMatch(stored -> {
            int step = stored.dimensions();
            if (step < 2) {
                return false;
            }
            DoubleSummaryStatistics y = IntStream.range(0, stored.values().length / step)
                    .mapToDouble(i -> stored.values()[i * step + 1])
                    .summaryStatistics();
            return y.getMax() - y.getMin() > reach(stored.values()) / 4;
        });
    }

    private static Stream<Acquisition> probes(List<Acquisition> lines) {
        return IntStream.of(0, 1, lines.size() / 3, lines.size() - 1).mapToObj(i -> lines.get(i % lines.size()));
    }

    private static float reach(float[] values) {
        float largest = 0;
        for (float value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Each coordinate of the samples that are kept. */
    private float[][] columns(Acquisition line) {
        Measurement.StoredTrajectory stored = samples.trajectoryOf(line);
        Acquisition.Readout readout = line.readout();
        int count = stored.dimensions();
        if (count < 2 || count > MOST_COLUMNS || stored.values().length != count * readout.samples()) {
            throw new InputException(source + ": acquisition " + line.index() + " has a trajectory of "
                    + stored.values().length + " values in " + count + " dimensions for its " + readout.samples()
                    + " samples; it needs kx and ky for each, so convert the scan again");
        }
        float[][] columns = new float[count][readout.kept()];
        for (int i = 0; i < count * readout.kept(); i++) {
            float value = stored.values()[count * readout.discardPre() + i];
            if (!Float.isFinite(value)) {
                throw new InputException(source + ": the trajectory of acquisition " + line.index()
                        + " holds NaN or infinity; export or convert the scan again");
            }
            columns[i % count][i / count] = value;
        }
        return columns;
    }

    @Override
    public Positions of(Acquisition line) {
        float[][] columns = columns(line);
        for (int i = 0; i < columns[0].length; i++) {
            columns[0][i] *= (float) unit.scaleX();
            columns[1][i] *= (float) unit.scaleY();
        }
        return new Positions(columns[0], columns[1]);
    }

    /** The standard has kz there, and Gadgetron density weights: those are positive, and alike in every readout. */
    private static final class ThirdColumn {
        private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics means = new DoubleSummaryStatistics();
        private double widestInOneReadout;
        private boolean weightsFollow;

        void add(float[][] columns) {
            if (columns.length > 2) {
                DoubleSummaryStatistics own = IntStream.range(0, columns[2].length)
                        .mapToDouble(i -> columns[2][i])
                        .summaryStatistics();
                values.combine(own);
                means.accept(own.getAverage());
                widestInOneReadout = Math.max(widestInOneReadout, own.getMax() - own.getMin());
                weightsFollow |= columns.length > 3;
            }
        }

        boolean isDepth(double negligible) {
            if (values.getCount() == 0 || values.getMax() - values.getMin() <= negligible) {
                return false;
            }
            return weightsFollow
                    || widestInOneReadout <= negligible
                    || values.getMin() < -values.getMax() / UNEVEN_WEIGHTS
                    || means.getMin() < means.getMax() / UNEVEN_WEIGHTS;
        }
    }
}
