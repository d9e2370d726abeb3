package org.ktcs.io.dicom.image;

import java.util.Optional;

/**
 * What a file says of one of its frames.
 *
 * @param place where it lies
 * @param cues the value of each {@link Cue}, or NaN
 * @param acquired when it was acquired, as a DICOM date and time, with zeros for an unknown date; or empty text
 * @param declaredFrames how many frames its cine is said to have, or 0
 * @param declaredStep the milliseconds that are said to lie between frames, or NaN
 * @param part the part of the complex signal
 * @param kind its image type, and whatever else tells it from other images of the same place and time
 * @param traits the value of each {@link Trait}, or NaN
 * @param scale from stored values to real-world ones, by the rescale
 * @param mapping the same by the real-world value mapping, where that says otherwise
 * @param facts what derived images take over
 */
public record FrameHeader(
        Place place,
        double[] cues,
        String acquired,
        int declaredFrames,
        double declaredStep,
        Part part,
        String kind,
        double[] traits,
        Scale scale,
        Optional<Scale> mapping,
        Facts facts) {
    /** One cue's value, or NaN. */
    @SuppressWarnings("EnumOrdinal")
    public double cue(Cue cue) {
        return cues[cue.ordinal()];
    }

    /** One trait's value, or NaN. */
    @SuppressWarnings("EnumOrdinal")
    public double trait(Trait trait) {
        return traits[trait.ordinal()];
    }

    /** The mapping where it alone holds a scale, and else the rescale. */
    public Scale fullScale() {
        return mapping.filter(given -> scale.isIdentity() && given.isUsable()).orElse(scale);
    }

    FrameHeader at(Place where, double[] when) {
        return new FrameHeader(
                where, when, acquired, declaredFrames, declaredStep, part, kind, traits, scale, mapping, facts);
    }
}
