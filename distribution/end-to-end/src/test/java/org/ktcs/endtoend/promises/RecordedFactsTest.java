package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;

/** Compares the product with the lists taken from 0.1.0. With {@code -Drecord=HOME} it first takes them from there. */
class RecordedFactsTest {
    @TempDir
    Path folder;

    private interface Survey {
        Set<String> of(Release release) throws Exception;
    }

    @Test
    void everyExportedPackageKeepsItsPromises() throws Exception {
        compare("api-0.1.0.txt", release -> ApiFacts.of(release.jars()));
    }

    @Test
    void commandsOptionsParametersAndConfigurationKeysKeepTheirs() throws Exception {
        compare("usage-0.1.0.txt", release -> release.usage(Files.createTempDirectory(folder, "survey")));
    }

    private static void compare(String name, Survey survey) throws Exception {
        Path list = Release.RESOURCES.resolve(name);
        String recorded = System.getProperty("record");
        if (recorded != null) {
            Files.write(list, survey.of(new Release(Path.of(recorded))));
        }
        Set<String> promised = new TreeSet<>(Files.readAllLines(list));

        assertThat(promised).isNotEmpty();
        assertThat(String.join("\n", Facts.broken(promised, survey.of(new Release(Ktcs.home())))))
                .as("the broken promises of %s", name)
                .isEmpty();
    }
}
