package org.ktcs.coils.espirit;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.numerics.Matrices;

/**
 * The dominant direction of the time-averaged coil images around each node (Walsh et al. 2000, Magn Reson Med 43:682),
 * by two power steps from a blurred image. The blurred image also lends its phase, so the maps take up the slow part of
 * the object's phase and leave the solver a smoother image.
 */
final class LocalSignal {
    private static final int POWER_STEPS = 2;

    private final Cine images;
    private final Nodes down;
    private final Nodes across;
    private final List<ComplexMatrix> blurred = new ArrayList<>();

    LocalSignal(Cine images, CalibrationRegion region, Nodes down, Nodes across) {
        this.images = images;
        this.down = down;
        this.across = across;
        ComplexMatrix left = Columns.transposed(taperedWaves(down, region.centreRow(), region.rows()));
        ComplexMatrix right = taperedWaves(across, region.centreColumn(), region.columns());
        for (int coil = 0; coil < region.coils(); coil++) {
            blurred.add(Matrices.product(left, Matrices.product(region.coil(coil), right)));
        }
    }

    // A triangular window blurs with a kernel that is nowhere negative, so it makes no false changes of sign.
    private static ComplexMatrix taperedWaves(Nodes nodes, int centre, int frequencies) {
        int reach = Math.min(centre + 1, frequencies - centre);
        return nodes.waves(-centre, frequencies, k -> Math.max(0, 1 - (float) Math.abs(k) / reach));
    }

    /** The directions along one row of nodes: a row for each coil, and a column for each node. */
    ComplexMatrix directions(int nodeRow) {
        int coils = blurred.size();
        ComplexMatrix directions = new ComplexMatrix(coils, across.count());
        double[] u = new double[2 * coils];
        for (int node = 0; node < across.count(); node++) {
            for (int coil = 0; coil < coils; coil++) {
                u[2 * coil] = blurred.get(coil).re()[nodeRow][node];
                u[2 * coil + 1] = blurred.get(coil).im()[nodeRow][node];
            }
            for (int step = 0; step < POWER_STEPS; step++) {
                powerStep(u, down.position(nodeRow), across.position(node));
            }
            for (int coil = 0; coil < coils; coil++) {
                directions.re()[coil][node] = (float) u[2 * coil];
                directions.im()[coil][node] = (float) u[2 * coil + 1];
            }
        }
        return directions;
    }

    /** The coil images' power at a node. */
    double power(int nodeRow, int nodeColumn) {
        double power = 0;
        for (ComplexMatrix image : images.frames()) {
            double magnitude = image.magnitude(down.position(nodeRow), across.position(nodeColumn));
            power += magnitude * magnitude;
        }
        return power;
    }

    /** u = the sum of a (a^H u) over nearby pixels a, normalised. It stays as it is where the images are empty. */
    private void powerStep(double[] u, int row, int column) {
        int rowReach = (int) Math.ceil(down.spacing() / 2);
        int columnReach = (int) Math.ceil(across.spacing() / 2);
        int first = Math.max(0, column - columnReach);
        int count = Math.min(across.pixels() - 1, column + columnReach) - first + 1;
        double[] sum = new double[u.length];
        for (int y = Math.max(0, row - rowReach); y <= Math.min(down.pixels() - 1, row + rowReach); y++) {
            addPixels(sum, u, y, first, count);
        }
        double energy = 0;
        for (double part : sum) {
            energy += part * part;
        }
        if (energy > 0) {
            double factor = 1 / Math.sqrt(energy);
            for (int i = 0; i < u.length; i++) {
                u[i] = factor * sum[i];
            }
        }
    }

    private void addPixels(double[] sum, double[] u, int row, int first, int count) {
        double[] dots = new double[2 * count];
        for (int coil = 0; coil < u.length / 2; coil++) {
            float[] re = images.frame(coil).re()[row];
            float[] im = images.frame(coil).im()[row];
            for (int i = 0; i < count; i++) {
                dots[2 * i] += re[first + i] * u[2 * coil] + im[first + i] * u[2 * coil + 1];
                dots[2 * i + 1] += re[first + i] * u[2 * coil + 1] - im[first + i] * u[2 * coil];
            }
        }
        for (int coil = 0; coil < u.length / 2; coil++) {
            float[] re = images.frame(coil).re()[row];
            float[] im = images.frame(coil).im()[row];
            for (int i = 0; i < count; i++) {
                sum[2 * coil] += re[first + i] * dots[2 * i] - im[first + i] * dots[2 * i + 1];
                sum[2 * coil + 1] += re[first + i] * dots[2 * i + 1] + im[first + i] * dots[2 * i];
            }
        }
    }
}
