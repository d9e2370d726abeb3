package org.ktcs.engine.slice;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.plugin.Configured;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.VirtualCoils;
import org.ktcs.engine.settings.Host;

/** Whitens and compresses a slice's coils, and finds the maps of the virtual coils that remain. */
final class CoilMixing {
    private final Host host;
    private final Workers workers;
    private final VirtualCoils virtual;
    private final KSpace mixed;

    CoilMixing(Host host, KSpace samples, Optional<ComplexMatrix> noiseCovariance) {
        this.host = host;
        this.workers = host.workers();
        virtual = VirtualCoils.of(samples, noiseCovariance, keep(host), workers);
        mixed = virtual.mix(samples, workers);
        if (samples.coils() > 1) {
            host.usage().chose("virtual-coils", Integer.toString(virtual.count()));
        }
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

    KSpace samples() {
        return mixed;
    }

    OptionalDouble noise() {
        return virtual.noise();
    }

    CoilMaps mix(CoilMaps given) {
        return virtual.mix(given, workers);
    }

    Sensitivity estimate(Optional<KSpace> calibration) {
        CoilMaps maps;
        if (virtual.count() == 1) {
            maps = CoilMaps.uniform(mixed.shape().rows(), mixed.shape().columns());
        } else {
            KSpace centre = calibration.isPresent() ? virtual.mix(calibration.get(), workers) : mixed;
            Configured<CoilMapEstimator> estimator =
                    host.configured(CoilMapEstimator.class, host.options().coilEstimator(), false);
            maps = host.call(estimator, () -> estimator.plugin().estimate(centre, estimator.context()));
        }
        return new Sensitivity(maps, virtual.shading(maps), 1);
    }
}
