package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

class ScaffoldTest {
    private static final Map<String, String> CHOICES = new TreeMap<>(Map.of(
            "solver", "--solver my-solver",
            "sampling", "--sampling my-sampling",
            "online", "--online --solver my-online",
            "trajectory", "--sampling my-trajectory",
            "prior", "--set priors=low-rank,my-prior",
            "estimator", "--set estimator=my-estimator",
            "transform", "--set priors=wavelet --set wavelet.transform=my-transform"));

    /** Replacing a jar works alike for all kinds, and building takes long. */
    private static final List<String> REPLACED = List.of("solver", "sampling", "estimator", "transform");

    @TempDir
    Path folder;

    @Test
    void eachKindBuildsDropsInRunsIsReplacedAndIsRemoved() throws Exception {
        SmallHeart.writeIn(folder);
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        try (RunningShell shell = new RunningShell(Ktcs.in(folder), folder, "--plugins", plugins)) {
            for (Map.Entry<String, String> kind : CHOICES.entrySet()) {
                assertThat(shell.ask("scaffold " + kind.getKey() + " my-" + kind.getKey()))
                        .contains(kind.getValue());
            }
            String log = buildAndDropIn(CHOICES.keySet(), plugins);
            assertThat(log.lines().filter(line -> line.matches(".*Tests run: [1-9].* in example.*")))
                    .hasSize(CHOICES.size());
            assertThat(log).doesNotContain("[WARNING]");
            assertThat(shell.ask("recon --help")).contains("my-solver");
            assertThat(shell.ask("compare heart.cfl -o report --accel 4 --solver my-solver --sampling my-sampling"))
                    .doesNotContain(RunningShell.FAILED);
            assertThat(folder.resolve("report/results.csv")).content().contains("my-solver", "my-sampling");
            shell.ask("undersample heart.cfl -o scan --accel 4");
            for (String kind : CHOICES.keySet()) {
                assertThat(shell.ask(simulate(kind))).doesNotContain(RunningShell.FAILED, "changed");
                shell.ask("figures = score heart.cfl $result");
                assertThat(Double.parseDouble(shell.ask("$figures snr").strip()))
                        .as(kind)
                        .isGreaterThan(kind.equals("online") ? 15 : 20);
                makeItSay("changed " + kind, folder.resolve("my-" + kind));
            }

            buildAndDropIn(REPLACED, plugins, "-Dmaven.test.skip");
            for (String kind : REPLACED) {
                assertThat(shell.ask(simulate(kind)))
                        .contains("changed " + kind)
                        .doesNotContain(RunningShell.FAILED);
                Files.delete(plugins.resolve("my-" + kind + ".jar"));
                assertThat(shell.ask(simulate(kind))).contains("removed my-" + kind, "unknown ", RunningShell.FAILED);
            }
            assertThat(shell.ask("plugins"))
                    .contains("my-online")
                    .doesNotContain(REPLACED.stream().map(kind -> "my-" + kind).toList());
        }
    }

    @Test
    void refusesBadKindsAndNamesAndWritesNothing() {
        String err = Ktcs.in(folder)
                .shell("scaffold slover x || echo", "scaffold solver ../X -o y || echo", "scaffold solver haar || echo")
                .err();

        assertThat(err).hasLineCount(3).contains("did you mean 'solver'", "cannot be a plug-in's name", "is taken");
        assertThat(folder).isEmptyDirectory();
    }

    private static String simulate(String kind) {
        String run = kind.equals("online") ? "recon scan/kspace.cfl " : "simulate heart.cfl --accel 4 ";
        return "result = " + run + CHOICES.get(kind);
    }

    /** Makes the algorithm write a note where it reads its parameter. */
    private static void makeItSay(String note, Path project) throws IOException {
        try (Stream<Path> files = Files.walk(project.resolve("src/main"))) {
            Path source = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            String code = Files.readString(source);
            Files.writeString(
                    source, code.replaceFirst("Context context\\) \\{", "$0 context.note(\"" + note + "\");"));
        }
    }

    // One Maven run for all, since starting Maven takes most of the time.
    private String buildAndDropIn(Collection<String> kinds, Path plugins, String... options) throws IOException {
        String modules =
                kinds.stream().map(kind -> "<module>my-" + kind + "</module>").collect(Collectors.joining());
        Files.writeString(folder.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>example</groupId><artifactId>all</artifactId><version>1</version>
                  <packaging>pom</packaging><modules>%s</modules>
                </project>
                """.formatted(modules));
        ProcessBuilder maven =
                new ProcessBuilder(Needs.program("mvn").toString(), "-B", "package").directory(folder.toFile());
        maven.command().addAll(List.of(options));
        maven.environment().put("MAVEN_OPTS", Ktcs.mavenOptions());
        String log = Ran.of(maven).succeeded().out();
        for (String kind : kinds) {
            String jar = "my-" + kind + ".jar";
            Files.copy(
                    folder.resolve("my-" + kind + "/target/" + jar),
                    plugins.resolve(jar),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        return log;
    }
}
