package org.ktcs.engine.slice;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.VirtualCoils;
import org.ktcs.engine.settings.Host;
import org.ktcs.numerics.Matrices;

/** Whitens and compresses a slice's coils, and finds the maps of the virtual coils that remain. */
final class CoilMixing {
    // Of the energy. Less than this can be the noise of the coils that are dropped.
    private static final double MUCH_LOST = 0.2;

    private final Host host;
    private final Workers workers;
    private final VirtualCoils virtual;
    private final Gridded mixed;
    private boolean lacksSet;

    CoilMixing(Host host, Gridded physical, Optional<ComplexMatrix> noiseCovariance) {
        this.host = host;
        this.workers = host.workers();
        virtual = VirtualCoils.of(physical.onGrid(), noiseCovariance, keep(host), workers);
        mixed = physical.mixed(virtual, workers);
        if (physical.samples().coils() > 1) {
            host.usage().chose("virtual-coils", Integer.toString(virtual.count()));
        }
        if (host.options().virtualCoils().isPresent()
                && virtual.count() < physical.samples().coils()) {
            warnOfLoss(physical.samples());
        }
    }

    // The residual cannot show it: the solver fits the coils that are left all the better.
    private void warnOfLoss(Samples physical) {
        int t = physical.shape().frames() / 2;
        ComplexMatrix all =
                virtual.whiten(Subsets.ofFrames(physical, List.of(t)), workers).frame(0);
        ComplexMatrix kept = mixed.samples().frame(t);
        if (Matrices.dot(kept, kept) < (1 - MUCH_LOST) * Matrices.dot(all, all)) {
            host.progress()
                    .accept(
                            "--virtual-coils " + virtual.count()
                                    + " drops much of the signal, so the images will be shaded and may have ghosts; keep more coils");
        }
    }

    /** For later samples, which the same virtual coils have mixed. */
    CoilMixing(Host host, VirtualCoils virtual, Gridded mixed) {
        this.host = host;
        this.workers = host.workers();
        this.virtual = virtual;
        this.mixed = mixed;
    }

    /** The most coils that a solver will see. */
    static int mostKept(Host host, int coils) {
        return VirtualCoils.mostKept(coils, keep(host));
    }

    private static Optional<Integer> keep(Host host) {
        OptionalInt wanted = host.options().virtualCoils();
        return wanted.isPresent() ? Optional.of(wanted.getAsInt()) : Optional.empty();
    }

    VirtualCoils virtual() {
        return virtual;
    }

    Gridded mixed() {
        return mixed;
    }

    Sensitivities mix(Sensitivities given) {
        return new Sensitivities(virtual.mix(given.stacked(), workers), given.sets());
    }

    Sensitivity estimate(Optional<KSpace> calibration) {
        return estimate(calibration, wantedSets());
    }

    /** The maps of the samples themselves, in no fewer sets than before. */
    Sensitivity estimateAgain(int sets) {
        return estimate(Optional.empty(), sets > 1 ? OptionalInt.of(sets) : wantedSets());
    }

    private Sensitivity estimate(Optional<KSpace> calibration, OptionalInt sets) {
        Sensitivities maps;
        if (virtual.count() == 1) {
            Shape shape = mixed.samples().shape();
            maps = Sensitivities.of(CoilMaps.uniform(shape.rows(), shape.columns()));
        } else {
            KSpace centre = calibration.isPresent() ? virtual.mix(calibration.get(), workers) : mixed.onGrid();
            maps = estimateFrom(centre, sets);
        }
        return new Sensitivity(maps, virtual.shading(maps.stacked()), 1);
    }

    /** Whether the estimate found a fold-over that the options allow no second set for. */
    boolean lacksSet() {
        return lacksSet;
    }

    // Where the user asks for one set, the estimator is first left to choose, to learn whether one is enough.
    private Sensitivities estimateFrom(KSpace centre, OptionalInt sets) {
        if (sets.equals(OptionalInt.of(1)) && mixed.samples().trajectory().isEmpty()) {
            List<String> notes = new CopyOnWriteArrayList<>();
            Sensitivities needed = estimateFrom(centre, OptionalInt.empty(), notes::add);
            lacksSet = needed.sets() > 1;
            if (!lacksSet) {
                notes.forEach(host.progress());
                return needed;
            }
        }
        return estimateFrom(centre, sets, host.progress());
    }

    private Sensitivities estimateFrom(KSpace centre, OptionalInt sets, Consumer<String> notes) {
        Configured<CoilMapEstimator> estimator =
                host.configured(CoilMapEstimator.class, host.options().coilEstimator(), notes);
        return host.call(estimator, () -> estimator.plugin().estimateSets(centre, sets, estimator.context()));
    }

    // Off the grid nothing folds over: the field of view widens instead.
    private OptionalInt wantedSets() {
        OptionalInt given = host.options().mapSets();
        return given.isEmpty() && mixed.samples().trajectory().isPresent() ? OptionalInt.of(1) : given;
    }
}
