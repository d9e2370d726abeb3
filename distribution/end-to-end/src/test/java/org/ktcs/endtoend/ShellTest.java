package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

class ShellTest {
    @TempDir
    Path folder;

    @Test
    void aScriptStopsAtItsFirstErrorWithThatExitCode() {
        Ran ran = Ktcs.in(folder).shell("echo before", "each [a b] {", "  ktcs:info $it", "}", "echo after");

        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.out()).isEqualTo("before\n");
        assertThat(ran.err()).hasLineCount(2).endsWith("standard input stopped at line 2\n");
    }

    @Test
    void exitEndsAScriptFromInsideAnother() throws IOException {
        Files.writeString(folder.resolve("inner.gosh"), "echo inner\nexit 7\necho no");
        Files.writeString(folder.resolve("outer.gosh"), "echo $1 \\\n  $2\nsource inner.gosh\necho no\n");

        assertThat(Ktcs.in(folder).run("shell", "outer.gosh", "a b", "é")).isEqualTo(new Ran(7, "a b é\ninner\n", ""));
    }

    @Test
    void everyKindOfFailureCountsAsOne() throws Exception {
        try (RunningShell shell = new RunningShell(Ktcs.in(folder), folder)) {
            for (String line :
                    List.of("cat missing", "info missing | wc", "info $unset", "source missing", "throw x")) {
                assertThat(shell.ask(line))
                        .as(line)
                        .contains(RunningShell.FAILED)
                        .doesNotContain("\tat ");
            }
            assertThat(shell.ask("plugins --config .")).contains("give it to 'ktcs shell'", RunningShell.FAILED);
            assertThat(shell.ask("ktcs plugins haar")).isEqualTo(shell.ask("plugins haar"));
            assertThat(shell.ask("ktcs recno")).contains("did you mean 'recon'", RunningShell.FAILED);
            assertThat(shell.ask("ktcs shell")).contains("already", RunningShell.FAILED);
            assertThat(shell.ask("recno")).contains("did you mean 'recon'", RunningShell.FAILED);
            assertThat(shell.ask("cat missing && echo no")).doesNotContain("no\n");
            assertThat(shell.ask("echo a && echo b")).isEqualTo("a\nb\n");
            assertThat(shell.ask("echo a ||\n echo no; echo b |\n cat;; echo c"))
                    .isEqualTo("a\nb\nc\n");
            assertThat(shell.ask("sleep 600 &\ngogo:jobs")).contains("sleep 600");
        }
    }

    @Test
    void aCineIsHeldInAVariableAndHandedOn() throws IOException {
        Path data = Files.createDirectory(folder.resolve("my data"));
        SmallHeart.writeIn(data);

        Ktcs.in(folder)
                .shell("cd 'my data'", "cine = convert heart.cfl", "convert $cine -o copy.cfl", "plugins > plugins.txt")
                .succeeded();

        assertThat(data.resolve("copy.cfl")).hasSameBinaryContentAs(data.resolve("heart.cfl"));
        assertThat(data.resolve("plugins.txt")).content().contains("kt-cslds");
    }

    @Test
    void bashCompletesCommandsPluginsAndParameters() {
        String script = """
                source "$0/completion/ktcs.bash"
                try() {
                    COMP_LINE="ktcs $1" COMP_POINT=$((5 + ${#1}))
                    shift
                    COMP_WORDS=(ktcs "$@") COMP_CWORD=$#
                    _ktcs
                    echo "${COMPREPLY[*]}"
                }
                try 'reco' reco
                try 'recon --solver=zer' recon --solver = zer
                try 'recon --set ord' recon --set ord
                try 'scaffold ' scaffold ''
                """;
        ProcessBuilder bash =
                Ktcs.in(folder).through(Needs.program("bash")).onPath().command("-c", script, Ktcs.home());

        assertThat(Ran.of(bash).succeeded().out().lines())
                .containsExactly(
                        "recon",
                        "zero-filled",
                        "order=",
                        "estimator online prior sampling solver trajectory transform");
    }
}
