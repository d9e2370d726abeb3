package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;

/** That hidden options are still accepted is among the recorded facts. */
class HelpTest {
    private static final List<String> COMPUTING =
            List.of("batch", "benchmark", "compare", "demo", "recon", "score", "serve", "simulate", "undersample");

    @TempDir
    Path folder;

    @Test
    void everyHelpHasAnExampleThatParsesAndNoIdleOption() throws Exception {
        Map<String, String> helps = new TreeMap<>();
        for (String part : new Release(Ktcs.home()).probe("examples", folder).split("(?m)^=== ", -1)) {
            part.lines().findFirst().ifPresent(command -> helps.put(command, part));
        }

        assertThat(helps).containsKeys("info", "pacs get", "jobs").containsKeys(COMPUTING.toArray(String[]::new));
        helps.forEach((command, help) -> {
            List<String> examples = help.replaceFirst("(?s).*\nExamples?:\n", "")
                    .strip()
                    .lines()
                    .toList();
            assertThat(examples)
                    .as(help)
                    .isNotEmpty()
                    .allMatch(line -> (line.strip() + " ").startsWith("ktcs " + command + " "));
            assertThat(help.contains("  --force")).as("--force in " + command).isEqualTo(help.contains("--output"));
            assertThat(help.contains("  --threads"))
                    .as("--threads in " + command)
                    .isEqualTo(COMPUTING.contains(command));
        });
    }
}
