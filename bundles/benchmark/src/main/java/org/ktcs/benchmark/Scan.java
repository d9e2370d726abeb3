package org.ktcs.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ktcs.api.data.Cine;
import org.ktcs.engine.JobOptions;

/**
 * A simulated scan, written as {@code kspace}, {@code pattern} and {@code maps} in BART's format.
 *
 * @param folder where the files are
 * @param truth each slice's video
 * @param options how it was undersampled
 * @param real whether the scanned images have no imaginary part, which both programs are told
 */
record Scan(Path folder, Cine truth, JobOptions options, boolean real) {
    /** What was simulated, in one line. */
    String description() {
        return truth.shape() + ", " + plain(options.acceleration().orElseThrow()) + "x by " + options.sampling() + ", "
                + (options.coils() == 1 ? "1 coil" : options.coils() + " simulated coils") + ", noise "
                + plain(options.noise()) + ", seed " + options.seed() + ", " + options.threads()
                + (options.threads() == 1 ? " thread" : " threads");
    }

    /** Whether it has a {@code trajectory} in the place of the pattern. */
    boolean isOffGrid() {
        return Files.exists(folder.resolve("trajectory.cfl"));
    }

    /** A number with up to six digits and no exponent. */
    static String plain(double number) {
        return new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
