package org.ktcs.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    private static final double PART_OF_MOTION = 0.6;
    private static final double MARGIN = 1.6;
    private static final double SMALLEST_SIDE = 0.25;

    /** A crop that is larger than this gains too little to be worth what it hides. */
    private static final double LARGEST_SIDE = 0.8;

    /**
     * Finds the smallest square that holds most of the change, adds a margin, and centres it on the change around it.
     *
     * @param lag the frames over which change is taken
     * @param aspect the image's width over its height
     */
    static Focus of(List<ComplexMatrix> frames, int lag, double aspect) {
        ComplexMatrix first = frames.get(0);
        int shrink = Film.shrunk(Math.max(first.rows(), first.columns()), CELLS);
        int rows = Film.shrunk(first.rows(), shrink);
        int columns = Film.shrunk(first.columns(), shrink);
        double[] change = change(frames, shrink, lag);
        double[][] sums = summedAreas(change, rows, columns);
        double all = sums[rows][columns];
        for (int cells = 1; cells < CELLS && all > 0; cells++) {
            double side = (double) cells / CELLS;
            int wide = (int) Math.min(columns, Math.ceil(side * columns * Math.max(1, 1 / aspect)));
            int high = (int) Math.min(rows, Math.ceil(side * rows * Math.max(1, aspect)));
            Box best = fullest(sums, wide, high);
            if (best.sum(sums) >= PART_OF_MOTION * all) {
                double[] centre = best.grown(rows, columns).centroid(change, columns);
                return new Focus(
                        Math.min(1, centre[0] * shrink / first.columns()),
                        Math.min(1, centre[1] * shrink / first.rows()),
                        MARGIN * side > LARGEST_SIDE ? 1 : Math.max(SMALLEST_SIDE, MARGIN * side));
            }
        }
        return WHOLE;
    }

    private static Box fullest(double[][] sums, int wide, int high) {
        Box best = new Box(0, 0, wide, high);
        for (int top = 0; top + high < sums.length; top++) {
            for (int left = 0; left + wide < sums[0].length; left++) {
                Box box = new Box(left, top, left + wide, top + high);
                best = box.sum(sums) > best.sum(sums) ? box : best;
            }
        }
        return best;
    }

    /** Some cells, up to but without those of the right and bottom edges. */
    private record Box(int left, int top, int right, int bottom) {
        double sum(double[][] sums) {
            return sums[bottom][right] - sums[top][right] - sums[bottom][left] + sums[top][left];
        }

        /** Twice as wide and high, so that it holds the part of the heart that moves least. */
        Box grown(int rows, int columns) {
            int x = (right - left + 1) / 2;
            int y = (bottom - top + 1) / 2;
            return new Box(
                    Math.max(0, left - x),
                    Math.max(0, top - y),
                    Math.min(columns, right + x),
                    Math.min(rows, bottom + y));
        }

        double[] centroid(double[] weights, int columns) {
            double x = 0;
            double y = 0;
            double sum = 0;
            for (int row = top; row < bottom; row++) {
                for (int column = left; column < right; column++) {
                    double weight = weights[row * columns + column];
                    x += weight * (column + 0.5);
                    y += weight * (row + 0.5);
                    sum += weight;
                }
            }
            return new double[] {x / sum, y / sum};
        }
    }

    /**
     * Each cell's root of summed squared changes, less what noise gives every cell. They are changes of log(y + mean y),
     * since the bright tissue next to a surface coil would otherwise outweigh the far wall of the heart.
     */
    private static double[] change(List<ComplexMatrix> frames, int shrink, int lag) {
        List<float[]> pictures =
                frames.stream().map(frame -> Film.magnitudes(frame, shrink)).toList();
        double[] change = new double[pictures.get(0).length];
        double mean = pictures.stream()
                .flatMapToDouble(picture -> IntStream.range(0, picture.length).mapToDouble(i -> picture[i]))
                .average()
                .orElseThrow();
        for (int t = lag; t < pictures.size() && mean > 0; t++) {
            for (int i = 0; i < change.length; i++) {
                double step = Math.log((pictures.get(t)[i] + mean) / (pictures.get(t - lag)[i] + mean));
                change[i] += step * step;
            }
        }
        double floor = 2 * Math.sqrt(Arrays.stream(change).sorted().toArray()[change.length / 2]);
        return Arrays.stream(change)
                .map(sum -> Math.max(0, Math.sqrt(sum) - floor))
                .toArray();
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
