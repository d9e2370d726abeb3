package org.ktcs.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ktcs.report.Gallery.ScanPictures;
import org.ktcs.report.Plan.Method;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.Trial.Measured;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.View;
import org.ktcs.report.page.Words;

/** What the page's script reads, as JSON. A point is a pair (x, y). */
record PageData(
        View view,
        Film truth,
        List<double[]> truthStates,
        List<MethodData> methods,
        List<MetricData> metrics,
        List<ScanData> scans,
        List<Curve> orders) {
    private static final int MOST_POINTS = 100;

    record MethodData(String label, boolean baseline) {}

    record MetricData(String id, String title, boolean cost) {}

    /** A scan, with a cell for each method. Its acceleration is text, so that it is not rounded. */
    record ScanData(
            String sampling,
            String acceleration,
            List<Cell> cells,
            @Nullable ScanPictures pictures,
            @Nullable String whyNoPictures) {}

    /** The figures, by metric, are means over the slices; the rest is of the pictured one. */
    record Cell(Map<String, Double> figures, String summary, String failure, List<double[]> convergence) {}

    record Curve(String label, List<double[]> points) {}

    static PageData of(Results results) {
        Plan plan = results.plan();
        return new PageData(
                results.gallery().view(),
                results.gallery().truth(),
                results.limit().states(),
                plan.methods().stream()
                        .map(method -> new MethodData(method.label(), method.baseline()))
                        .toList(),
                Stream.of(Metric.values())
                        .map(metric -> new MetricData(metric.id(), metric.title(), metric.isCost()))
                        .toList(),
                plan.scans().stream().map(scan -> scan(results, scan)).toList(),
                orders(results));
    }

    private static ScanData scan(Results results, Scan scan) {
        List<Method> methods = results.plan().methods();
        List<Cell> cells =
                methods.stream().map(method -> cell(results, scan, method)).toList();
        Optional<ScanPictures> pictures = results.gallery().of(scan);
        String why = cells.stream().noneMatch(cell -> cell.failure().isEmpty())
                ? "This scan failed: " + cells.get(0).failure()
                : "This scan's pictures were left out to keep the page small. Compare fewer scans to see them.";
        return new ScanData(
                scan.sampling(),
                Words.plain(scan.acceleration()),
                cells,
                pictures.orElse(null),
                pictures.isPresent() ? null : why);
    }

    private static Cell cell(Results results, Scan scan, Method method) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Metric metric : Metric.values()) {
            results.mean(metric, scan, method).ifPresent(mean -> figures.put(metric.id(), mean));
        }
        Trial trial = results.picturedTrial(scan, method);
        return new Cell(
                figures,
                trial.measured().map(PageData::summary).orElse("failed"),
                trial.failure(),
                points(trial.measured().map(Measured::convergence).orElse(List.of())));
    }

    /** A solver's convergence, thinned out for a chart. */
    static List<double[]> points(List<Double> changes) {
        int every = Math.max(1, (changes.size() + MOST_POINTS - 1) / MOST_POINTS);
        return IntStream.range(0, changes.size())
                .filter(i -> i % every == 0 || i == changes.size() - 1)
                .mapToObj(i -> new double[] {i + 1, changes.get(i)})
                .toList();
    }

    private static String summary(Measured run) {
        double snr = run.score().snr();
        String quality = Metric.SNR.format(snr) + (Double.isFinite(snr) ? " dB" : "");
        return quality + " in " + Metric.TIME.format(run.seconds()) + " s";
    }

    private static List<Curve> orders(Results results) {
        List<Curve> curves = new ArrayList<>();
        Set<Integer> orders = new TreeSet<>(results.plan().orders());
        results.snrByOrder().forEach((label, snrs) -> {
            curves.add(curve(label, snrs));
            orders.addAll(snrs.keySet());
        });
        SortedMap<Integer, Double> limit = new TreeMap<>();
        orders.forEach(order -> results.limit().snr(order).ifPresent(snr -> limit.put(order, snr)));
        curves.add(curve("truth at rank d", limit));
        return curves;
    }

    private static Curve curve(String label, SortedMap<Integer, Double> values) {
        List<double[]> points = new ArrayList<>();
        values.forEach((order, snr) -> points.add(new double[] {order, snr}));
        return new Curve(label, points);
    }
}
