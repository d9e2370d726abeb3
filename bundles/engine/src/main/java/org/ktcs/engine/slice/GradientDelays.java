package org.ktcs.engine.slice;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;
import org.ktcs.engine.settings.Host;

/**
 * Moves the spokes of a radial scan to where its gradients' delays put them. Like RING (Rosenzweig et al., MRM 2019) it
 * relies on the crossings of spokes. But it seeks the three delays with which all pairs agree at once, and not each
 * pair's own crossing, which one coil or a noisy scan leaves in doubt.
 */
final class GradientDelays {
    private static final int LEAST_SPOKES = 8;

    // In cycles per field of view: the grid on which the search starts, and the shift that is too small to matter.
    private static final double GRID_STEP = 0.5;
    private static final int GRID_STEPS_EACH_WAY = 4;
    private static final double NEGLIGIBLE = 0.01;

    // Delays are real if they remove this part of the mismatch, and beyond it what chance can with few spokes.
    private static final double LEAST_GAIN = 0.2;
    private static final double CHANCE_GAIN_TIMES_SPOKES = 5;
    // Folded spokes agree better wherever a shift puts their crossings on samples, by up to so much.
    private static final double MOST_FOLDING_GAIN = 0.45;
    private static final double GAIN_PER_FOLDING = 4;

    private static final int MOST_MOVES = 200;
    private static final List<Delays> DIRECTIONS =
            List.of(new Delays(1, 1, 0), new Delays(1, -1, 0), new Delays(0, 0, 1));

    private GradientDelays() {}

    /** The delays to correct, if any, of which it tells the user. */
    static Optional<Delays> find(Samples samples, Host host, String where) {
        Optional<Delays> found = estimate(samples);
        if (found.isEmpty()) {
            return found;
        }
        Delays delays = found.get();
        String values = String.format(Locale.ROOT, "%.2f, %.2f, %.2f", delays.xx(), delays.yy(), delays.xy());
        host.progress().accept(where + ": corrected gradient delays of " + values + " samples (xx, yy, xy)");
        host.usage().chose("gradient-delays", values);
        return found;
    }

    /** The delays, if the readouts are spokes and show any. */
    static Optional<Delays> estimate(Samples samples) {
        List<Spoke> spokes = samples.trajectory()
                .map(trajectory -> Spoke.allOf(samples, trajectory))
                .orElse(List.of());
        if (spokes.isEmpty()) {
            return Optional.empty();
        }
        Shape shape = samples.shape();
        double perCycle = 1 / (spokes.get(0).step() * Math.max(shape.rows(), shape.columns()));
        SpokeCrossings crossings = new SpokeCrossings(spokes, spokes.size() / shape.frames(), Math.max(1, perCycle));
        if (crossings.spokes() < LEAST_SPOKES) {
            return Optional.empty();
        }
        Delays best = descend(crossings, bestOnGrid(crossings, perCycle), perCycle);
        double gain = 1 - crossings.mismatch(best) / crossings.mismatch(Delays.NONE);
        double byChance = CHANCE_GAIN_TIMES_SPOKES / crossings.spokes();
        double byFolding = Math.min(MOST_FOLDING_GAIN, GAIN_PER_FOLDING * crossings.folding());
        boolean real = gain > LEAST_GAIN + Math.max(byChance, byFolding);
        return real && best.largest() > NEGLIGIBLE * perCycle ? Optional.of(best) : Optional.empty();
    }

    private static Delays bestOnGrid(SpokeCrossings crossings, double perCycle) {
        Delays best = Delays.NONE;
        double least = crossings.mismatch(best);
        for (int x = -GRID_STEPS_EACH_WAY; x <= GRID_STEPS_EACH_WAY; x++) {
            for (int y = -GRID_STEPS_EACH_WAY; y <= GRID_STEPS_EACH_WAY; y++) {
                Delays tried = new Delays(x * GRID_STEP * perCycle, y * GRID_STEP * perCycle, 0);
                double mismatch = crossings.mismatch(tried);
                if (mismatch < least) {
                    best = tried;
                    least = mismatch;
                }
            }
        }
        return best;
    }

    /** A compass search: it moves while any direction lowers the mismatch, and then halves its stride. */
    private static Delays descend(SpokeCrossings crossings, Delays start, double perCycle) {
        Delays best = start;
        double least = crossings.mismatch(best);
        double stride = GRID_STEP * perCycle / 2;
        for (int move = 0; move < MOST_MOVES && stride > NEGLIGIBLE * perCycle / 20; move++) {
            double before = least;
            for (Delays direction : DIRECTIONS) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    Delays tried = best.plus(sign * stride, direction);
                    double mismatch = crossings.mismatch(tried);
                    if (mismatch < least) {
                        best = tried;
                        least = mismatch;
                        break;
                    }
                }
            }
            stride /= least < before ? 1 : 2;
        }
        return best;
    }

    /** Straight readouts, each moved as the delays move it. */
    static Trajectory delayed(Trajectory nominal, Delays delays) {
        Shape shape = nominal.shape();
        int length = nominal.readoutLength();
        float[][] kx = new float[shape.frames()][];
        float[][] ky = new float[shape.frames()][];
        for (int t = 0; t < kx.length; t++) {
            kx[t] = nominal.kx(t).clone();
            ky[t] = nominal.ky(t).clone();
            for (int start = 0; start < kx[t].length; start += length) {
                double dx = (kx[t][start + length - 1] - kx[t][start]) / (length - 1.0) / shape.columns();
                double dy = (ky[t][start + length - 1] - ky[t][start]) / (length - 1.0) / shape.rows();
                for (int i = start; i < start + length; i++) {
                    kx[t][i] += (float) (delays.shiftX(dx, dy) * shape.columns());
                    ky[t][i] += (float) (delays.shiftY(dx, dy) * shape.rows());
                }
            }
        }
        return new Trajectory(shape, length, kx, ky);
    }
}
