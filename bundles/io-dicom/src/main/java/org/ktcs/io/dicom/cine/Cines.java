package org.ktcs.io.dicom.cine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.io.dicom.file.Listing;
import org.ktcs.io.dicom.image.FileScanner.Damaged;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Part;
import org.ktcs.io.dicom.image.SeriesKey;
import org.ktcs.io.dicom.pixels.Codecs;

/** Finds the cines of an input, and gives each a number by which it can be picked. */
public final class Cines {
    private static final int NUMBERS_IN_A_SERIES = 100;
    private static final int MOST_EXTENDED = 20_000_000;

    private final Path input;
    private final Survey survey;
    private final Codecs codecs;
    private final List<String> warnings;
    private final Set<Integer> takenNumbers = new HashSet<>();

    private Cines(Path input, Survey survey, Codecs codecs) {
        this.input = input;
        this.survey = survey;
        this.codecs = codecs;
        this.warnings = new ArrayList<>(survey.warnings());
        survey.series().keySet().forEach(key -> takenNumbers.add(key.number()));
    }

    /**
     * Reads the headers of an input.
     *
     * @param join whether related series are read as one
     */
    public static Archive<ImageSeries> open(Path input, boolean join, Codecs codecs) throws IOException {
        Listing listing = Listing.of(input);
        try {
            Cines cines = new Cines(input, new Survey(listing), codecs);
            List<ImageSeries> series = cines.find(join);
            return new Archive<>(series, cines.warnings, listing);
        } catch (IOException | RuntimeException failure) {
            listing.close();
            throw failure;
        }
    }

    private List<ImageSeries> find(boolean join) {
        Map<SeriesKey, List<Candidate>> found = new LinkedHashMap<>();
        survey.series().forEach((key, frames) -> found.put(key, Candidate.allOf(frames, codecs)));
        Joins joins = new Joins(survey.series(), found, codecs);
        if (join) {
            joins.join();
        } else {
            warnings.addAll(joins.suggestions());
        }
        dropStills(found);
        Map<SeriesKey, List<InputException>> damage = damageBySeries(found);
        if (found.values().stream().allMatch(List::isEmpty)) {
            String others = warnings.isEmpty() ? "" : " (" + String.join("; ", warnings) + ")";
            throw new InputException(input + ": holds no greyscale MR images" + others + "; name a DICOM cine");
        }
        List<ImageSeries> series = new ArrayList<>();
        found.forEach((key, cines) -> series.addAll(number(key, cines, damage.getOrDefault(key, List.of()))));
        return series;
    }

    /** Localisers and other single frames are offered only where the input has no cine at all. */
    private void dropStills(Map<SeriesKey, List<Candidate>> found) {
        if (found.values().stream().flatMap(List::stream).allMatch(Candidate::isStill)) {
            return;
        }
        List<String> stills = new ArrayList<>();
        found.replaceAll((key, all) -> {
            Set<Frame> explained = new HashSet<>();
            List<Candidate> cines = all.stream()
                    .filter(cine -> !cine.isStill())
                    .map(cine -> withStrays(cine, all, explained))
                    .toList();
            List<String> names = all.stream()
                    .filter(Candidate::isStill)
                    .flatMap(Candidate::allFrames)
                    .filter(frame -> !explained.contains(frame))
                    .map(Frame::name)
                    .distinct()
                    .toList();
            if (!names.isEmpty() && cines.isEmpty()) {
                stills.add(key + " (" + Words.count(names.size(), "image") + ")");
            } else if (!names.isEmpty()) {
                warnings.add("passed over " + Words.count(names.size(), "image") + " of " + key
                        + " with another size, plane or type than its cines: " + Words.list(names));
            }
            return cines;
        });
        if (!stills.isEmpty()) {
            warnings.add("passed over as no cines, with one frame a slice: " + Words.list(stills));
        }
    }

    /** Frames that were kept apart here are not missing from the export, and are not said to be. */
    private static Candidate withStrays(Candidate cine, List<Candidate> siblings, Set<Frame> explained) {
        List<Frame> strays = Strays.filling(cine, siblings);
        explained.addAll(strays);
        return strays.isEmpty()
                ? cine
                : cine.withGapsAs("incomplete, as ktcs passed over " + Words.count(strays.size(), "image")
                        + " with another size, place or type: "
                        + Words.list(strays.stream().map(Frame::name).toList()));
    }

    /** Damage stops only its own series, if that is known and another cine is whole. Otherwise it stops the read. */
    private Map<SeriesKey, List<InputException>> damageBySeries(Map<SeriesKey, List<Candidate>> found) {
        Map<SeriesKey, List<InputException>> damage = new HashMap<>();
        for (Damaged file : survey.damaged()) {
            SeriesKey key = file.series().filter(found::containsKey).orElseThrow(file::refusal);
            damage.computeIfAbsent(key, any -> new ArrayList<>()).add(file.refusal());
            if (found.getOrDefault(key, List.of()).isEmpty()) {
                warnings.add(file.refusal().getMessage());
            }
        }
        boolean noneWhole = found.entrySet().stream()
                .allMatch(series -> series.getValue().isEmpty() || damage.containsKey(series.getKey()));
        if (noneWhole && !damage.isEmpty()) {
            throw survey.damaged().get(0).refusal();
        }
        return damage;
    }

    /** The first cine of a series keeps its number. Of series 7, the others are 702, 703 and so on. */
    private List<ImageSeries> number(SeriesKey key, List<Candidate> cines, List<InputException> damage) {
        List<ImageSeries> series = new ArrayList<>();
        boolean hasMagnitude =
                cines.stream().anyMatch(cine -> cine.first().header().part() == Part.MAGNITUDE);
        double firstBreathing = cines.isEmpty() ? Double.NaN : cines.get(0).breathing();
        // Only the last digits of a number that is too long to be given two more.
        int spare = Math.floorMod(key.number(), MOST_EXTENDED) * NUMBERS_IN_A_SERIES + 2;
        for (Candidate cine : cines) {
            while (!series.isEmpty() && !takenNumbers.add(spare)) {
                spare++;
            }
            Part part = cine.first().header().part();
            String label = cines.size() > 1 ? cine.distinction(cines) : part == Part.MAGNITUDE ? "" : part.label();
            int number = series.isEmpty() ? key.number() : spare;
            boolean auxiliary = (hasMagnitude && part != Part.MAGNITUDE) || cine.breathing() > firstBreathing;
            series.add(new DicomSeries(cine, number, label, damage, codecs, auxiliary));
        }
        if (series.size() > 1) {
            warnings.add(key + " holds " + series.size() + " cines, kept apart as series "
                    + Words.list(series.stream()
                            .map(each -> each.info().number() + " "
                                    + each.info().description() + (each.isAuxiliary() ? " if --series names it" : ""))
                            .toList()));
        }
        return series;
    }
}
