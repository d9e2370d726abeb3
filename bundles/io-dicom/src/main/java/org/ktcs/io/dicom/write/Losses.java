package org.ktcs.io.dicom.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Carried;
import org.ktcs.io.dicom.image.Facts;

/** Where a written series says less than its source, or more. The lines name attributes, and never their values. */
final class Losses {
    private static final Pattern PLACEHOLDER = Pattern.compile("[\\p{Punct}\\s0]*");

    private Losses() {}

    static List<String> inAny(DerivedSeries series) {
        List<String> lines = new ArrayList<>(ofValues(series));
        if (!isBareArray(series) && !Planes.areKnown(series.info().slices())) {
            boolean spaced =
                    series.info().slices().get(0).geometry().isPresent() || Planes.spacing(series.facts(0)).length == 2;
            lines.add("the source does not say where its slices lie" + (spaced ? "" : ", nor its pixel spacing")
                    + ", so placeholders are written" + (spaced ? "" : ", with 1 mm pixels")
                    + "; do not measure on them");
        }
        return lines;
    }

    static List<String> inEnhanced(DerivedSeries series) {
        List<String> lines = inAny(series);
        if (!isBareArray(series)
                && IntStream.range(0, series.sliceCount())
                        .anyMatch(slice -> series.plane(slice).thickness() == 0)) {
            lines.add("the source gives no slice thickness, so 1 mm is written");
        }
        EnhancedMr.STATED_ONCE.stream()
                .filter(tag -> series.agreed(tag).isEmpty())
                .forEach(tag -> lines.add(tag + " varies, and is left out; a folder of classic files keeps it"));
        if (series.info().hasBurnedInText()) {
            lines.add(
                    "BurnedInAnnotation stays YES, which Enhanced MR does not allow; for a strict archive, name a folder");
        }
        return lines;
    }

    /** Whoever gives one knows that it has no geometry. */
    private static boolean isBareArray(DerivedSeries series) {
        return series.info().exam().values().isEmpty() && series.sources(0).isEmpty();
    }

    private static List<String> ofValues(DerivedSeries series) {
        Facts facts = series.facts(0);
        DataSet probe = new DataSet(CommonModules.encoder(series));
        CommonModules.copy(facts, Carried.SERIES, probe);
        CommonModules.copy(facts, Carried.IDENTIFYING, probe);
        Set<Tag> cut = new TreeSet<>();
        Set<Tag> invalid = new TreeSet<>();
        for (Tag tag : Stream.concat(
                        Carried.SERIES.stream(), series.isAnonymous() ? Stream.empty() : Carried.IDENTIFYING.stream())
                .toList()) {
            if (!probe.has(tag) && !PLACEHOLDER.matcher(facts.text(tag)).matches()) {
                invalid.add(tag);
            } else if (isCut(tag, facts.text(tag), probe)) {
                cut.add(tag);
            }
        }
        facts.sequences().forEach((sequence, items) -> {
            boolean written = !series.isAnonymous() || Carried.HARMLESS_SEQUENCES.contains(sequence);
            if (written
                    && items.stream()
                            .flatMap(item -> item.values().entrySet().stream())
                            .anyMatch(value -> isCut(value.getKey(), value.getValue(), probe))) {
                cut.add(sequence);
            }
        });
        List<String> lines = new ArrayList<>();
        if (!cut.isEmpty()) {
            lines.add("cut to the length that DICOM allows, so an archive may not match it with the source's: "
                    + names(cut));
        }
        if (!invalid.isEmpty()) {
            lines.add("left out as invalid in the source: " + names(invalid));
        }
        return lines;
    }

    private static boolean isCut(Tag tag, String text, DataSet probe) {
        return Set.of("SH", "LO", "PN", "ST", "LT", "CS").contains(tag.representation())
                && letters(String.join("", probe.fit(tag, text))) < letters(text);
    }

    private static long letters(String text) {
        return text.codePoints().filter(Character::isLetterOrDigit).count();
    }

    private static String names(Set<Tag> tags) {
        return tags.stream().map(Tag::name).collect(Collectors.joining(", "));
    }
}
