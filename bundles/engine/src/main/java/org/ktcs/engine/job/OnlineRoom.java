package org.ktcs.engine.job;

import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Shape;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.slice.TrackedSlice;

/** The heap that a job's open online slices share. */
final class OnlineRoom {
    private final Host host;
    private final long heap;
    private double taken;

    OnlineRoom(Host host, long heap) {
        this.host = host;
        this.heap = heap;
    }

    TrackedSlice.Room forSlice(String name) {
        return new TrackedSlice.Room() {
            private double own;

            @Override
            public void take(Shape unknown, Samples frame) {
                double needed = Memory.toTrack(
                        host,
                        unknown,
                        frame.coils(),
                        (double) frame.count(),
                        frame.trajectory().isPresent());
                Memory.require(taken - own + needed, heap, taken > own ? name + ", with the other open slices," : name);
                taken += needed - own;
                own = needed;
            }

            @Override
            public void free() {
                taken -= own;
                own = 0;
            }
        };
    }
}
