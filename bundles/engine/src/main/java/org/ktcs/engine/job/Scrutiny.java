package org.ktcs.engine.job;

import java.util.Optional;
import java.util.function.Consumer;
import org.ktcs.engine.SliceDetail;

/**
 * How closely a run looks at its reconstructions, beyond what the options say.
 *
 * @param watcher is shown each slice
 * @param mayCheck false for a series that only serves another, and whose figures nobody sees
 * @param isTrial whether the images are those of the check, with no second solve of all samples
 */
record Scrutiny(Optional<Consumer<SliceDetail>> watcher, boolean mayCheck, boolean isTrial) {
    static final Scrutiny USUAL = new Scrutiny(Optional.empty(), true, false);
    static final Scrutiny NONE = new Scrutiny(Optional.empty(), false, false);

    /** Shows the watcher one slice at a time. */
    synchronized void show(SliceDetail slice) {
        watcher.orElseThrow().accept(slice);
    }
}
