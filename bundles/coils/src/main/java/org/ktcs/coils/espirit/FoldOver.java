package org.ktcs.coils.espirit;

import java.util.Arrays;
import java.util.Optional;
import org.ktcs.api.data.ComplexMatrix;

/**
 * Finds where the data need a second set of maps. A second eigenvalue near 1 only allows one: it also comes where a body
 * merely touches both edges. The sign of need is signal along the second map, beyond what noise, the ghosts of motion and
 * the blur of the images put there.
 */
final class FoldOver {
    /** The least eigenvalue of a second map whose signal counts, over the first set's largest. */
    private static final double ALLOWED = 0.97;
    /** How many times the power of noise and ghosts that signal must exceed. */
    private static final double CLEAR = 6;
    /** A second set doubles the solver's work, so it must explain this part of the images' energy. */
    private static final double WORTH = 1e-4;
    /** And this part of what no map explains, among which a smaller error is lost. */
    private static final double NOTICED = 0.125;
    /** The part of the image around such signal that gets the second set. */
    private static final double AROUND = 0.2;

    private FoldOver() {}

    /** The nodes that need the second set, by row and column, if the scan needs one at all. */
    static Optional<boolean[][]> find(CentralImages images, CoarseMaps first, CoarseMaps second) {
        int rows = first.down().count();
        int columns = first.across().count();
        float[][] alongSecond = new float[rows][];
        // Ghosts spread down a column as evenly as noise does, so what no map explains there shows the level of both.
        double[] unexplained = new double[columns];
        double energy = 0;
        double allowed = ALLOWED * first.largestEigenvalue();
        for (int y = 0; y < rows; y++) {
            ComplexMatrix rest = images.row(y).copy();
            for (float power : Columns.dots(rest, rest)) {
                energy += power;
            }
            Columns.removeAlong(rest, first.row(y).vectors());
            float[] beyondFirst = Columns.dots(rest, rest);
            alongSecond[y] = Columns.removeAlong(rest, second.row(y).vectors());
            for (int x = 0; x < columns; x++) {
                if (second.row(y).eigenvalues()[x] < allowed) {
                    alongSecond[y][x] = 0;
                }
                unexplained[x] += Math.max(0, beyondFirst[x] - alongSecond[y][x]) / rows;
            }
        }
        boolean[][] needed = new boolean[rows][columns];
        double missed = 0;
        for (int y = 0; y < rows; y++) {
            float[] wrapped = images.wrapped(y);
            for (int x = 0; x < columns; x++) {
                double excess = alongSecond[y][x] - wrapped[x] - CLEAR * unexplained[x];
                missed += Math.max(0, excess);
                if (excess > WORTH * energy / (rows * columns)) {
                    markAround(needed, y, x);
                }
            }
        }
        double least = Math.max(
                WORTH * energy, NOTICED * rows * Arrays.stream(unexplained).sum());
        return missed > least ? Optional.of(needed) : Optional.empty();
    }

    // Round the edges too: a fold at one edge has its other half at the opposite one.
    private static void markAround(boolean[][] nodes, int y, int x) {
        int rows = nodes.length;
        int columns = nodes[0].length;
        int down = (int) Math.ceil(AROUND * rows);
        int across = (int) Math.ceil(AROUND * columns);
        for (int row = y - down; row <= y + down; row++) {
            for (int column = Math.max(0, x - across); column <= Math.min(columns - 1, x + across); column++) {
                nodes[Math.floorMod(row, rows)][column] = true;
            }
        }
    }
}
