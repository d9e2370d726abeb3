package org.ktcs.coils.espirit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ktcs.api.data.ComplexMatrix;

/** The pixels along one axis at which maps are computed: evenly spread, with the first and the last among them. */
final class Nodes {
    private static final int MOST = 64;

    private final int pixels;
    private final int[] positions;

    Nodes(int pixels) {
        this.pixels = pixels;
        positions = new int[Math.min(pixels, MOST)];
        for (int node = 0; node < positions.length; node++) {
            positions[node] = (int) Math.round(node * spacing());
        }
    }

    int count() {
        return positions.length;
    }

    int pixels() {
        return pixels;
    }

    int position(int node) {
        return positions[node];
    }

    double spacing() {
        return (pixels - 1.0) / (positions.length - 1);
    }

    /** The phase that one step in k-space has at a node. */
    double angle(int node) {
        int centre = pixels / 2;
        return 2 * Math.PI * (positions[node] - centre) / pixels;
    }

    /** weight(k) exp(i k angle), with a row for each of some frequencies k and a column for each node. */
    ComplexMatrix waves(int firstFrequency, int frequencies, IntToDoubleFunction weight) {
        ComplexMatrix waves = new ComplexMatrix(frequencies, count());
        for (int row = 0; row < frequencies; row++) {
            int k = firstFrequency + row;
            float size = (float) weight.applyAsDouble(k);
            for (int node = 0; node < count(); node++) {
                waves.re()[row][node] = size * (float) Math.cos(k * angle(node));
                waves.im()[row][node] = size * (float) Math.sin(k * angle(node));
            }
        }
        return waves;
    }

    /** The node at the start of the interval that holds a pixel. */
    int before(int pixel) {
        int found = Arrays.binarySearch(positions, pixel);
        return Math.min(found >= 0 ? found : -found - 2, count() - 2);
    }

    /** How far a pixel is through that interval, from 0 to 1. */
    float fraction(int pixel) {
        int node = before(pixel);
        return (float) (pixel - positions[node]) / (positions[node + 1] - positions[node]);
    }
}
