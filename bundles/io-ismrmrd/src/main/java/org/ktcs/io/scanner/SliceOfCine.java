package org.ktcs.io.scanner;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ktcs.api.io.RawSeries;

/**
 * One slice of a cine that a file holds.
 *
 * @param number its place in the cine's stack, from 1
 * @param frames where its images belong
 */
public record SliceOfCine(int number, List<FramePlace> frames) {
    /** The slice with some counter, in each of a measurement's cines that has it. */
    public static List<SliceOfCine> withCounter(int counter, List<RawSeries> cines, Measurement measurement) {
        double tickMillis = new FrameClock(measurement).millis(1);
        List<SliceOfCine> found = new ArrayList<>();
        for (RawSeries each : cines) {
            ScannerSeries cine = (ScannerSeries) each;
            for (int i = 0; i < cine.slices().size(); i++) {
                if (cine.slices().get(i).counter() == counter) {
                    found.add(new SliceOfCine(i + 1, places(cine, i, tickMillis)));
                }
            }
        }
        return found;
    }

    private static List<FramePlace> places(ScannerSeries cine, int slice, double tickMillis) {
        List<Acquisition> lines = cine.slices().get(slice).lines();
        Acquisition first = lines.get(0);
        int[] repetitions = cine.slices().stream()
                .flatMap(each -> each.lines().stream())
                .mapToInt(line -> line.counters().repetition())
                .distinct()
                .sorted()
                .toArray();
        List<Double> millis = cine.info().slices().get(slice).frameMillis();
        int count = cine.frames().count();
        int phases = (count + repetitions.length - 1) / repetitions.length;
        List<FramePlace> places = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            OptionalDouble time = millis.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(millis.get(t));
            long ticks = Math.round(time.orElse(0) / tickMillis);
            long beatStart = millis.isEmpty() || t < phases ? 0 : Math.round(millis.get(t - t % phases) / tickMillis);
            FramePlace.Moment moment = new FramePlace.Moment(
                    t % phases, repetitions[t / phases], first.clockTicks() + ticks, ticks - beatStart, time);
            places.add(
                    new FramePlace(cine.info().number(), first, cine.encoding().space(), moment));
        }
        return places;
    }
}
