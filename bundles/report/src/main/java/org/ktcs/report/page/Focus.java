package org.ktcs.report.page;

import java.util.Arrays;
import java.util.List;
import org.ktcs.api.data.ComplexMatrix;

/**
 * The square of a video in which most of its quick motion lies, which in a chest is the heart. Places are parts of the
 * image's width and height.
 *
 * @param x the square's centre, from the left
 * @param y its centre, from the top
 * @param side its side, over the image's longer one
 */
public record Focus(double x, double y, double side) {
    private static final Focus WHOLE = new Focus(0.5, 0.5, 1);

    /** Cells along the longer side. Averaging over a cell hides noise. */
    private static final int CELLS = 64;

    private static final double PART_OF_MOTION = 0.7;
    private static final double MARGIN = 1.7;
    private static final double SMALLEST_SIDE = 0.25;

    /**
     * Finds the smallest square that holds most of the squared change, and adds a margin.
     *
     * @param lag the frames over which change is taken
     * @param aspect the image's width over its height
     */
    static Focus of(List<ComplexMatrix> frames, int lag, double aspect) {
        ComplexMatrix first = frames.get(0);
        int shrink = Film.shrunk(Math.max(first.rows(), first.columns()), CELLS);
        int rows = Film.shrunk(first.rows(), shrink);
        int columns = Film.shrunk(first.columns(), shrink);
        double[][] sums = summedAreas(change(frames, shrink, lag), rows, columns);
        double all = sums[rows][columns];
        for (int cells = 1; cells < CELLS && all > 0; cells++) {
            double side = (double) cells / CELLS;
            int wide = (int) Math.min(columns, Math.ceil(side * columns * Math.max(1, 1 / aspect)));
            int high = (int) Math.min(rows, Math.ceil(side * rows * Math.max(1, aspect)));
            Focus best = WHOLE;
            double most = 0;
            for (int top = 0; top + high <= rows; top++) {
                for (int left = 0; left + wide <= columns; left++) {
                    double held = sums[top + high][left + wide]
                            - sums[top][left + wide]
                            - sums[top + high][left]
                            + sums[top][left];
                    if (held > most) {
                        most = held;
                        best = new Focus(
                                Math.min(1, (left + wide / 2.0) * shrink / first.columns()),
                                Math.min(1, (top + high / 2.0) * shrink / first.rows()),
                                Math.min(1, Math.max(SMALLEST_SIDE, MARGIN * side)));
                    }
                }
            }
            if (most >= PART_OF_MOTION * all) {
                return best;
            }
        }
        return WHOLE;
    }

    /** Each cell's squared change, less what noise gives every cell. */
    private static double[] change(List<ComplexMatrix> frames, int shrink, int lag) {
        List<float[]> pictures =
                frames.stream().map(frame -> Film.magnitudes(frame, shrink)).toList();
        double[] change = new double[pictures.get(0).length];
        for (int t = lag; t < pictures.size(); t++) {
            for (int i = 0; i < change.length; i++) {
                double step = pictures.get(t)[i] - pictures.get(t - lag)[i];
                change[i] += step * step;
            }
        }
        double floor = 2 * Arrays.stream(change).sorted().toArray()[change.length / 2];
        return Arrays.stream(change).map(value -> Math.max(0, value - floor)).toArray();
    }

    /** The sum of all cells above and to the left of each corner. */
    private static double[][] summedAreas(double[] cells, int rows, int columns) {
        double[][] sums = new double[rows + 1][columns + 1];
        for (int row = 0; row < rows; row++) {
            double inRow = 0;
            for (int column = 0; column < columns; column++) {
                inRow += cells[row * columns + column];
                sums[row + 1][column + 1] = sums[row][column + 1] + inRow;
            }
        }
        return sums;
    }
}
