package org.ktcs.hdf5.arrays;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ktcs.api.io.Archive;
import org.ktcs.hdf5.Hdf5File;
import org.ktcs.io.arrays.spi.Values;
import org.ktcs.io.arrays.spi.Variable;

/** Walks a file's groups, which in MATLAB's files are structures, and sorts what they hold into arrays and the rest. */
final class Hdf5Listing {
    private final Path path;
    private final Hdf5File file;
    private final boolean matlab;
    private final List<Variable> arrays = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    /** A group may be its own member. */
    private final Set<Long> seenGroups = new HashSet<>();

    Hdf5Listing(Path path, Hdf5File file, boolean matlab) {
        this.path = path;
        this.file = file;
        this.matlab = matlab;
    }

    Archive<Variable> list() {
        walk(file.root(), "");
        return new Archive<>(arrays, others, file);
    }

    private void walk(Group group, String prefix) {
        if (!seenGroups.add(group.getAddress())) {
            return;
        }
        for (Node node : file.children(group).values()) {
            String name = prefix + node.getName();
            // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
            if (matlab && node.getName().startsWith("#")) {
                continue;
            }
            Optional<String> other = matlab ? matlabKind(node) : Optional.empty();
            if (other.isPresent()) {
                others.add(name + " (" + other.get() + ")");
            } else if (node instanceof Group inner) {
                walk(inner, name + (matlab ? "." : "/"));
            } else if (node instanceof Dataset dataset) {
                add(name, dataset);
            }
        }
    }

    /** What a variable is, where MATLAB stores as numbers or as a group something that is neither. */
    private static Optional<String> matlabKind(Node node) {
        Map<String, Attribute> attributes = node.getAttributes();
        if (attributes.containsKey("MATLAB_sparse")) {
            return Optional.of("sparse");
        }
        if (attributes.containsKey("MATLAB_empty")) {
            return Optional.of("empty");
        }
        return Optional.ofNullable(attributes.get("MATLAB_class"))
                .map(type -> String.valueOf(type.getData()))
                .filter(type -> !type.matches("double|single|logical|u?int\\d+|struct"));
    }

    private void add(String name, Dataset dataset) {
        Optional<Element> element = Element.of(dataset.getDataType());
        if (element.isEmpty()) {
            others.add(name + " (not numbers)");
            return;
        }
        Values values = new Hdf5Values(path, file.reopened(dataset), element.get(), file.storage(), matlab);
        arrays.add(new Variable(
                name, dataset.getDimensionsAsLong(), matlab, element.get().isComplex(), values));
    }
}
