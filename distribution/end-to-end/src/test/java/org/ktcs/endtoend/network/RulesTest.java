package org.ktcs.endtoend.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Ran;
import org.ktcs.testsupport.Scanner;

/** An anonymising rule ahead of a catch-all, saved and typed as people do. No slip may let the patient through. */
@Tag("loopback")
class RulesTest {
    private static final String RULE =
            "# Für die Forschung\r\ninput = series\r\norder = 1\r\naccel = 2\r\nsolver = zero-filled\r\n"
                    + "anonymize = true\r\nsend = dimse\r\n";
    private static final String[] CATCH_ALL = {"input = series", "accel = 2", "solver = zero-filled", "send = dimse"};

    @TempDir
    Path folder;

    private Path save(String name, String text, String charset) throws IOException {
        Path draft = Files.write(folder.resolve("draft"), text.getBytes(charset));
        return Files.move(draft, folder.resolve("config").resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void refusesToStart(Hospital hospital, String cause) {
        Ran ran = hospital.ktcs.run("serve");
        assertThat(ran.exitCode()).isEqualTo(2);
        assertThat(ran.err()).contains(cause).hasLineCount(1);
    }

    @Test
    void aRuleIsReadAsItWasMeantOrNothingIsSent() throws IOException {
        try (Hospital hospital = new Hospital(folder)) {
            List<Path> cine = Scanner.cine(folder, 1);
            hospital.configure("rule~all", CATCH_ALL);
            Path misnamed = save("org.ktcs.rule~research.cfg.txt", RULE, "UTF-8");
            refusesToStart(hospital, "research.cfg.txt: is not read under this name");
            Files.delete(misnamed);
            save("org.ktcs.node.cfg", "allowedCallers = SCANNER\nwatch = Müll", "windows-1252");
            refusesToStart(hospital, "org.ktcs.node.cfg: line 2 is not UTF-8");
            hospital.configureNode("SCANNER");

            String typed =
                    RULE + "Description = \"*cine*\"  # note\r\nAllow-Incomplete = false\r\nCALLER = SCANNER, MR2\r\n";
            save("org.ktcs.rule~research.cfg", typed, "x-UTF-16LE-BOM");
            assertThat(hospital.ktcs
                            .run("serve", "--dry-run", "cine-1", "--caller", "SCANNER")
                            .succeeded()
                            .out())
                    .contains("Series 'cine 1'", "meets research: anonymised, to dimse");
            assertThat(hospital.ktcs
                            .run("serve", "--dry-run", "cine-1", "--caller", "MR3")
                            .succeeded()
                            .out())
                    .contains("passes research: caller 'MR3' does not fit", "meets all: IDENTIFIABLE, to dimse");
            assertThat(folder.resolve("queue")).doesNotExist();

            Daemon node = hospital.serve();
            save("org.ktcs.rule~research.cfg", RULE + "description = *ciné*|*cine*", "windows-1252");
            Hospital.awaitLog(node, "an edit is faulty: org.ktcs.rule~research.cfg: line 8 is not UTF-8");
            Ran.of(Scanner.sending(hospital.ktcsPort, cine)).succeeded();
            Hospital.awaitLog(node, "job 1: attempt 1 failed");
            assertThat(hospital.count("Instances")).isZero();

            save("org.ktcs.rule~research.cfg", typed, "windows-1252");
            Hospital.awaitLog(node, "job 1: done");
            assertThat(hospital.seriesSizes()).containsExactly(Scanner.INSTANCES);
            assertThat(hospital.orthanc.rest("/patients?expand")).doesNotContain("Phantom", "\"P1\"");

            save("org.ktcs.node.cfg", "# nothing\n", "UTF-8");
            Hospital.awaitLog(node, "an edit is faulty: org.ktcs.node.cfg: it is gone or empty");
        }
    }
}
