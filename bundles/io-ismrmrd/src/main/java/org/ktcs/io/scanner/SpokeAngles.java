package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.SpokeAngle;

/**
 * Finds the angles of a radial scan that stores none. The user or the header may give the step, but neither says what
 * counts the steps, so the samples choose among the usual ways.
 */
final class SpokeAngles {
    private static final int TINIEST_ORDER = 16;
    private static final int MOST_TURNS = 9;
    private static final int LEAST_HALF_TURNS = 4;
    // A less usual scheme must lower the misfit to this part.
    private static final double CLEARLY = 0.8;

    private final String source;
    private final List<Acquisition> lines;
    private final Measurement measurement;
    private final SpokeEvidence evidence;
    private final int views;
    private final List<Count> runningCounts;

    /** A way to number the spokes. */
    private record Count(String words, ToIntFunction<Acquisition> number) {}

    private record Scheme(String words, ToDoubleFunction<Acquisition> degrees) {}

    private record Choice(Scheme scheme, SpokeEvidence.Fit fit) {
        boolean beats(Choice other) {
            return fit.misfit() < CLEARLY * other.fit.misfit() || (fit.isPlausible() && !other.fit.isPlausible());
        }
    }

    SpokeAngles(String source, List<Acquisition> lines, Measurement measurement) {
        this.source = source;
        this.lines = lines;
        this.measurement = measurement;
        evidence =
                new SpokeEvidence(Acquisition.bySlice(lines).values().iterator().next(), measurement.samples());
        views = 1
                + lines.stream().mapToInt(line -> line.counters().line()).max().orElseThrow();
        CountedFrames frames = new CountedFrames(lines, new FrameClock(measurement));
        ReadoutOrder order = measurement.samples().order().orElseGet(() -> new ReadoutOrder(measurement));
        runningCounts = List.of(
                new Count(
                        "in the order of each slice's readouts",
                        line -> order.of(line).inSliceOfCine()),
                new Count(
                        "in the order of all slices' readouts",
                        line -> order.of(line).inCine()),
                new Count(
                        "in the order of each slice's readouts of any set",
                        line -> order.of(line).inSlice()),
                new Count("in the order of all readouts", line -> order.of(line).inAll()),
                new Count(
                        "by the line counter, running on from frame to frame",
                        line -> frames.runningOn(line) * views + line.counters().line()));
    }

    /**
     * Each spoke's angle in degrees.
     *
     * @throws InputException if nothing gives the step, and the samples follow no usual scheme
     */
    ToDoubleFunction<Acquisition> choose(Optional<SpokeAngle> given, Consumer<String> notes) {
        Optional<SpokeAngle> stated = given.or(this::inHeader);
        Optional<Choice> told = stated.map(step -> best(stepping(step.degrees(), true)));
        if (told.isPresent() && evidence.confirms(told.get().scheme().degrees())) {
            notes.accept("no trajectory is stored; the spokes turn "
                    + told.get().scheme().words());
            return told.get().scheme().degrees();
        }
        Optional<Scheme> found = Optional.of(best(usual()))
                .filter(choice -> choice.fit().isUnmistakable())
                .filter(choice -> told.isEmpty() || choice.beats(told.get()))
                .map(Choice::scheme)
                .filter(scheme -> evidence.confirms(scheme.degrees()));
        if (given.isEmpty() && found.isPresent()) {
            notes.accept("no trajectory is stored; by their samples the spokes turn "
                    + found.get().words() + "; if the images are mirrored, give that step as a negative --spoke-angle");
            return found.get().degrees();
        }
        Scheme scheme = told.orElseThrow(() -> new InputException(source + ": a radial scan that stores no trajectory,"
                        + " and whose samples show no usual order of angles; give --spoke-angle"))
                .scheme();
        notes.accept("no trajectory is stored; the spokes were taken to turn " + scheme.words() + ", but their samples "
                + found.map(other -> "say that they turn " + other.words()).orElse("do not confirm that")
                + "; if the images are wrong, check --spoke-angle");
        return scheme.degrees();
    }

    private Optional<SpokeAngle> inHeader() {
        Header header = measurement.header();
        boolean golden = header.space(lines.get(0).space()).trajectory().equals("goldenangle");
        return header.spokeAngle().or(() -> golden ? Optional.of(SpokeAngle.golden(1)) : Optional.empty());
    }

    /** The first scheme, unless the samples clearly prefer a later one. */
    private Choice best(List<Scheme> schemes) {
        Choice best = new Choice(schemes.get(0), evidence.of(schemes.get(0).degrees()));
        for (Scheme scheme : schemes) {
            Choice next = new Choice(scheme, evidence.of(scheme.degrees()));
            if (next.beats(best)
                    && (next.fit().isPlausible()
                            || next.fit().misfit() < best.fit().misfit() / 2)) {
                best = next;
            }
        }
        return best;
    }

    private List<Scheme> usual() {
        List<Scheme> schemes = new ArrayList<>();
        for (int order = 1; order <= TINIEST_ORDER; order++) {
            schemes.addAll(stepping(SpokeAngle.golden(order).degrees(), false));
        }
        // The golden angle of a whole circle.
        schemes.addAll(stepping(2 * SpokeAngle.golden(2).degrees(), false));
        IntStream.concat(IntStream.of(views), measurement.header().radialViews().stream())
                .filter(count -> count > 2)
                .distinct()
                .forEach(count -> {
                    schemes.addAll(stepping(180.0 / count, false));
                    schemes.addAll(stepping(360.0 / count, false));
                });
        return schemes;
    }

    /** The schemes with one step, the likeliest first. */
    private List<Scheme> stepping(double step, boolean stated) {
        List<Count> counts = new ArrayList<>(runningCounts);
        double halfTurns = Math.abs(step) * views / 180;
        boolean fillsFrame = views > 1 && Math.abs(halfTurns - Math.rint(halfTurns)) < 0.01;
        boolean neverRepeats =
                views >= lines.size() / Acquisition.bySlice(lines).size();
        // A few spokes that repeat, and never go round, fit any step, so they cannot suggest one.
        if (stated || fillsFrame || halfTurns > LEAST_HALF_TURNS) {
            counts.add(
                    fillsFrame || neverRepeats ? 0 : 1,
                    new Count("by the line counter", line -> line.counters().line()));
        }
        String by = String.format(Locale.ROOT, "by %.2f degrees, ", step);
        List<Scheme> schemes = new ArrayList<>();
        for (Count count : counts) {
            schemes.add(new Scheme(
                    by + "counted " + count.words(),
                    line -> step * count.number().applyAsInt(line)));
        }
        for (Scheme whole : fillsFrame ? List.<Scheme>of() : List.copyOf(schemes)) {
            schemes.add(new Scheme(
                    whole.words() + ", within half a circle",
                    line -> whole.degrees().applyAsDouble(line) % 180));
        }
        // Real-time sequences fill the gaps between one frame's spokes with those of the next few.
        for (int turns = 2; fillsFrame && turns <= MOST_TURNS; turns++) {
            int period = turns;
            schemes.add(new Scheme(
                    by + "interleaved over " + turns + " frames",
                    line -> step
                            * (line.counters().line()
                                    + (double) (line.counters().repetition() % period) / period)));
        }
        return schemes;
    }
}
