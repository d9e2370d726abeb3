package org.ktcs.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.engine.Monitor;
import org.ktcs.node.queue.JobRecord;
import org.ktcs.node.queue.JobState;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.peers.PacsService;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** What the watched folder takes, by the readers that are installed and the keys of its rules. */
class RawFilesTest {
    @TempDir
    Path folder;

    private Site site;

    @BeforeEach
    void open() throws IOException {
        site = new Site(folder);
        site.startPacs();
    }

    @AfterEach
    void close() throws IOException {
        site.close();
    }

    private JobRecord drop(String shared, JobState end) throws IOException {
        site.startNode();
        Path file = Needs.shared("data/" + shared);
        Files.copy(file, folder.resolve("raw").resolve(file.getFileName()));
        return site.await(1, end);
    }

    @Test
    void anArrayIsReadByItsRulesVariableAndAxes() throws IOException {
        site.addRule("file", Map.of("file", "*.mat", "variable", "kdata", "axes", "column, row, frame, coil"));
        drop("matlab/own-axes-v5.mat", JobState.DONE);
        assertThat(site.delivered()).hasSize(8);
        assertThat(Ran.peer("dcmdump", "+P", "Rows", site.delivered().get(0)).out())
                .contains("US 48");
    }

    @Test
    void aSiemensFileIsTaken() throws IOException {
        site.addRule("file", Map.of("file", "*.dat"));
        drop("measured/siemens-ve.dat", JobState.DONE);
        assertThat(site.delivered()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everySeriesOfAFileIsDelivered(boolean enhanced) throws IOException {
        site.addRule("file", Map.of("phase", true, "enhanced", enhanced));
        List<String> made = drop("scanner-forms/phase-contrast.h5", JobState.DONE)
                .product()
                .orElseThrow()
                .seriesUids();
        List<String> delivered = new ArrayList<>();
        for (Instance instance : new PacsService().instances(folder.resolve("pacs"), Monitor.SILENT)) {
            delivered.add(instance.series().uid());
        }
        assertThat(made).hasSizeGreaterThan(2).hasSameElementsAs(delivered);
    }

    @Test
    void aFileOfSeveralCinesMeetsTheRuleForItsHeadersDescription() throws IOException {
        site.addRule("file", Map.of("description", "cine", "anonymize", true, "order", 1));
        site.rules.add(Configs.rule(
                "rest",
                Map.of(
                        "input",
                        "file",
                        "solver",
                        "zero-filled",
                        "send",
                        site.rules.get(0).destination())));
        JobRecord job = drop("scanner-forms/phase-contrast.h5", JobState.DONE);
        assertThat(job.origin().series().description()).isEqualTo("cine");
        assertThat(job.product().orElseThrow().anonymized()).isTrue();
    }

    @Test
    void aScanOfNoiseAloneFailsWithItsReason() throws IOException {
        site.settings.put("unfinishedSeconds", 0.3);
        site.addRule("file", Map.of());
        assertThat(drop("scanner-forms/correlated-noise-file.h5", JobState.FAILED)
                        .progress()
                        .reason())
                .hasLineCount(1)
                .doesNotContain("Exception", "correlated");
    }
}
