package org.ktcs.io.scanner;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.io.scanner.Acquisition.Flag;
import org.ktcs.io.scanner.Acquisition.Readout;

/** The covariance of the coils' noise, from the readouts that a scanner takes with no excitation. */
final class NoiseScans {
    /** More samples would change the covariance by under half a percent. */
    private static final int ENOUGH_SAMPLES = 50_000;

    private final Measurement measurement;
    private final List<Acquisition> scans;
    private final int[] channelOf;
    private final boolean conjugates;
    private @Nullable ComplexMatrix covariance;

    private NoiseScans(Measurement measurement, List<Acquisition> scans, int[] channelOf, boolean conjugates) {
        this.measurement = measurement;
        this.scans = scans;
        this.channelOf = channelOf;
        this.conjugates = conjugates;
    }

    /** A measurement's noise scans of the channels of some images, if it has any. */
    static Optional<NoiseScans> in(Measurement measurement, Header images, int channels) {
        Map<Integer, List<Acquisition>> byChannels = measurement.acquisitions().stream()
                .filter(each -> each.is(Flag.NOISE) && each.readout().kept() > 0)
                .collect(Collectors.groupingBy(Acquisition::channels, TreeMap::new, Collectors.toList()));
        for (Map.Entry<Integer, List<Acquisition>> scans : byChannels.entrySet()) {
            Optional<int[]> channelOf = match(measurement.header(), scans.getKey(), images, channels);
            if (channelOf.isPresent()) {
                return Optional.of(new NoiseScans(
                        measurement,
                        enough(scans.getValue()),
                        channelOf.get(),
                        images.vendor().hasOppositeSign()));
            }
        }
        return Optional.empty();
    }

    /** For each channel of the images, that of the noise scans: by the coils' names where both have them. */
    private static Optional<int[]> match(Header noise, int measured, Header images, int wanted) {
        List<String> have = noise.coilNames();
        List<String> need = images.coilNames();
        if (namesEach(have, measured) && namesEach(need, wanted) && !Collections.disjoint(have, need)) {
            return have.containsAll(need)
                    ? Optional.of(need.stream().mapToInt(have::indexOf).toArray())
                    : Optional.empty();
        }
        return measured == wanted ? Optional.of(IntStream.range(0, wanted).toArray()) : Optional.empty();
    }

    private static boolean namesEach(List<String> names, int channels) {
        return names.size() == channels && Set.copyOf(names).size() == channels;
    }

    private static List<Acquisition> enough(List<Acquisition> scans) {
        int count = 0;
        for (int samples = 0; count < scans.size() && samples < ENOUGH_SAMPLES; count++) {
            samples += scans.get(count).readout().kept();
        }
        return scans.subList(0, count);
    }

    Measurement measurement() {
        return measurement;
    }

    /**
     * E[n n^H] of a sample of the images. Noise power is inversely proportional to the dwell time, and the receiver's
     * filter dims the edges of the band, which a noise scan includes and an image does not.
     *
     * @param share the mean of 1 / averages over the samples
     */
    synchronized ComplexMatrix covariance(Readout imaging, double share) {
        if (covariance == null) {
            covariance = measure();
        }
        float noiseDwell = scans.get(0).readout().dwellMicros();
        double dwellRatio = noiseDwell / imaging.dwellMicros();
        double factor = (dwellRatio > 0 && Double.isFinite(dwellRatio) ? dwellRatio : 1)
                * share
                / measurement.header().relativeNoiseBandwidth();
        ComplexMatrix scaled = covariance.copy();
        for (int i = 0; i < scaled.rows(); i++) {
            for (int j = 0; j < scaled.columns(); j++) {
                scaled.re()[i][j] *= (float) factor;
                scaled.im()[i][j] *= (float) (conjugates ? -factor : factor);
            }
        }
        return scaled;
    }

    private ComplexMatrix measure() {
        int channels = channelOf.length;
        double[][] re = new double[channels][channels];
        double[][] im = new double[channels][channels];
        int count = 0;
        for (Acquisition scan : scans) {
            addProducts(measurement.samples().of(scan), scan.readout(), re, im);
            count += scan.readout().kept();
        }
        double trust = 1 - shrinkage(re, im, count);
        ComplexMatrix mean = new ComplexMatrix(channels, channels);
        for (int i = 0; i < channels; i++) {
            mean.re()[i][i] = (float) (re[i][i] / count);
            for (int j = 0; j < i; j++) {
                mean.re()[i][j] = (float) (trust * re[i][j] / count);
                mean.im()[i][j] = (float) (trust * im[i][j] / count);
                mean.re()[j][i] = mean.re()[i][j];
                mean.im()[j][i] = -mean.im()[i][j];
            }
        }
        return mean;
    }

    // The lower triangle only.
    private void addProducts(float[] values, Readout readout, double[][] re, double[][] im) {
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j <= i; j++) {
                int a = 2 * (channelOf[i] * readout.samples() + readout.discardPre());
                int b = 2 * (channelOf[j] * readout.samples() + readout.discardPre());
                double sumRe = 0;
                double sumIm = 0;
                for (int s = 0; s < 2 * readout.kept(); s += 2) {
                    sumRe += (double) values[a + s] * values[b + s] + (double) values[a + s + 1] * values[b + s + 1];
                    sumIm += (double) values[a + s + 1] * values[b + s] - (double) values[a + s] * values[b + s + 1];
                }
                re[i][j] += sumRe;
                im[i][j] += sumIm;
            }
        }
    }

    /**
     * The part of the correlations that chance explains: each has a variance of 1 / count. Whitening by a short scan's
     * chance correlations would colour the noise, so they are shrunk by that part (Ledoit and Wolf's principle).
     */
    private static double shrinkage(double[][] re, double[][] im, int count) {
        double chance = 0;
        double found = 0;
        for (int i = 0; i < re.length; i++) {
            for (int j = 0; j < i; j++) {
                double powers = re[i][i] * re[j][j];
                if (powers > 0) {
                    chance += 1.0 / count;
                    found += (re[i][j] * re[i][j] + im[i][j] * im[i][j]) / powers;
                }
            }
        }
        return found > chance ? chance / found : 1;
    }
}
