package org.ktcs.coils.espirit;

import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.espirit.PixelOperator.Solution;
import org.ktcs.numerics.Rows;

/** One set of maps and their eigenvalues at the nodes. */
final class CoarseMaps {
    private final Nodes down;
    private final Nodes across;
    private final int coils;
    private final Solution[] rows;

    CoarseMaps(Shape shape, int coils) {
        this.down = new Nodes(shape.rows());
        this.across = new Nodes(shape.columns());
        this.coils = coils;
        this.rows = new Solution[down.count()];
    }

    Nodes down() {
        return down;
    }

    Nodes across() {
        return across;
    }

    void setRow(int row, Solution solution) {
        rows[row] = solution;
    }

    Solution row(int row) {
        return rows[row];
    }

    /** Each row's vectors, shared. */
    List<ComplexMatrix> vectors() {
        return Arrays.stream(rows).map(Solution::vectors).toList();
    }

    /** Gives the other nodes an eigenvalue of 0, so that they are cropped. */
    void keepOnly(boolean[][] nodes) {
        for (int y = 0; y < rows.length; y++) {
            for (int x = 0; x < across.count(); x++) {
                rows[y].eigenvalues()[x] *= nodes[y][x] ? 1 : 0;
            }
        }
    }

    /** Maps at every pixel, orthonormal to earlier sets, and zeros where the eigenvalue is below the least. */
    CoilMaps interpolate(double least, List<CoilMaps> earlier, Workers workers) {
        int[] before = new int[across.pixels()];
        float[] fractions = new float[across.pixels()];
        for (int column = 0; column < before.length; column++) {
            before[column] = across.before(column);
            fractions[column] = across.fraction(column);
        }
        Cine maps = new Cine(new Shape(coils, down.pixels(), across.pixels()));
        workers.forEach(down.pixels(), (row, worker) -> {
            Solution above = rows[down.before(row)];
            Solution below = rows[down.before(row) + 1];
            Between between = new Between(down.fraction(row), before, fractions);
            ComplexMatrix vectors = Columns.along(maps::frame, coils, row);
            for (int coil = 0; coil < coils; coil++) {
                between.fill(
                        vectors.re()[coil],
                        above.vectors().re()[coil],
                        below.vectors().re()[coil]);
                between.fill(
                        vectors.im()[coil],
                        above.vectors().im()[coil],
                        below.vectors().im()[coil]);
            }
            float[] support = new float[before.length];
            between.fill(support, above.eigenvalues(), below.eigenvalues());
            for (int column = 0; column < support.length; column++) {
                support[column] = support[column] >= least ? 1 : 0;
            }
            Columns.scale(vectors, support);
            Columns.orthonormalise(
                    vectors,
                    earlier.stream()
                            .map(set -> Columns.along(set::map, coils, row))
                            .toList());
        });
        return new CoilMaps(maps.frames());
    }

    float largestEigenvalue() {
        float largest = 0;
        for (Solution row : rows) {
            for (float value : row.eigenvalues()) {
                largest = Math.max(largest, value);
            }
        }
        return largest;
    }

    /** Bilinear interpolation for one row of pixels. */
    private record Between(float downwards, int[] before, float[] fractions) {
        void fill(float[] pixels, float[] above, float[] below) {
            float[] nodes = new float[above.length];
            Rows.mix(nodes, 1 - downwards, above, downwards, below);
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = nodes[before[i]] + fractions[i] * (nodes[before[i] + 1] - nodes[before[i]]);
            }
        }
    }
}
