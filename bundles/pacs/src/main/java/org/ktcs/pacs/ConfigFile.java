package org.ktcs.pacs;

import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.ktcs.engine.Suggestions;

/**
 * Where a configuration came from.
 *
 * @param name what follows the {@code ~} in the file's name
 * @param folder the folder that its relative paths start from
 */
public record ConfigFile(String name, Path folder) {
    private static final String WHOLE = "-?\\d{1,9}";
    private static final String DECIMAL = "-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    /** Reads it from a component's properties. */
    public static ConfigFile of(Map<String, ?> properties) {
        String pid = Objects.toString(properties.get("service.pid"), "");
        Path file = Path.of(Objects.toString(properties.get("ktcs.config.file"), "unknown.cfg"));
        return new ConfigFile(
                pid.substring(pid.indexOf('~') + 1),
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Why the file could not be read, in which case the properties hold none of its keys. */
    public static Optional<String> unreadable(Map<String, ?> properties) {
        return Optional.ofNullable(properties.get("ktcs.config.fault")).map(String::valueOf);
    }

    /**
     * What is {@link #unreadable}, or else the first key that a configuration type does not have, or whose value it cannot take. Declarative Services would pass
     * over the one, and read {@code yes} as false, which is too lax where a key turns on TLS or anonymisation.
     */
    public static Optional<String> fault(Class<? extends Annotation> type, Map<String, ?> properties) {
        Optional<String> unreadable = unreadable(properties);
        if (unreadable.isPresent()) {
            return unreadable;
        }
        Map<String, Class<?>> kinds = new TreeMap<>();
        Stream.of(type.getDeclaredMethods()).forEach(key -> kinds.put(key.getName(), key.getReturnType()));
        for (String key : new TreeSet<>(properties.keySet())) {
            Class<?> kind = kinds.get(key);
            if (kind == null && !key.matches("(service|component|osgi|ktcs\\.config)\\..*|.*\\.target")) {
                return Optional.of(String.valueOf(
                        Suggestions.unknown("key", key, kinds.keySet()).getMessage()));
            }
            if (kind != null && kind != String.class) {
                String value = String.valueOf(properties.get(key));
                if (!value.matches(kind == boolean.class ? "(?i)true|false" : kind == double.class ? DECIMAL : WHOLE)) {
                    return Optional.of(key + " must be "
                            + (kind == boolean.class
                                    ? "true or false"
                                    : kind == double.class ? "a number, such as 2.5" : "a whole number"));
                }
            }
        }
        return Optional.empty();
    }

    /** The path that a value names, unless it is blank. It may start with {@code ~/}. */
    public Optional<Path> path(String value) {
        String text = value.strip();
        if (text.startsWith("~/")) {
            return Optional.of(
                    Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), text.substring(2)));
        }
        return text.isEmpty()
                ? Optional.empty()
                : Optional.of(folder.resolve(text).normalize());
    }
}
