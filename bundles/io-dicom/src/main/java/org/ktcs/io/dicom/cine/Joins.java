package org.ktcs.io.dicom.cine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.SeriesKey;
import org.ktcs.io.dicom.pixels.Codecs;

/** Puts together, when asked, a cine that an export or an anonymiser has spread over several series or studies. */
final class Joins {
    private static final int FEWEST_STILLS = 3;

    private final Map<SeriesKey, List<Frame>> frames;
    private final Map<SeriesKey, List<Candidate>> cines;
    private final Codecs codecs;

    /** @param cines the cines of each series, which a join changes */
    Joins(Map<SeriesKey, List<Frame>> frames, Map<SeriesKey, List<Candidate>> cines, Codecs codecs) {
        this.frames = frames;
        this.cines = cines;
        this.codecs = codecs;
    }

    /** Gives the images of related series to the one with the lowest number, wherever that makes fewer cines. */
    void join() {
        for (List<SeriesKey> keys : related(key -> true)) {
            List<Candidate> joined = joined(keys);
            if (joined.size() < cinesOf(keys).count()) {
                keys.subList(1, keys.size()).forEach(cines::remove);
                cines.put(keys.get(0), joined);
            }
        }
    }

    /** A line for each set of series that are no whole cines alone, and would make a longer one together. */
    List<String> suggestions() {
        List<String> lines = new ArrayList<>();
        for (List<SeriesKey> keys :
                related(key -> cinesOf(List.of(key)).allMatch(cine -> cine.isStill() || cine.lacking() > 0))) {
            int longest = mostFrames(cinesOf(keys));
            int together = longest > 1 || keys.size() >= FEWEST_STILLS ? mostFrames(joined(keys).stream()) : 0;
            if (together > longest) {
                lines.add(keys.size() + " series ("
                        + Words.list(
                                keys.stream().map(SeriesKey::number).distinct().toList()) + ") look like one cine of "
                        + together + " frames that was split; --join reads them as one");
            }
        }
        return lines;
    }

    private static int mostFrames(Stream<Candidate> some) {
        return some.mapToInt(cine -> cine.shape().frames()).max().orElse(0);
    }

    private Stream<Candidate> cinesOf(List<SeriesKey> keys) {
        return keys.stream().flatMap(key -> cines.getOrDefault(key, List.of()).stream());
    }

    private List<Candidate> joined(List<SeriesKey> keys) {
        return Candidate.allOf(
                keys.stream().flatMap(key -> framesOf(key).stream()).toList(), codecs);
    }

    private List<Frame> framesOf(SeriesKey key) {
        return frames.getOrDefault(key, List.of());
    }

    private List<List<SeriesKey>> related(Predicate<SeriesKey> wanted) {
        return frames.keySet().stream()
                .filter(wanted)
                .sorted(Comparator.comparingInt(SeriesKey::number))
                .collect(Collectors.groupingBy(this::likeness, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(keys -> keys.size() > 1)
                .toList();
    }

    /** The patient, the day and the size must be the same, and the description too but for its numbers. */
    private List<String> likeness(SeriesKey key) {
        Frame first = framesOf(key).get(0);
        Facts facts = first.header().facts();
        return List.of(
                key.patientId(),
                facts.text(Tag.PatientName),
                facts.text(Tag.PatientBirthDate),
                facts.text(Tag.StudyDate),
                first.tile().rows() + " x " + first.tile().columns(),
                first.instance().description().replaceAll("[\\d.,\\s]", ""));
    }
}
