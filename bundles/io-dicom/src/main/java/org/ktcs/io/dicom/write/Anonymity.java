package org.ktcs.io.dicom.write;

import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.WriteOptions;

/** Whether a series is to be anonymous, and what then stands in for its source's UIDs. */
public final class Anonymity {
    private final WriteOptions options;
    private final byte[] siteKey;

    /** @param siteKey the secret that stand-ins depend on, or no bytes */
    public Anonymity(WriteOptions options, byte[] siteKey) {
        this.options = options;
        this.siteKey = siteKey.clone();
    }

    boolean isWanted() {
        return options.anonymize();
    }

    /** Refuses, also where no host has, images that say that they show their patient in the pixels. */
    void check(SeriesInfo info) {
        options.check(info);
    }

    /** A source's UID as it is written: the same, however invalid, or its stand-in in every anonymous output. */
    String uid(String source) {
        if (!isWanted()) {
            return source;
        }
        return siteKey.length == 0 ? Uids.named("anonymous " + source) : Uids.keyed(siteKey, source);
    }

    /** The values of DeidentificationMethod. */
    String method() {
        return "ktcs: Basic Application Level Confidentiality Profile"
                + (siteKey.length == 0 ? "" : "\\UIDs replaced with a site key");
    }
}
