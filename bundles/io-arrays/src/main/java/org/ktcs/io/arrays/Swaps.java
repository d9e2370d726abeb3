package org.ktcs.io.arrays;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Provenance;

/**
 * Catches images that are given as k-space, and the reverse: either would give a result, and a wrong one. What ktcs wrote is
 * refused, unless its values belie its header, which users copy for arrays of their own. Any other array gets a warning.
 */
final class Swaps {
    private Swaps() {}

    /** Refuses an array as k-space, or gives the warning that it needs. */
    static Optional<String> asKSpace(StoredArray array, Path file) throws IOException {
        Appearance looks = Appearance.of(array);
        String command = command(array);
        // A conversion copies any array, and undersample writes one header for all of its files.
        boolean madeAsImages = isReconstruction(command)
                || (command.equals("undersample") && isNamed(file, "truth"))
                || !fact(array, "plugin.image-reader.dicom").isEmpty();
        if (madeAsImages ? looks != Appearance.K_SPACE : !command.isEmpty() && looks == Appearance.IMAGES) {
            throw new InputException(array.source()
                    + ": holds images that ktcs wrote, not k-space; use 'simulate' with --accel, or give the k-space");
        }
        return looks == Appearance.IMAGES
                ? Optional.of(
                        array.source()
                                + ": looks like images, not k-space; if it is, the result is meaningless, so use 'simulate' with --accel")
                : Optional.empty();
    }

    /** The same as images. */
    static Optional<String> asImages(StoredArray array, Path file) throws IOException {
        if (isReconstruction(command(array))) {
            return Optional.empty();
        }
        Appearance looks = Appearance.of(array);
        if (command(array).equals("undersample")
                && !isNamed(file, "truth")
                && (isNamed(file, Role.K_SPACE.arrayName())
                        ? looks != Appearance.IMAGES
                        : looks == Appearance.K_SPACE)) {
            throw Choice.holdsKSpace(array.source());
        }
        return looks == Appearance.K_SPACE
                ? Optional.of(
                        array.source() + ": looks like k-space, not images; if it is, use 'recon' to make images of it")
                : Optional.empty();
    }

    private static boolean isReconstruction(String command) {
        return command.equals("recon") || command.equals("simulate");
    }

    private static String command(StoredArray array) {
        return fact(array, "command");
    }

    private static String fact(StoredArray array, String key) {
        Optional<Provenance> made = array.notes().provenance();
        return made.isPresent() ? made.get().get(key).orElse("") : "";
    }

    private static boolean isNamed(Path file, String stem) {
        String name = String.valueOf(file.getFileName());
        return name.equals(stem) || name.startsWith(stem + ".");
    }
}
