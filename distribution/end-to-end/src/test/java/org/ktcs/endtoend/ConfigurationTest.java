package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Ran;

class ConfigurationTest {
    private static final String FILE = "org.ktcs.plugin~kt-cslds.cfg";

    @TempDir
    Path folder;

    @Test
    void editsReachARunningShellInTheRightOrderOfPrecedence() throws Exception {
        SmallHeart.writeIn(folder);
        Path user = Files.createDirectory(folder.resolve("config"));
        Path given = Files.createDirectory(folder.resolve("given"));
        try (RunningShell shell = new RunningShell(Ktcs.in(folder), folder, "--config", given)) {
            assertThat(shell.ask("plugins kt-cslds")).contains("order = auto");

            Files.writeString(user.resolve(FILE), "\uFEFForder = 3 \npreset.two = Für später\npreset.two.order = 2\n");
            assertThat(shell.ask("plugins kt-cslds")).contains("order = 3", "two: Für später", "from 1 to 256");
            assertThat(simulate(shell, "")).contains("order 3");
            assertThat(simulate(shell, "--preset two")).contains("order 2");
            assertThat(simulate(shell, "--preset two --set order=1")).contains("order 1");

            Path later = Files.writeString(given.resolve(FILE.replace('~', '-')), "order = 4");
            assertThat(shell.ask("plugins kt-cslds")).contains("order = 4").doesNotContain("Für später");

            Files.writeString(later, "ordre = 4 ");
            assertThat(simulate(shell, ""))
                    .contains(later + ": unknown key 'ordre'; did you mean 'order'", RunningShell.FAILED);
            Files.writeString(later, "order = 0");
            assertThat(shell.ask("plugins kt-cslds")).contains(later + ": order must be", RunningShell.FAILED);
            assertThat(shell.ask("simulate heart.cfl --accel 3 --solver zero-filled"))
                    .doesNotContain(RunningShell.FAILED);

            Files.delete(later);
            Files.delete(user.resolve(FILE));
            assertThat(shell.ask("plugins kt-cslds")).contains("order = auto");
        }
    }

    private static String simulate(RunningShell shell, String options) throws Exception {
        return shell.ask("simulate heart.cfl --accel 3 --set effort=0.05 " + options);
    }

    @Test
    void aKeyMayBeSpeltInAnyCaseAlsoWhereItsReaderStartsLater() throws IOException {
        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(config.resolve(FILE), "order = 3");
        Files.writeString(config.resolve("org.ktcs.node.cfg"), "PORT = 104\nallowed-callers = MR1");
        assertThat(Ktcs.in(folder)
                        .shell("plugins kt-cslds", "serve --dry-run")
                        .succeeded()
                        .out())
                .contains("order = 3", "127.0.0.1:104, for MR1");
    }

    @Test
    void aFileThatCannotTakeEffectIsNamed() throws IOException {
        Path config = Files.createDirectory(folder.resolve("config"));
        Files.writeString(config.resolve("org.ktcs.plugins~haar.cfg"), "levels = 1");
        Files.writeString(config.resolve("org.ktcs.plugin~harr.cfg"), "levels = 1");
        Files.writeString(config.resolve("org.ktcs.peer~x.cfg"), "adress = secret");

        String err = Ktcs.in(folder).shell("plugins haar").succeeded().err();

        assertThat(err)
                .hasLineCount(3)
                .contains("did you mean 'address'")
                .doesNotContain("secret")
                .contains("nothing reads 'org.ktcs.plugins'", "did you mean 'haar'");

        Files.writeString(config.resolve(FILE), "order = 3\norder = 4");
        Ran refused = Ktcs.in(folder).run("plugins", "kt-cslds");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains(FILE + ": line 2 gives 'order' a second value");
    }
}
