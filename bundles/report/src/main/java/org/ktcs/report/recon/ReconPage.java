package org.ktcs.report.recon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.commands.Reports;
import org.ktcs.commands.Text;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceDetail;
import org.ktcs.report.page.Html;
import org.ktcs.report.page.Html.Made;
import org.ktcs.report.page.Privacy;
import org.ktcs.report.page.Words;

/** Gathers the slices of a run, packed as they come, and writes their page. */
final class ReconPage implements Reports.Page {
    private final Privacy privacy;
    private final String version;
    private final long mostCharacters;
    private final Map<Place, SlicePictures> slices = new HashMap<>();

    private record Place(String series, int number) {}

    /** What the page's script reads. */
    record Data(List<SeriesData> series) {}

    record SeriesData(String name, List<SlicePictures> slices) {}

    /** The values of {@code reconstruction.mustache}. */
    record Body(
            boolean anySlice,
            boolean anyNote,
            Verdict verdict,
            FitTable table,
            List<String> notes,
            List<Made> records) {}

    /** The page's first lines. */
    record Verdict(boolean alarming, String text, String noteCount) {}

    ReconPage(Privacy privacy, String version, long mostCharacters) {
        this.privacy = privacy;
        this.version = version;
        this.mostCharacters = mostCharacters;
    }

    @Override
    public void add(SliceDetail slice) {
        long share = mostCharacters / privacy.of(slice.info()).slices().size();
        // The reference of a flow series may follow under the same name.
        slices.computeIfAbsent(new Place(slice.series(), slice.number()), place -> SlicePictures.of(slice, share));
    }

    @Override
    public void write(List<Assessment> all, Path file) throws IOException {
        fitAll();
        List<Assessment> solved =
                all.stream().filter(series -> !series.slices().isEmpty()).toList();
        List<SeriesData> data = new ArrayList<>();
        List<FitTable.Slice> rows = new ArrayList<>();
        for (Assessment series : solved) {
            List<SlicePictures> own = new ArrayList<>();
            for (Quality quality : series.slices()) {
                SlicePictures pictures = Objects.requireNonNull(slices.get(new Place(label(series), quality.number())));
                own.add(pictures);
                String name =
                        (solved.size() > 1 ? "Series " + label(series) + ", slice " : "Slice ") + quality.number();
                rows.add(new FitTable.Slice(name, quality, pictures.rates()));
            }
            data.add(new SeriesData(name(series), own));
        }
        List<Assessment> shown = solved.isEmpty() ? all : solved;
        List<String> notes = notes(all);
        List<Made> records = shown.stream()
                .map(series -> new Made(name(series), made(series).toText()))
                .toList();
        SeriesInfo first = privacy.of(shown.get(0).outcome().info());
        Html.write(
                new Html.Heading("reconstruction", privacy.title(first), facts(shown), version),
                new Body(
                        !rows.isEmpty(),
                        !notes.isEmpty(),
                        verdict(rows, notes.size()),
                        FitTable.of(rows),
                        Words.lines(privacy.notes(notes)),
                        records),
                new Data(data),
                file);
    }

    /** Only now is it known how many series share the page. */
    private void fitAll() {
        long fixed =
                slices.values().stream().mapToLong(SlicePictures::fixedLength).sum();
        long reels = slices.values().stream()
                .mapToLong(slice -> slice.reel().length())
                .sum();
        if (fixed + reels > mostCharacters) {
            long share = Math.max(mostCharacters / 2, mostCharacters - fixed) / slices.size();
            slices.replaceAll((place, slice) -> slice.within(share));
        }
    }

    private Provenance made(Assessment series) {
        return privacy.of(series.outcome().info().provenance().orElseThrow());
    }

    private static String label(Assessment series) {
        return series.outcome().info().provenance().orElseThrow().get("series").orElseThrow();
    }

    private String name(Assessment series) {
        String description = Words.line(privacy.of(series.outcome().info()).description());
        return "Series " + label(series) + (description.isEmpty() ? "" : ": " + description);
    }

    /** A note that not all series share says whose it is. */
    private static List<String> notes(List<Assessment> all) {
        List<String> notes = new ArrayList<>();
        for (Assessment series : all) {
            for (String note : series.warnings()) {
                boolean shared = all.stream()
                        .allMatch(other -> label(other).equals(label(series))
                                || other.warnings().contains(note));
                notes.add(shared ? note : "series " + label(series) + ": " + note);
            }
        }
        return notes.stream().distinct().toList();
    }

    private List<String> facts(List<Assessment> shown) {
        SeriesInfo info = shown.get(0).outcome().info();
        Provenance made = made(shown.get(0));
        List<String> facts = new ArrayList<>();
        facts.add((shown.size() > 1 ? shown.size() + " series, the first with " : "")
                + Text.count(info.slices().size(), "slice") + ", " + info.shape());
        info.slices().get(0).frameStepMillis().ifPresent(step -> facts.add(Text.decimal(step, 1) + " ms a frame"));
        made.get("coils").ifPresent(coils -> facts.add(Text.count(Long.parseLong(coils), "coil")));
        made.get(Provenance.ACCELERATION)
                .ifPresent(factor ->
                        facts.add(factor + "x, " + made.get("trajectory").orElse("Cartesian")));
        made.get(Provenance.SOLVER).ifPresent(facts::add);
        return facts;
    }

    private static Verdict verdict(List<FitTable.Slice> rows, int notes) {
        List<String> misfits = rows.stream()
                .filter(row -> !row.quality().fits())
                .map(FitTable.Slice::name)
                .toList();
        String count = Text.count(notes, "note");
        if (rows.isEmpty()) {
            return new Verdict(true, "Every sample is zero, so there is nothing to show.", count);
        }
        if (misfits.isEmpty()) {
            return new Verdict(false, "The images agree with the measured samples.", count);
        }
        String where = misfits.size() == rows.size() ? "" : " (" + String.join("; ", misfits) + ")";
        return new Verdict(true, "The images do not fit the measured samples" + where + ". Do not trust them.", count);
    }
}
