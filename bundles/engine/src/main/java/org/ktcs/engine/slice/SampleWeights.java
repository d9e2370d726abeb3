package org.ktcs.engine.slice;

import java.util.Optional;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.api.data.Trajectory;

/**
 * How much each sample counts in a sum of squares. On the grid all count alike. Off it they crowd at the centre, so each
 * counts for the area that it has in its ring of k-space, and the sum is that over an image's pixels.
 */
final class SampleWeights {
    private final Optional<Trajectory> trajectory;
    private final double[] ofRing;

    SampleWeights(Samples samples) {
        trajectory = samples.trajectory();
        Shape shape = samples.shape();
        ofRing = new double[Math.max(shape.rows(), shape.columns())];
        if (trajectory.isPresent()) {
            int[] counts = new int[ofRing.length];
            for (int t = 0; t < shape.frames(); t++) {
                for (int i = 0; i < samples.frame(t).columns(); i++) {
                    counts[ring(t, i)]++;
                }
            }
            // The outermost rings are only grazed, and their few samples must not count for all of them.
            double most = Double.POSITIVE_INFINITY;
            for (int ring = 0; ring < ofRing.length; ring++) {
                ofRing[ring] = Math.min(most, (2.0 * ring + 1) / Math.max(1, counts[ring]));
                most = counts[ring] > 0 && ring >= ofRing.length / 4 ? Math.min(most, 2 * ofRing[ring]) : most;
            }
        }
    }

    private int ring(int frame, int index) {
        float x = trajectory.orElseThrow().kx(frame)[index];
        float y = trajectory.orElseThrow().ky(frame)[index];
        return (int) Math.min(ofRing.length - 1, Math.sqrt(x * x + y * y));
    }

    /** Those of one frame's samples. */
    double[] of(int frame, int count) {
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = trajectory.isPresent() ? ofRing[ring(frame, i)] : 1;
        }
        return weights;
    }

    /** The sum of w |z|^2 over a frame's samples and coils. */
    static double energy(ComplexMatrix z, double[] w) {
        double sum = 0;
        for (int coil = 0; coil < z.rows(); coil++) {
            float[] re = z.re()[coil];
            float[] im = z.im()[coil];
            for (int i = 0; i < w.length; i++) {
                sum += w[i] * (re[i] * re[i] + im[i] * im[i]);
            }
        }
        return sum;
    }
}
