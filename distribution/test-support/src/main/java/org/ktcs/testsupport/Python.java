package org.ktcs.testsupport;

import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's Python, whose libraries write and read files without the product's code. */
public final class Python {
    private Python() {}

    /** Runs a script in a folder and returns what it prints, or skips the test where a module is absent. */
    public static String run(Path folder, String modules, String script) {
        String python = "/usr/bin/python3";
        // A leftover empty folder can be imported too, but has no file.
        String probe = "import " + modules + "\nassert all(module.__file__ for module in [" + modules + "])";
        Needs.that(
                Files.isExecutable(Path.of(python))
                        && Ran.of(new ProcessBuilder(python, "-c", probe)).exitCode() == 0,
                "Python's " + modules + " is not installed; ./check installs it");
        ProcessBuilder command = new ProcessBuilder(python, "-c", "import " + modules + "\n" + script);
        return Ran.of(command.directory(folder.toFile())).succeeded().out().strip();
    }
}
