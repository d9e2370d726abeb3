package org.ktcs.io.dicom.write;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.ktcs.io.dicom.cine.Slice;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;

/** Whether a scan followed the heartbeat. GE and Philips also fill TriggerTime in dynamic scans that did not. */
final class Gating {
    private static final Set<String> OPTIONS = Set.of("CG", "PPG");

    private Gating() {}

    static boolean isAmong(List<String> scanOptions) {
        return !Collections.disjoint(scanOptions, OPTIONS);
    }

    static boolean isDeclared(Facts facts) {
        String technique = facts.text(Tag.CardiacSynchronizationTechnique);
        return isAmong(facts.terms(Tag.ScanOptions)) || !(technique.isEmpty() || technique.equals("NONE"));
    }

    /** Whether a source's trigger times are that: it says so, it knows a heartbeat, or nothing speaks against it. */
    static boolean allows(Facts facts, List<Double> triggers) {
        if (isDeclared(facts)) {
            return true;
        }
        boolean denied = facts.number(Tag.HeartRate) == 0 || facts.number(Tag.CardiacNumberOfImages) == 0;
        return !facts.text(Tag.CardiacSynchronizationTechnique).equals("NONE")
                && (facts.number(Tag.NominalInterval) > 0 || (!denied && fitOneBeat(triggers)));
    }

    static boolean fitOneBeat(List<Double> millis) {
        return millis.stream().allMatch(time -> time <= Slice.LONGEST_BEAT_MILLIS);
    }
}
