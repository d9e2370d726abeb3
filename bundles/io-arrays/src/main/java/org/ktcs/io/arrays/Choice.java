package org.ktcs.io.arrays;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.Variable;

/** Picks, among a file's arrays, the images or the k-space. */
final class Choice {
    private Choice() {}

    /** The arrays that are to be series: at least one. */
    static List<Variable> of(ArrayFile file, Role role, Optional<String> wanted) {
        if (wanted.isPresent()) {
            return List.of(named(file, wanted.get()));
        }
        List<Variable> found = file.dialect() == Dialect.NUMPY || file.dialect() == Dialect.BART
                ? namedOrAll(file, role)
                : likely(file, role);
        if (found.isEmpty() && role == Role.IMAGES && file.arrays().stream().anyMatch(Role.K_SPACE::names)) {
            throw holdsKSpace(file.name());
        }
        if (found.isEmpty()) {
            throw new InputException(file.name() + ": no array in it is plainly " + role + "; it holds "
                    + file.contents()
                    + (file.arrays().isEmpty()
                            ? ", so save " + role + " as a full array of numbers"
                            : ", so name one with --variable, and its axes with --axes"));
        }
        return found;
    }

    static InputException holdsKSpace(String source) {
        return new InputException(source + ": holds k-space, not images; use 'recon' to make images of it");
    }

    private static Variable named(ArrayFile file, String wanted) {
        if (file.arrays().size() == 1 && file.arrays().get(0).name().isEmpty()) {
            throw new InputException(file.name() + ": it holds one array, which has no name; leave out --variable");
        }
        String name = wanted.replaceFirst("^/", "");
        return file.arrays().stream()
                .filter(array -> array.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(file.name() + ": it has no array of numbers named '"
                        + ArrayFile.printable(wanted) + "'; it holds " + file.contents()));
    }

    private static List<Variable> namedOrAll(ArrayFile file, Role role) {
        for (Variable array : file.arrays()) {
            if (array.name().equals(role.arrayName())) {
                return List.of(array);
            }
        }
        return file.has(role.arrayName()) ? List.of() : file.arrays();
    }

    /** A MATLAB or HDF5 file is often a whole workspace, so an array needs a telling name or must be the only one. */
    private static List<Variable> likely(ArrayFile file, Role role) {
        List<Variable> pictures = file.arrays().stream()
                .filter(array ->
                        LongStream.of(array.sizes()).filter(size -> size != 1).count() >= 2)
                .toList();
        List<Variable> named = pictures.stream().filter(role::names).toList();
        if (!named.isEmpty()) {
            return named;
        }
        if (role == Role.IMAGES && pictures.size() == 1 && !Role.K_SPACE.names(pictures.get(0))) {
            return pictures;
        }
        List<Variable> unnamed = pictures.stream()
                .filter(array -> Stream.of(Role.values()).noneMatch(other -> other.names(array))
                        || (role == Role.K_SPACE && isCalledK(array)))
                .filter(array -> array.complex() || role == Role.IMAGES)
                .toList();
        boolean besideKSpace = pictures.stream().anyMatch(Role.K_SPACE::names);
        return unnamed.size() == 1 && !besideKSpace ? unnamed : List.of();
    }

    // Some call their trajectory so, and others their k-space.
    private static boolean isCalledK(Variable array) {
        return array.name().matches("(?i)(.*[./])?k");
    }
}
