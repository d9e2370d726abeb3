package org.ktcs.configuration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.engine.Suggestions;
import org.osgi.framework.Bundle;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Checks values against the Metatype description of their PID. */
final class Descriptions {
    private Descriptions() {}

    /** A bundle's description of a PID or factory PID. */
    static Optional<ObjectClassDefinition> find(MetaTypeService metatype, Bundle bundle, String pid) {
        MetaTypeInformation information = metatype.getMetaTypeInformation(bundle);
        boolean described =
                information != null && (has(information.getPids(), pid) || has(information.getFactoryPids(), pid));
        return described ? Optional.ofNullable(information.getObjectClassDefinition(pid, null)) : Optional.empty();
    }

    private static boolean has(String @Nullable [] pids, String pid) {
        return pids != null && Arrays.asList(pids).contains(pid);
    }

    /**
     * The values, with each key spelt as it is described: {@code Noise-Scan} is {@code noiseScan}. A component whose key
     * differs from its default's by letter case alone cannot be registered, and would vanish.
     */
    static Map<String, String> respelt(ObjectClassDefinition description, Map<String, String> typed) {
        Set<String> known = attributes(description).keySet();
        Map<String, String> values = new TreeMap<>();
        typed.forEach((spelling, value) -> {
            String key = known.contains(spelling)
                    ? spelling
                    : known.stream()
                            .filter(id -> letters(id).equalsIgnoreCase(letters(spelling)))
                            .findFirst()
                            .orElse(spelling);
            if (values.put(key, value) != null) {
                throw new InputException("it has the key '" + key + "' in two spellings; keep one");
            }
        });
        return values;
    }

    private static String letters(String key) {
        return key.replaceAll("[-_]", "");
    }

    private static Map<String, AttributeDefinition> attributes(ObjectClassDefinition description) {
        Map<String, AttributeDefinition> attributes = new TreeMap<>();
        AttributeDefinition[] all = description.getAttributeDefinitions(ObjectClassDefinition.ALL);
        for (AttributeDefinition attribute : all == null ? new AttributeDefinition[0] : all) {
            attributes.put(attribute.getID(), attribute);
        }
        return attributes;
    }

    /** A line for each unknown key and each value that is out of range. */
    static List<String> faults(ObjectClassDefinition description, Map<String, String> values) {
        Map<String, AttributeDefinition> attributes = attributes(description);
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, String> value : values.entrySet()) {
            AttributeDefinition attribute = attributes.get(value.getKey());
            String fault = attribute == null
                    ? Suggestions.unknown("key", value.getKey(), attributes.keySet())
                            .getMessage()
                    : fault(attribute, value.getValue());
            if (fault != null && !fault.isEmpty()) {
                faults.add(fault);
            }
        }
        return faults;
    }

    private static @Nullable String fault(AttributeDefinition attribute, String value) {
        if (attribute instanceof PluginDescription.Attribute) {
            return attribute.validate(value);
        }
        boolean freeText = (attribute.getType() == AttributeDefinition.STRING && attribute.getOptionValues() == null)
                || attribute.getType() == AttributeDefinition.PASSWORD;
        String fault = freeText ? null : attribute.validate(value);
        // Metatype's own messages are codes, and may repeat a value that is secret.
        return fault == null || fault.isEmpty()
                ? null
                : attribute.getID() + " has a value that it does not take ("
                        + Objects.requireNonNullElse(attribute.getDescription(), attribute.getName()) + ")";
    }
}
