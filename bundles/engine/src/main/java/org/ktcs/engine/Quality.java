package org.ktcs.engine;

import java.util.List;
import java.util.Optional;

/**
 * How far one slice of a reconstruction can be trusted, judged from its own samples.
 *
 * @param number its place in the input's series, from 1
 * @param residual what the images leave unexplained of the samples that they were made from
 * @param frames the same for single frames, in order: for a few, or for all in a check or where slices are watched
 * @param fits false where the residual is too large to be noise, or the body folds over and has one set of maps, which a reconstruction warns of
 * @param heldOut how well samples that were held back are predicted, in a check of a slice that can spare some
 */
public record Quality(int number, Residual residual, List<Frame> frames, boolean fits, Optional<HeldOut> heldOut) {
    /** Copies the list. */
    public Quality {
        frames = List.copyOf(frames);
    }

    /**
     * The root mean square of the measured samples less those that the images give.
     *
     * @param overNoise over that of the noise: about 1 or less for a good fit, and NaN where no noise was found
     * @param ofSignal over that of the samples
     */
    public record Residual(double overNoise, double ofSignal) {}

    /**
     * One frame's residual.
     *
     * @param number from 1
     */
    public record Frame(int number, Residual residual) {}

    /**
     * The energy of the samples that were held back over that of the error in predicting them, in dB. It ranks
     * reconstructions of one scan, and is not their images' SNR.
     *
     * @param snr that of the solver
     * @param timeAverageSnr that of one still image, which a solver should beat
     * @param noiseCeiling that of a perfect reconstruction, as noise cannot be predicted; infinite where none was found
     * @param count how many were held back
     * @param unit of what: {@code line}, {@code readout} for a spoke or a spiral arm, or {@code point}
     */
    public record HeldOut(double snr, double timeAverageSnr, double noiseCeiling, int count, String unit) {}
}
