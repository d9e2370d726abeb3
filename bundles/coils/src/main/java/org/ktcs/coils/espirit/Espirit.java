package org.ktcs.coils.espirit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.ktcs.api.InputException;
import org.ktcs.api.algorithm.CoilMapEstimator;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.CoilMaps;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.data.KSpace;
import org.ktcs.api.data.Sensitivities;
import org.ktcs.api.data.Shape;
import org.ktcs.api.plugin.Context;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.PluginName;
import org.ktcs.api.plugin.Workers;
import org.ktcs.coils.espirit.PixelOperator.Solution;
import org.ktcs.numerics.Fft2;
import org.ktcs.numerics.TimeAverage;
import org.osgi.service.component.annotations.Component;

/**
 * ESPIRiT (Uecker et al. 2014, Magn Reson Med 71:990). Small patches of all coils' k-space lie in a subspace. Its
 * projector is a convolution, which at pixel x is a matrix G(x) over the coils, and the map s(x) satisfies G s = s.
 *
 * <p>G is periodic over the image and real coils are not, so where the body reaches an edge a second eigenvalue nears
 * 1, and the leading eigenvector blends both sides. The map is therefore f(G) u: u is the direction of the time-averaged
 * coil images around x, and f keeps eigenvalues near 1 and removes the rest. With one such eigenvalue that is its
 * eigenvector. Maps are smooth, so they are found on a coarse grid and interpolated.
 *
 * <p>Where the body folds over, a pixel holds two places, and G has an eigenvalue of 1 for each. The first set stays as it
 * is, so its image holds nearly all the signal. Each further set is G's leading eigenvector at right angles to those before.
 */
@Component(service = CoilMapEstimator.class)
@PluginName("espirit")
public final class Espirit implements CoilMapEstimator {
    private static final Parameter<Integer> REGION =
            Parameter.integer("calibration-size", 24, 6, 64, "The most lines and columns of k-space's centre to use.");
    private static final Parameter<Integer> KERNEL =
            Parameter.integer("kernel-size", 6, 2, 10, "The width of a patch of k-space; less in a small centre.");
    private static final Parameter<Double> THRESHOLD = Parameter.real(
            "subspace-threshold",
            1e-4,
            0,
            0.1,
            "The least squared singular value that counts as signal, over the largest; noise can raise it.");
    private static final Parameter<Double> CROP =
            Parameter.real("map-crop", 0.5, 0, 0.99, "The eigenvalue below which a pixel has no signal; 0 keeps all.");
    private static final int FEW_LINES = 12;
    /** The crop of further sets. Each pixel that they keep is an unknown more, and adds noise. */
    private static final double FURTHER_CROP = 0.85;

    @Override
    public String description() {
        return "ESPIRiT maps from the centre of the time-averaged k-space";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(REGION, KERNEL, THRESHOLD, CROP);
    }

    @Override
    public CoilMaps estimate(KSpace kSpace, Context context) {
        return estimateSets(kSpace, OptionalInt.of(1), context).stacked();
    }

    @Override
    public Sensitivities estimateSets(KSpace kSpace, OptionalInt wanted, Context context) {
        if (wanted.orElse(1) > kSpace.coils()) {
            throw new InputException(kSpace.coils() + " coils cannot tell " + wanted.getAsInt()
                    + " sets of maps apart; give --map-sets " + kSpace.coils() + " or less");
        }
        Workers workers = context.workers();
        Shape shape = kSpace.shape();
        Cine average = TimeAverage.kSpace(kSpace, workers);
        CalibrationRegion region = CalibrationRegion.of(average, kSpace.pattern(), context.get(REGION));
        if (region.rows() < Math.min(FEW_LINES, Math.min(shape.rows(), context.get(REGION)))) {
            context.note("coil maps rest on only " + region.rows() + " central lines of k-space, and may be poor");
        }
        HoleFilling.fill(region);
        context.progress(0.2);

        Patches patches = region.patches(context.get(KERNEL));
        PixelOperator operator = new PixelOperator(SignalSubspace.basis(patches, context.get(THRESHOLD)), patches);
        context.progress(0.5);

        CoarseMaps first = new CoarseMaps(shape, kSpace.coils());
        Optional<CentralImages> central = wanted.equals(OptionalInt.of(1))
                ? Optional.empty()
                : Optional.of(new CentralImages(average, kSpace.pattern(), region, first.down(), first.across()));
        List<Fft2> transforms = Fft2.forEachWorker(shape, workers);
        workers.forEach(kSpace.coils(), (coil, worker) -> transforms.get(worker).inverse(average.frame(coil)));
        LocalSignal signal = new LocalSignal(average, region, first.down(), first.across());
        solve(operator, first, (g, row) -> PixelOperator.keepSignal(g, signal.directions(row)), context);
        EdgeContinuation edges = new EdgeContinuation(kSpace.pattern());
        if (edges.isNeeded()) {
            List<ComplexMatrix> continued = first.vectors();
            edges.apply(continued, signal);
            solve(operator, first, (g, row) -> PixelOperator.keepSignal(g, continued.get(row)), context);
        }
        PhaseSmoothing.smooth(first.vectors());
        context.progress(0.8);

        List<CoarseMaps> sets = new ArrayList<>(List.of(first));
        while (sets.size() < wanted.orElse(2)) {
            CoarseMaps next = new CoarseMaps(shape, kSpace.coils());
            solve(
                    operator,
                    next,
                    (g, row) -> PixelOperator.strongestBeside(
                            g,
                            central.orElseThrow().row(row),
                            sets.stream().map(set -> set.row(row).vectors()).toList()),
                    context);
            sets.add(next);
        }
        if (wanted.isEmpty()) {
            Optional<boolean[][]> folded = FoldOver.find(central.orElseThrow(), first, sets.get(1));
            if (folded.isEmpty()) {
                return interpolate(List.of(first), context);
            }
            sets.get(1).keepOnly(folded.get());
            context.note(
                    "the body folds over, so a second set of coil maps is used there; --map-sets 1 turns that off");
        }
        return interpolate(sets, context);
    }

    private static Sensitivities interpolate(List<CoarseMaps> sets, Context context) {
        CoarseMaps first = sets.get(0);
        double largest = first.largestEigenvalue();
        double crop = context.get(CROP);
        List<CoilMaps> maps = new ArrayList<>(List.of(first.interpolate(crop * largest, List.of(), context.workers())));
        for (CoarseMaps further : sets.subList(1, sets.size())) {
            PhaseSmoothing.grow(further.vectors());
            maps.add(further.interpolate(Math.max(crop, FURTHER_CROP) * largest, maps, context.workers()));
        }
        return Sensitivities.of(maps);
    }

    /** Sets each row of the maps from G along that row, and the row's number. */
    private static void solve(
            PixelOperator operator,
            CoarseMaps maps,
            BiFunction<ComplexMatrix, Integer, Solution> solver,
            Context context) {
        ComplexMatrix waves = operator.waves(maps.across());
        context.workers().forEach(maps.down().count(), (row, worker) -> {
            context.checkCancelled();
            ComplexMatrix g = operator.along(maps.down().angle(row), waves);
            maps.setRow(row, solver.apply(g, row));
        });
    }
}
