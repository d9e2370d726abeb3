package org.ktcs.report.recon;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.report.recon.Rhythms.Rhythm;

/**
 * The heart and breathing rates among a system's {@link Rhythms}, in cycles a minute. Either is absent where the scan
 * does not settle it.
 *
 * @param spectrum a pair for each rhythm, of its rate and its per cent of the motion; none without either rate
 */
record Rates(@Nullable Double heart, @Nullable Double breathing, List<double[]> spectrum) {
    static final Rates NONE = new Rates(null, null, List.of());

    private static final double MINUTE_MILLIS = 60_000;
    private static final double DELAY_MILLIS = 2500;
    private static final int FEWEST_FRAMES = 40;
    private static final Band HEART = new Band(40, 200, 3, 0.12);
    private static final Band BREATHING = new Band(5, 35, 2, 0.06);

    /** Within this part of a whole multiple of the breathing rate, a rhythm may be breathing's overtone. */
    private static final double OVERTONE = 0.03;

    private static final int HIGHEST_OVERTONE = 3;

    /** The rates that a kind of motion has, and what it takes to believe one. */
    private record Band(double lowest, double highest, double fewestCycles, double leastShare) {
        Optional<Rhythm> strongest(List<Rhythm> rhythms, double framesInMinute, int frames) {
            // A weaker one would be a side band or an overtone of the strongest, so it never stands in.
            return rhythms.stream()
                    .filter(rhythm -> rhythm.frequency() * framesInMinute >= lowest
                            && rhythm.frequency() * framesInMinute <= highest)
                    .findFirst()
                    .filter(rhythm -> rhythm.distinct()
                            && rhythm.share() >= leastShare
                            && rhythm.frequency() * frames >= fewestCycles);
        }
    }

    static Rates of(DynamicalSystem system, SliceInfo slice) {
        int frames = system.states().columns();
        double step = slice.frameStepMillis().orElse(Double.POSITIVE_INFINITY);
        double framesInMinute = MINUTE_MILLIS / step;
        // With fewer than two frames in a beat, a fast heart would pass for a slow one, or for breathing.
        if (frames < FEWEST_FRAMES || framesInMinute < 2 * HEART.highest || !isEven(slice.frameMillis(), step)) {
            return NONE;
        }
        List<Rhythm> rhythms = Rhythms.of(system, (int) Math.ceil(DELAY_MILLIS / step));
        Optional<Rhythm> breathing = BREATHING.strongest(rhythms, framesInMinute, frames);
        Optional<Rhythm> heart = HEART.strongest(rhythms, framesInMinute, frames)
                .filter(beat -> rhythms.stream().noneMatch(other -> isOvertone(beat, other)));
        if (heart.isEmpty() && breathing.isEmpty()) {
            return NONE;
        }
        return new Rates(
                heart.map(rhythm -> rhythm.frequency() * framesInMinute).orElse(null),
                breathing.map(rhythm -> rhythm.frequency() * framesInMinute).orElse(null),
                rhythms.stream()
                        .map(rhythm -> new double[] {rhythm.frequency() * framesInMinute, 100 * rhythm.share()})
                        .filter(point -> point[0] <= HEART.highest)
                        .toList());
    }

    private static boolean isEven(List<Double> times, double step) {
        return IntStream.range(0, times.size())
                .allMatch(t -> Math.abs(times.get(t) - times.get(0) - t * step) <= step / 2);
    }

    private static boolean isOvertone(Rhythm rhythm, Rhythm of) {
        double ratio = rhythm.frequency() / of.frequency();
        double multiple = Math.rint(ratio);
        return of.share() > rhythm.share()
                && multiple >= 2
                && multiple <= HIGHEST_OVERTONE
                && Math.abs(ratio / multiple - 1) < OVERTONE;
    }
}
