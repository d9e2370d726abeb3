package org.ktcs.testsupport;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Things from outside the checkout that a test needs. Where one is absent the test skips, or in CI fails. */
public final class Needs {
    private Needs() {}

    /** The checkout's top folder. */
    public static Path checkout() {
        return Path.of(System.getProperty("ktcs.checkout", "."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file or folder under {@code ../shared}. A clone without that folder skips the test even in CI. */
    public static Path shared(String relative) {
        Path shared = checkout().resolveSibling("shared");
        // ./check knows these skips by their words.
        Assumptions.assumeTrue(
                Files.isDirectory(shared), "there is no ../shared beside this checkout, for " + relative);
        Path path = shared.resolve(relative);
        that(Files.exists(path), "../shared/" + relative + " is absent");
        return path;
    }

    /** A peer program, from the search path or the system's folders for daemons. */
    public static Path program(String name) {
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        Optional<Path> found = Stream.of(folders.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
        that(found.isPresent(), name + " is not installed; ./check installs it");
        return found.orElseThrow();
    }

    /** Any other condition, with what to say where it does not hold. */
    public static void that(boolean holds, String reason) {
        if (!holds && Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError("a test may not skip in CI: " + reason);
        }
        Assumptions.assumeTrue(holds, reason);
    }
}
