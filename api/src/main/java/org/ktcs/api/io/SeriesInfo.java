package org.ktcs.api.io;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.data.Shape;

/**
 * What is known of a series apart from its pixels or samples. Unknown text is empty.
 *
 * @param uid its DICOM series UID, where it has one
 * @param number its series number, by which {@code --series} picks it
 * @param description the source's own description: user text, which may hold anything
 * @param shape the size of each slice's video
 * @param slices at least one, ascending along the slice normal
 * @param exam the patient, study and scanner
 * @param orderedBy what put the frames in order, in words
 * @param warnings lines for the user, such as a missing frame or lossy compression
 * @param provenance how ktcs made it, if ktcs did
 */
public record SeriesInfo(
        String uid,
        int number,
        String description,
        Shape shape,
        List<SliceInfo> slices,
        Exam exam,
        String orderedBy,
        List<String> warnings,
        Optional<Provenance> provenance) {
    /** Copies the lists. */
    public SeriesInfo {
        slices = List.copyOf(slices);
        warnings = List.copyOf(warnings);
    }

    /** The description of a bare array, of which only the size is known. */
    public static SeriesInfo bare(Shape shape, int sliceCount) {
        List<SliceInfo> slices = Collections.nCopies(sliceCount, SliceInfo.UNKNOWN);
        return new SeriesInfo("", 1, "", shape, slices, Exam.UNKNOWN, "array order", List.of(), Optional.empty());
    }

    /** The same with other slices. */
    public SeriesInfo withSlices(List<SliceInfo> chosen) {
        return new SeriesInfo(uid, number, description, shape, chosen, exam, orderedBy, warnings, provenance);
    }

    /** The same with a record of how it was made. */
    public SeriesInfo withProvenance(Provenance made) {
        return new SeriesInfo(uid, number, description, shape, slices, exam, orderedBy, warnings, Optional.of(made));
    }

    /** Whether its pixels, or those that ktcs made it from, are declared to show text that identifies the patient. */
    public boolean hasBurnedInText() {
        return exam.get(Exam.Field.BURNED_IN_ANNOTATION).equals("YES")
                || (provenance.isPresent()
                        && provenance.get().get(Provenance.BURNED_IN).isPresent());
    }
}
