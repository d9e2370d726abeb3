package org.ktcs.api.io;

import org.ktcs.api.InputException;

/**
 * How to write a series.
 *
 * @param anonymize whether to leave out or replace whatever identifies the patient
 */
public record WriteOptions(boolean anonymize) {
    /** Keeps the patient's identity. */
    public static final WriteOptions DEFAULT = new WriteOptions(false);

    /**
     * Refuses what no format can do.
     *
     * @throws InputException if a series is to be anonymous and shows its patient in the pixels
     */
    public void check(SeriesInfo info) {
        if (anonymize && info.hasBurnedInText()) {
            throw new InputException("the source declares identifying text in its pixels (BurnedInAnnotation), which"
                    + " --anonymize cannot remove; use the scanner's original series");
        }
    }
}
