package org.ktcs.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ImageSize;
import org.ktcs.engine.JobOptions;
import org.ktcs.node.Configs;
import org.ktcs.node.queue.Origin;
import org.ktcs.pacs.Caller;
import org.ktcs.pacs.Instance;
import org.ktcs.testsupport.Daemon;

class ConfigurationTest {
    private static final Path FOLDER = Path.of("/etc/ktcs");
    private static final Origin CINE = new Origin("key", "", "MR1", new Instance.Series("1.2", "MR", "", ""));

    @Test
    void byDefaultOnlyLoopbackIsOpen() {
        NodeSettings settings = Configs.settings(FOLDER, Map.of("queue", "q"));
        assertThat(settings.door().address().getAddress().isLoopbackAddress()).isTrue();
        assertThat(settings.queue()).isEqualTo(FOLDER.resolve("q").toAbsolutePath());
    }

    @ParameterizedTest
    @CsvSource({
        "bind, 0.0.0.0, list who may call in allowedCallers",
        "allowedCallers, *, may not be * alone",
        "allowedCallers, A@127.0.0.1/33, is not AET",
        "allowedCallers, A@, is not AET",
        "tlsCertificate, node.crt, TLS needs all of",
        "aet, A\\B, not an AE title",
        "watch, ., lie within one another"
    })
    void unsafeSettingsAreRefused(String key, String value, String message) {
        assertThatThrownBy(() -> Configs.settings(FOLDER, Map.of("queue", "q", key, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "MR1, 127.9.9.9, true",
        "mr1, 127.0.0.1, false",
        "MR2, 127.0.0.2, true",
        "MR2, 127.0.0.3, false",
        "ANY, 127.0.1.255, true",
        "ANY, 127.0.2.0, false",
        "ANY, ::1, false"
    })
    void callersAreMatchedByTitleAndAddress(String title, String address, boolean allowed) throws IOException {
        AllowedCallers callers = AllowedCallers.parse("MR1, MR2@127.0.0.2, *@127.0.1.0/24");
        assertThat(callers.allows(new Caller(title, InetAddress.getByName(address))))
                .isEqualTo(allowed);
    }

    @Test
    void retriesBackOffToALimit() {
        NodeSettings.Times times = Configs.settings(FOLDER, Map.of()).times();
        assertThat(IntStream.of(0, 1, 2, 5, 6, 1000)
                        .mapToObj(failures -> times.retryAfter(failures).toSeconds()))
                .containsExactly(5L, 10L, 20L, 160L, 300L, 300L);
    }

    @ParameterizedTest
    @CsvSource({
        "*CINE*, rt cine sax, true",
        "cine, cine 2, false",
        "a | cine ?, cine 2, true",
        "c.ne, cine, false",
        "*, '', true",
        "*a*b, abba, false",
        "*#2*, cine #2 sax, true",
        "*cine\u0301*, CIN\u00c9, true",
        "cine? sax (bh), 'cine, sax (BH)', true"
    })
    void patternsMatchWholeTexts(String pattern, String description, boolean matches) {
        Rule rule = Configs.rule("r", Map.of("input", "file", "description", pattern));
        assertThat(rule.fault()).isEmpty();
        assertThat(rule.mismatch(Origin.ofFile("k", "a.h5").describedAs(description, ""))
                        .isEmpty())
                .isEqualTo(matches);
    }

    @Test
    void aRuleTakesOnlyItsKindOfInput() {
        Rule files = Configs.rule("r", Map.of("input", "file", "file", "rt/*.h5"));
        assertThat(files.mismatch(Origin.ofFile("k", "rt/scan.H5"))).isEmpty();
        assertThat(files.mismatch(Origin.ofFile("k", "scan.h5"))).contains("file 'scan.h5' does not fit rt/*.h5");
        assertThat(files.mismatch(CINE)).contains("it is for files");
        assertThat(Configs.rule("r", Map.of("input", "series", "caller", "MR2")).mismatch(CINE))
                .isPresent();
        assertThat(Configs.rule("r", Map.of("input", "series", "modality", "CT"))
                        .mismatch(CINE))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SCANNER, MR1", "SCANNER;mr1", "SCANNER | MR?"})
    void callersMayBeListedAsInAllowedCallers(String list) {
        Rule rule = Configs.rule("r", Map.of("input", "series", "caller", list));
        assertThat(rule.fault()).isEmpty();
        assertThat(rule.mismatch(CINE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = "->",
            value = {
                "description -> *cine*, *rt* -> | between choices",
                "description -> *cine* or *rt* -> | between choices",
                "description -> *cine* *rt* -> | between choices",
                "description -> *cine* *rt* *flow* -> | between choices",
                "description -> *cine* / *rt* -> | between choices",
                "description -> *cine*#note -> comment",
                "description -> *cine* ! note -> comment",
                "description -> *cine* -- note -> comment",
                "description -> *cine* /* note */ -> comment",
                "caller -> MR1#note -> comment",
                "description -> .*cine.* -> another kind",
                "description -> (cine|rt) -> another kind",
                "description -> %cine% -> another kind",
                "description -> [*cine*] -> another kind",
                "protocol -> a | \"b\" -> quote",
                "protocol -> *a* anonymize = true -> another key",
                "protocol -> '' -> is empty",
                "caller -> MR1 MR2 -> | between choices",
                "caller -> MR1@127.0.0.1 -> AE titles alone",
                "file -> ./rt/*.h5 -> from the watched folder",
                "file -> rt/ -> from the watched folder"
            })
    void aPatternThatWouldMatchNothingInSilenceIsAFault(String key, String pattern, String remedy) {
        Rule rule = Configs.rule("r", Map.of("input", key.equals("file") ? "file" : "series", key, pattern));
        assertThat(rule.fault().orElseThrow()).startsWith(key).contains(remedy);
    }

    @ParameterizedTest
    @CsvSource({
        "org.ktcs.rule~a.cfg.txt, true",
        "org.ktcs.rule~a.CFG, true",
        "org.ktcs.rule~a, true",
        "org.ktcs.rule.a.cfg, true",
        "org.ktcs.rules~a.cfg, true",
        "org.ktcs.rlue~a.cfg, true",
        "org.kcts.rule~a.cfg, true",
        "org.ktcs.rule.cfg, true",
        "rule_a.cfg, true",
        "org.ktcs.node.conf, true",
        "node.cfg, true",
        "org.ktcs.rule~not-loaded.cfg, true",
        "org.ktcs.rule~a.cfg, false",
        "org.ktcs.rule-a.b.cfg, false",
        "org.ktcs.node.cfg, false",
        "org.ktcs.rule~a.cfg~, false",
        "org.ktcs.rule~a.cfg.off, false",
        "org.ktcs.peer~node.cfg, false",
        "com.example.node.cfg, false",
        "rules.txt, false",
        "node.crt, false"
    })
    void aMisnamedFileIsAFaultButOnePutAsideIsNot(String name, boolean stray, @TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve(name));
        assertThat(StrayFiles.in(List.of(folder.resolve("absent"), folder), Set.of("a", "a.b"))
                        .isPresent())
                .isEqualTo(stray);
    }

    @Test
    void aRuleUnderANameOfItsOwnIsKnownByItsKeys(@TempDir Path folder) throws IOException {
        String rule = "input = series\r\nanonymize = true\r\nsend = archive\r\n";
        Files.writeString(folder.resolve("com.example.tool.cfg"), "input = file\n");
        Files.writeString(folder.resolve("old.cfg.off"), rule);
        assertThat(StrayFiles.in(List.of(folder), Set.of())).isEmpty();
        Files.writeString(folder.resolve("research.cfg"), rule, StandardCharsets.UTF_16);
        assertThat(StrayFiles.in(List.of(folder), Set.of()).orElseThrow()).contains("research.cfg: is not read");
    }

    @Test
    void anyScanOfAFileThatIsToBeAnonymisedDecidesItsRule() {
        Rule research = Configs.rule("a", Map.of("input", "file", "description", "cine", "anonymize", true));
        Rule clinical = Configs.rule("b", Map.of("input", "file", "description", "flow"));
        Rules rules = Rules.of(List.of(research, clinical), Optional.empty());
        Origin file = Origin.ofFile("k", "a.h5");
        Origin scout = file.describedAs("scout", "");
        Origin flow = file.describedAs("flow", "");
        Origin cine = file.describedAs("cine", "");
        assertThat(rules.deciding(List.of(scout, flow, cine))).isEqualTo(cine);
        assertThat(rules.deciding(List.of(scout, flow))).isEqualTo(flow);
        assertThat(rules.deciding(List.of(scout))).isEqualTo(scout);
    }

    @Test
    void aRuleHoldsWhileAnEditorReplacesItsFile() {
        NodeConfiguration configuration = new NodeConfiguration(Configs.of(NodeConfig.class, Map.of()), Map.of());
        Map<String, Object> keys = Map.of("input", "series", "service.pid", "org.ktcs.rule~a");
        ConfiguredRule rule = new ConfiguredRule(Configs.of(RuleConfig.class, keys), keys);
        configuration.addRule(rule);
        configuration.removeRule(rule);
        assertThat(configuration.rules().first(CINE)).contains(rule.rule());
        Daemon.until("it is gone", () -> configuration.rules().inOrder().isEmpty());

        configuration.edited(Configs.of(NodeConfig.class, Map.of()), Map.of());
        assertThatThrownBy(() -> configuration.settings(StreamDoor.Flags.NONE)).hasMessageContaining("gone or empty");
    }

    @Test
    void aFileRuleTellsHowToRead(@TempDir Path folder) throws IOException {
        Path noise = Files.createFile(folder.resolve("noise.dat"));
        JobOptions options = Configs.rule(
                        "r",
                        Map.of(
                                "input",
                                "file",
                                "send",
                                "p",
                                "noiseScan",
                                noise.toString(),
                                "phase",
                                true,
                                "variable",
                                "kUs",
                                "axes",
                                "row, column,frame"))
                .options(JobOptions.DEFAULT);
        assertThat(options.phase()).isTrue();
        assertThat(options.reading().noiseScan()).contains(noise);
        assertThat(options.reading().variable()).contains("kUs");
        assertThat(options.reading().axes()).containsExactly("row", "column", "frame");
    }

    @Test
    void aFileRuleDescribesARadialScan() {
        Map<String, Object> keys = Map.of(
                "input", "file", "send", "p", "size", "96", "spokeAngle", "golden", "linesPerFrame", 13, "mapSets", 2);
        JobOptions options = Configs.rule("r", keys).options(JobOptions.DEFAULT);
        assertThat(options.reading().size()).contains(new ImageSize(96, 96));
        assertThat(options.reading().spokeAngle().orElseThrow()).hasToString("111.246118");
        assertThat(options.reading().linesPerFrame()).hasValue(13);
        assertThat(options.mapSets()).hasValue(2);
    }

    @Test
    void aRuleBecomesTheOptionsOfAJob() {
        JobOptions options = Configs.rule(
                        "r",
                        Map.of(
                                "input",
                                "series",
                                "send",
                                "p",
                                "accel",
                                "6x",
                                "solver",
                                "l+s",
                                "set",
                                "a=1  b=x,y",
                                "anonymize",
                                true))
                .options(JobOptions.DEFAULT);
        assertThat(options.solver()).isEqualTo("l+s");
        assertThat(options.acceleration()).hasValue(6);
        assertThat(options.settings()).isEqualTo(Map.of("a", "1", "b", "x,y"));
        assertThat(options.anonymize()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "anonymise, true, did you mean 'anonymize'",
        "anonymize, yes, true or false",
        "accel, '8,5', must be a number",
        "set, x, KEY=VALUE",
        "siteKey, site.key, anonymises nothing",
        "noiseScan, absent.dat, does not exist",
        "trajectory, absent.cfl, does not exist",
        "spokeAngle, silver, number of degrees",
        "sampling, lines, only for input = series"
    })
    void aFaultyRuleIsRefused(String key, String value, String message) {
        Rule rule = Configs.rule("r", Map.of("input", "file", "send", "p", key, value));
        assertThatThrownBy(() -> rule.options(JobOptions.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMisspeltRuleLetsNothingSlipPastToAnother() {
        Rule misspelt = Configs.rule("z", Map.of("input", "file", "descripton", "x"));
        Rules rules =
                Rules.of(List.of(Configs.rule("a", Map.of("input", "series", "order", 1)), misspelt), Optional.empty());
        assertThat(rules.fault().orElseThrow()).startsWith("org.ktcs.rule~z.cfg: unknown key 'descripton'");
    }
}
