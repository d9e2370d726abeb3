package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Runs the examples of the pages on the commands and the library, which start from the demo. */
class CommandDocsTest {
    @TempDir
    static Path folder;

    private static Ran examples;

    private static String page(String name) throws IOException {
        return Files.readString(Needs.checkout().resolve("docs").resolve(name));
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @BeforeAll
    static void runTheCommands() throws IOException {
        Stream<String> commands = blocks("commands.md", "sh").stream()
                .flatMap(String::lines)
                .map(line -> line.replaceFirst("^ktcs ", "ktcs:"));
        examples = Ktcs.in(folder)
                .shell(Stream.concat(commands, blocks("commands.md", "gosh").stream())
                        .toArray(String[]::new));
    }

    @Test
    void theCommandsWriteWhatThePageSays() {
        assertThat(examples.succeeded().out()).contains("observability rank", "side-by-side.gif", "input.sha256");
        assertThat(Stream.of(
                                "demo/side-by-side.gif",
                                "demo/report/report.html",
                                "heart.cfl",
                                "scan/lines.csv",
                                "estimated-maps.cfl",
                                "given-maps.nii.gz")
                        .map(folder::resolve))
                .allSatisfy(file -> assertThat(file).isNotEmptyFile());
        assertThat(folder.resolve("result").toFile().list())
                .hasSameSizeAs(folder.resolve("demo/phantom").toFile().list());
    }

    @Test
    void theHeadlineFigureRepeats() throws IOException {
        assertThat(page("performance.md")).contains("./ktcs benchmark demo/phantom\n");
        Ran ran = Ktcs.in(folder)
                .run("benchmark", "demo/phantom", "--no-bart", "--repeat", 1)
                .succeeded();
        assertThat(firstDecibels(ran.out())).isCloseTo(firstDecibels(page("performance.md")), within(0.1));
    }

    /** The first figure in decibels that starts a table's row. */
    private static double firstDecibels(String text) {
        Matcher figure = Pattern.compile("(?m)^[| ]+([0-9.]+) dB ").matcher(text);
        assertThat(figure.find()).as(text).isTrue();
        return Double.parseDouble(figure.group(1));
    }

    @Test
    void theLibraryExampleRunsWithoutFelixAfterTheReadmesDemo() throws IOException {
        assertThat(page("../README.md"))
                .contains("./" + blocks("commands.md", "sh").get(0).strip());
        Path built = folder.resolve("distribution/release/target/ktcs");
        Files.createDirectories(built.getParent());
        Files.createSymbolicLink(built, Ktcs.home());
        Files.writeString(
                folder.resolve("Example.java"), blocks("library.md", "java").get(0));
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-c", blocks("library.md", "sh").get(0)).directory(folder.toFile());
        shell.environment().remove("KTCS");
        shell.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, java) -> java + File.pathSeparator + path);
        Ran ran = Ran.of(shell).succeeded();
        Files.delete(built);
        assertThat(ran.out()).matches("SNR [2-4]\\d dB\\R");
        assertThat(ran.err()).isEmpty();
        assertThat(folder.resolve("from-java")).isNotEmptyDirectory();
    }
}
