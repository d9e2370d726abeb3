package org.ktcs.engine.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ktcs.api.InputException;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Samples;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.RawScan;
import org.ktcs.api.io.RawSlice;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.CalibrationSource;
import org.ktcs.engine.settings.Host;

/**
 * Finds a slice's {@link Coils}, from the maps that were given or else from its samples.
 *
 * @param unit the factor by which the samples were brought near to 1
 */
record CoilFinder(Host host, Units units, float unit) {
    /** The maps are changed. */
    Coils.Found find(RawScan slice, Optional<Sensitivities> maps, boolean real) {
        Workers workers = host.workers();
        Samples samples = slice.samples();
        Optional<Sensitivities> given = maps.isPresent() ? Optional.of(wanted(maps.get(), samples)) : maps;
        float mapsUnit = given.isPresent() ? bringNearOne(given.get()) : 1;
        if (given.isEmpty()
                && host.options().mapSets().orElse(1) > 1
                && PreparedSlice.solverCoils(host, samples.coils()) == 1) {
            throw new InputException(units.where() + ": one coil cannot tell sets of maps apart; leave out --map-sets");
        }
        Gridded physical = Gridded.of(samples, workers);
        if (samples.coils() == 1 && slice.noiseCovariance().isEmpty()) {
            Sensitivity seen = given.isPresent()
                    ? Sensitivity.normalised(given.get(), mapsUnit, workers)
                    : Sensitivity.uniform(samples.shape(), 1);
            return new Coils.Found(new Coils(Optional.empty(), seen, OptionalDouble.empty()), physical, false);
        }
        CoilMixing mixing = new CoilMixing(host, physical, slice.noiseCovariance());
        host.progress().checkCancelled();
        Sensitivity seen = given.isPresent()
                ? Sensitivity.normalised(mixing.mix(given.get()), mapsUnit, workers)
                : estimate(slice, mixing, real);
        if (samples.coils() > 1) {
            host.usage().chose("map-sets", Integer.toString(seen.maps().sets()));
        }
        OptionalDouble noise = mixing.virtual().noise();
        noise = noise.isPresent() ? OptionalDouble.of(noise.getAsDouble() / unit) : noise;
        return new Coils.Found(
                new Coils(Optional.of(mixing.virtual()), seen, noise), mixing.mixed(), mixing.lacksSet());
    }

    private Sensitivity estimate(RawScan slice, CoilMixing mixing, boolean real) {
        Optional<KSpace> onGrid = slice.samples().onGrid();
        Optional<KSpace> calibration = onGrid.isEmpty()
                ? slice.calibration()
                : CalibrationSource.separate(new RawSlice(onGrid.get(), Optional.empty(), slice.calibration()));
        Sensitivity seen = mixing.estimate(calibration
                .map(KSpace::copy)
                .filter(scan -> units.bringNearOne(Levels.frames(scan), "the calibration scan") != 0)
                .map(scan -> SpikeRemoval.apply(scan, host, units.where() + ", the calibration scan")));
        return real && slice.samples().coils() > 1
                ? seen.withPhaseOf(mixing.mixed().image(seen.maps(), host.workers()))
                : seen;
    }

    /** As many of the sets as the options ask for, once they are found to fit the samples. */
    private Sensitivities wanted(Sensitivities maps, Samples samples) {
        ComplexMatrix map = maps.set(0).map(0);
        Shape shape = samples.shape();
        if (maps.coils() != samples.coils() || map.rows() != shape.rows() || map.columns() != shape.columns()) {
            throw new InputException(units.where() + ": " + maps.coils() + " coil maps of " + map + " do not fit "
                    + samples.coils() + " coils and " + shape + "; give the maps of this scan");
        }
        int count = host.options().mapSets().orElse(maps.sets());
        if (count > maps.sets()) {
            throw new InputException(units.where() + ": the maps hold " + maps.sets() + " of the " + count
                    + " sets that --map-sets asks for; leave out one of the two options");
        }
        List<CoilMaps> sets = new ArrayList<>();
        for (int set = 0; set < count; set++) {
            // Anew, since a uniform map that is scaled is uniform no longer.
            sets.add(new CoilMaps(Levels.images(maps.set(set))));
        }
        return Sensitivities.of(sets);
    }

    private float bringNearOne(Sensitivities maps) {
        float factor = units.bringNearOne(Levels.images(maps.stacked()), "a coil map");
        if (factor == 0) {
            throw new InputException(units.where() + ": the coil maps are all zero; give others, or leave out --maps");
        }
        return factor;
    }
}
