package org.ktcs.io.dicom.image;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.io.Exam;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;

/**
 * The {@link Carried} attributes of a frame, as text.
 *
 * @param values those that have a value
 * @param sequences those that have complete items
 */
public record Facts(Map<Tag, String> values, Map<Tag, List<Facts>> sequences) {
    /** No attributes. */
    public static final Facts NONE = new Facts(Map.of(), Map.of());

    private static final List<Tag> TAGS = Stream.of(
                    Carried.IDENTIFYING, Carried.SERIES, Carried.ACQUISITION, Carried.CONSULTED)
            .flatMap(List::stream)
            .toList();

    /** Copies the maps. */
    public Facts {
        values = Map.copyOf(values);
        sequences = Map.copyOf(sequences);
    }

    static Facts of(Header header, Pool<String> texts) {
        Map<Tag, List<Facts>> sequences = new HashMap<>();
        Carried.SEQUENCES.forEach((sequence, members) -> {
            List<Facts> items = header.items(sequence).stream()
                    .map(item -> new Facts(valuesOf(item, members, texts), Map.of()))
                    .filter(item -> item.values().size() == members.size())
                    .toList();
            if (!items.isEmpty()) {
                sequences.put(sequence, items);
            }
        });
        return new Facts(valuesOf(header, TAGS, texts), sequences);
    }

    private static Map<Tag, String> valuesOf(Header header, List<Tag> tags, Pool<String> texts) {
        Map<Tag, String> values = new HashMap<>();
        for (Tag tag : tags) {
            Tag enhancedName = Carried.ENHANCED_NAMES.get(tag);
            String text = enhancedName == null ? header.text(tag) : header.firstText(enhancedName, tag);
            if (!text.isEmpty()) {
                values.put(tag, texts.share(text));
            }
        }
        return values;
    }

    /** The facts that an exam holds. */
    public static Facts of(Exam exam) {
        Map<Tag, String> values = new HashMap<>();
        exam.values().forEach((field, text) -> values.put(tagOf(field), text));
        values.values().removeIf(String::isBlank);
        return new Facts(values, Map.of());
    }

    /** Those of these facts that an exam can hold. */
    public Exam toExam() {
        return new Exam(Stream.of(Exam.Field.values())
                .filter(field -> values.containsKey(tagOf(field)))
                .collect(Collectors.toMap(Function.identity(), field -> text(tagOf(field)))));
    }

    // The fields are named as the attributes are, so STUDY_INSTANCE_UID is StudyInstanceUID.
    private static Tag tagOf(Exam.Field field) {
        String keyword = Stream.of(field.name().split("_", -1))
                .map(word -> word.endsWith("ID")
                        ? word
                        : word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
        return Tag.valueOf(keyword);
    }

    /** One value, or empty text. */
    public String text(Tag tag) {
        return values.getOrDefault(tag, "");
    }

    /** The values of a coded attribute, in capitals. */
    public List<String> terms(Tag tag) {
        return Stream.of(text(tag).toUpperCase(Locale.ROOT).split("\\\\", -1))
                .filter(term -> !term.isEmpty())
                .toList();
    }

    /** One value as a number, or NaN. */
    public double number(Tag tag) {
        return Header.parse(text(tag));
    }

    /** These facts with another value for one attribute, or without it where the text is empty. */
    public Facts with(Tag tag, String text) {
        Map<Tag, String> changed = new HashMap<>(values);
        changed.put(tag, text);
        changed.remove(tag, "");
        return new Facts(changed, sequences);
    }

    /** Names no value, so that a log cannot carry a patient's. */
    @Override
    public String toString() {
        return values.size() + " attributes";
    }
}
