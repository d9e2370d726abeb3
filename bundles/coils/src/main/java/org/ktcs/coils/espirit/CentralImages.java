package org.ktcs.coils.espirit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.SamplingPattern;
import org.ktcs.api.data.Shape;
import org.ktcs.numerics.Matrices;

/**
 * The time-averaged coil images at the nodes, from as much of k-space's centre as has no line missing. They are blurred,
 * but free of the aliasing that undersampling leaves, which would pass for fold-over.
 */
final class CentralImages {
    /** Allows for a body that is brighter just inside an edge than on it. */
    private static final double MARGIN = 1.5;

    private final Blur down;
    private final Blur across;
    private final List<ComplexMatrix> rows = new ArrayList<>();

    /** Takes the averaged k-space, and the region's values where it has them, as those have no holes. */
    CentralImages(Cine average, SamplingPattern pattern, CalibrationRegion region, Nodes downNodes, Nodes acrossNodes) {
        Shape shape = pattern.shape();
        int[] visits = pattern.visits();
        int centre = shape.rows() / 2 * shape.columns() + shape.columns() / 2;
        down = Blur.of(downNodes, k -> region.holds(k, 0) || visits[centre + k * shape.columns()] > 0);
        across = Blur.of(acrossNodes, k -> region.holds(0, k) || visits[centre + k] > 0);
        ComplexMatrix left = Columns.transposed(down.waves());
        ComplexMatrix right = across.waves();
        List<ComplexMatrix> images = new ArrayList<>();
        for (int coil = 0; coil < region.coils(); coil++) {
            images.add(Matrices.product(Matrices.product(left, centre(average.frame(coil), region, coil)), right));
        }
        for (int y = 0; y < downNodes.count(); y++) {
            rows.add(Columns.along(images::get, images.size(), y));
        }
    }

    private ComplexMatrix centre(ComplexMatrix plane, CalibrationRegion region, int coil) {
        ComplexMatrix box = new ComplexMatrix(2 * down.reach() + 1, 2 * across.reach() + 1);
        for (int ky = -down.reach(); ky <= down.reach(); ky++) {
            for (int kx = -across.reach(); kx <= across.reach(); kx++) {
                boolean held = region.holds(ky, kx);
                ComplexMatrix from = held ? region.coil(coil) : plane;
                int row = ky + (held ? region.centreRow() : plane.rows() / 2);
                int column = kx + (held ? region.centreColumn() : plane.columns() / 2);
                float scale = held ? 1 : region.scale();
                box.re()[ky + down.reach()][kx + across.reach()] = scale * from.re()[row][column];
                box.im()[ky + down.reach()][kx + across.reach()] = scale * from.im()[row][column];
            }
        }
        return box;
    }

    /** One row of nodes, shared: a row for each coil, and a column for each node. */
    ComplexMatrix row(int y) {
        return rows.get(y);
    }

    /** The most power that the blur carries from the opposite edges to each node of a row, though nothing folds over. */
    float[] wrapped(int y) {
        ComplexMatrix opposite = row(2 * y < rows.size() ? rows.size() - 1 : 0);
        float[] atOpposite = Columns.dots(opposite, opposite);
        float[] own = Columns.dots(row(y), row(y));
        float[] power = new float[own.length];
        for (int x = 0; x < power.length; x++) {
            double size = MARGIN
                    * (down.carried(y) * Math.sqrt(atOpposite[x])
                            + across.carried(x) * Math.sqrt(own[2 * x < own.length ? own.length - 1 : 0]));
            power[x] = (float) (size * size);
        }
        return power;
    }

    /**
     * A Hann window over the frequencies from -reach to reach of one axis.
     *
     * @param tails at each node, the part of the blur's kernel that lies beyond the nearer edge
     */
    private record Blur(Nodes nodes, int reach, double[] tails) {
        static Blur of(Nodes nodes, IntPredicate isMeasured) {
            int pixels = nodes.pixels();
            int reach = 0;
            while (reach < (pixels - 1) / 2 && isMeasured.test(reach + 1) && isMeasured.test(-reach - 1)) {
                reach++;
            }
            double[] tails = new double[nodes.count()];
            for (int node = 0; node < tails.length; node++) {
                // The kernel is even and sums to 1, and this is its integral from 0 to the edge.
                double edge = Math.min(nodes.position(node), pixels - 1 - nodes.position(node)) + 0.5;
                double inside = edge / pixels;
                for (int k = 1; k <= reach; k++) {
                    inside += weight(k, reach) * Math.sin(2 * Math.PI * k * edge / pixels) / (Math.PI * k);
                }
                tails[node] = Math.abs(0.5 - inside);
            }
            return new Blur(nodes, reach, tails);
        }

        private static double weight(int k, int reach) {
            return (1 + Math.cos(Math.PI * k / (reach + 1))) / 2;
        }

        /** What reaches a node from the opposite edge, over what stays there. */
        double carried(int node) {
            return tails[node] / (1 - tails[0]);
        }

        ComplexMatrix waves() {
            return nodes.waves(-reach, 2 * reach + 1, k -> weight(k, reach));
        }
    }
}
