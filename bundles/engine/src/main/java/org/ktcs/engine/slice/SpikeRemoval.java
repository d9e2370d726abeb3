package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.Spikes.Spike;

/** Makes the samples that spikes have spoilt count as unmeasured, and tells the user. */
final class SpikeRemoval {
    // If more than this part of the lines look struck, it is the test that does not fit the scan.
    private static final double MOST_LINES = 0.2;
    private static final int MOST_LISTED = 3;

    private SpikeRemoval() {}

    /** The samples without those, or the argument itself if it is clean. */
    static KSpace apply(KSpace samples, Host host, String where) {
        Spikes spikes = new Spikes(samples, host.workers());
        Shape shape = samples.shape();
        Map<Integer, List<Spike>> byFrame = new TreeMap<>();
        Set<String> lines = new LinkedHashSet<>();
        for (Spike spike : spikes.find()) {
            byFrame.computeIfAbsent(spike.frame(), t -> new ArrayList<>()).add(spike);
            lines.add("frame " + (spike.frame() + 1) + ", row " + (spike.location() / shape.columns() + 1));
        }
        if (lines.isEmpty()) {
            return samples;
        }
        if (lines.size() > Math.max(1, MOST_LINES * (double) samples.pattern().sampleCount() / shape.columns())) {
            host.progress()
                    .accept(where + ": " + lines.size() + " lines of k-space seem to hold spikes, too many to leave"
                            + " out; the images may have stripes");
            return samples;
        }
        host.progress()
                .accept(where + ": left out " + (lines.size() == 1 ? "a spike" : lines.size() + " spikes")
                        + " in k-space, at "
                        + lines.stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
                        + (lines.size() > MOST_LISTED ? " and elsewhere" : ""));
        host.usage().chose("spikes", Integer.toString(lines.size()));
        return without(samples, byFrame, spikes);
    }

    private static KSpace without(KSpace samples, Map<Integer, List<Spike>> byFrame, Spikes spikes) {
        int[][] kept = new int[samples.shape().frames()][];
        for (int t = 0; t < kept.length; t++) {
            int[] all = samples.pattern().locations(t);
            List<Spike> own = byFrame.getOrDefault(t, List.of());
            kept[t] = IntStream.range(0, all.length)
                    .filter(i -> own.isEmpty() || own.stream().noneMatch(spike -> spikes.spoils(spike, all[i])))
                    .toArray();
        }
        return Subsets.ofIndices(Samples.of(samples), kept).onGrid().orElseThrow();
    }
}
