package org.ktcs.coils.espirit;

import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.ComplexMatrix;

/**
 * A map is defined only up to a phase z at each node. Each sweep turns every node to agree best with its neighbours,
 * which lowers the sum of |z s - z' s'|^2 over neighbouring nodes.
 */
final class PhaseSmoothing {
    private static final int SWEEPS = 30;

    private final int rows;
    private final int columns;
    /** s^H s' for the neighbour to the right, and for the one below; zero where there is none. */
    private final ComplexMatrix right;

    private final ComplexMatrix below;
    private final ComplexMatrix phases;

    private PhaseSmoothing(List<ComplexMatrix> vectors) {
        rows = vectors.size();
        columns = vectors.get(0).columns();
        // A border of zeros spares the sweeps any test for the edges.
        right = new ComplexMatrix(rows + 2, columns + 2);
        below = new ComplexMatrix(rows + 2, columns + 2);
        phases = new ComplexMatrix(rows + 2, columns + 2);
        for (int y = 0; y < rows; y++) {
            Arrays.fill(phases.re()[y + 1], 1);
            link(vectors.get(y), vectors.get(y), 1, right.re()[y + 1], right.im()[y + 1]);
            if (y + 1 < rows) {
                link(vectors.get(y), vectors.get(y + 1), 0, below.re()[y + 1], below.im()[y + 1]);
            }
        }
    }

    /** Changes the phases of some rows of nodes, each with a row for each coil and a column for each node. */
    static void smooth(List<ComplexMatrix> vectors) {
        PhaseSmoothing smoothing = new PhaseSmoothing(vectors);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int y = 1; y <= smoothing.rows; y++) {
                smoothing.relax(y);
            }
        }
        for (int y = 0; y < smoothing.rows; y++) {
            smoothing.turn(vectors.get(y), y + 1);
        }
    }

    /** The same for phases that start at random, where sweeps alone leave whirls: each node first follows those before it. */
    static void grow(List<ComplexMatrix> vectors) {
        PhaseSmoothing growth = new PhaseSmoothing(vectors);
        growth.phases.clear();
        for (int y = 1; y <= growth.rows; y++) {
            growth.relax(y);
        }
        for (int y = 0; y < growth.rows; y++) {
            growth.turn(vectors.get(y), y + 1);
        }
        smooth(vectors);
    }

    private static void link(ComplexMatrix s, ComplexMatrix other, int shift, float[] re, float[] im) {
        for (int coil = 0; coil < s.rows(); coil++) {
            float[] a = s.re()[coil];
            float[] b = s.im()[coil];
            float[] c = other.re()[coil];
            float[] d = other.im()[coil];
            for (int x = 0; x + shift < a.length; x++) {
                re[x + 1] += a[x] * c[x + shift] + b[x] * d[x + shift];
                im[x + 1] += a[x] * d[x + shift] - b[x] * c[x + shift];
            }
        }
    }

    private void relax(int y) {
        float[] sum = new float[2];
        for (int x = 1; x <= columns; x++) {
            sum[0] = 0;
            sum[1] = 0;
            pull(sum, right.re()[y][x], right.im()[y][x], y, x + 1);
            pull(sum, right.re()[y][x - 1], -right.im()[y][x - 1], y, x - 1);
            pull(sum, below.re()[y][x], below.im()[y][x], y + 1, x);
            pull(sum, below.re()[y - 1][x], -below.im()[y - 1][x], y - 1, x);
            float length = (float) Math.sqrt(sum[0] * sum[0] + sum[1] * sum[1]);
            if (length > 0) {
                phases.re()[y][x] = sum[0] / length;
                phases.im()[y][x] = sum[1] / length;
            } else if (phases.magnitude(y, x) == 0) {
                phases.re()[y][x] = 1;
            }
        }
    }

    private void pull(float[] sum, float linkRe, float linkIm, int y, int x) {
        sum[0] += linkRe * phases.re()[y][x] - linkIm * phases.im()[y][x];
        sum[1] += linkRe * phases.im()[y][x] + linkIm * phases.re()[y][x];
    }

    private void turn(ComplexMatrix s, int y) {
        for (int coil = 0; coil < s.rows(); coil++) {
            float[] re = s.re()[coil];
            float[] im = s.im()[coil];
            for (int x = 0; x < columns; x++) {
                float a = re[x];
                re[x] = a * phases.re()[y][x + 1] - im[x] * phases.im()[y][x + 1];
                im[x] = a * phases.im()[y][x + 1] + im[x] * phases.re()[y][x + 1];
            }
        }
    }
}
