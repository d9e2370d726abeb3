package org.ktcs.node.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.api.InputException;
import org.ktcs.node.Configs;
import org.ktcs.node.queue.Origin;

class StreamSettingsTest {
    private static final NodeConfig DEFAULTS = Configs.of(NodeConfig.class, Map.of());
    // Declarative Services passes the defaults even where there is no file.
    private static final Map<String, Object> NO_FILE = Map.of("port", 11112);
    private static final Map<String, Object> FILE = Map.of("port", 11112, "ktcs.config.file", "org.ktcs.node.cfg");
    private static final Map<String, Object> EMPTY_FILE =
            Map.of("port", 11112, "ktcs.config.file", "org.ktcs.node.cfg", "ktcs.config.empty", "true");

    private static NodeSettings settings(Map<String, Object> properties, String where, String callers) {
        return new NodeConfiguration(DEFAULTS, properties)
                .settings(new StreamDoor.Flags(Optional.of(where), Optional.of(callers)));
    }

    @Test
    void theCommandLineAloneOpensOnlyThePortForStreams() {
        NodeSettings bare = settings(NO_FILE, "9002", "");
        assertThat(bare.streams().orElseThrow().address()).isEqualTo(new InetSocketAddress("127.0.0.1", 9002));
        assertThat(bare.takesDicom()).isFalse();
        assertThat(settings(FILE, "[::1]:9002", "").takesDicom()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0:9002, '', beyond loopback",
        "9002, 127.0.0.1/33, is not HOST",
        "9002, MR1@127.0.0.1, has an AE title",
        "70000, '', from 0 to 65535",
        "nine, '', takes PORT"
    })
    void refusesADoorThatIsWrongOrTooWide(String where, String callers, String words) {
        assertThatThrownBy(() -> settings(NO_FILE, where, callers))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aFileThatGoesOrIsEmptiedIsAFaultAlthoughTheDefaultsRemain() {
        NodeConfiguration configuration = new NodeConfiguration(DEFAULTS, FILE);
        for (Map<String, Object> blank : List.of(NO_FILE, EMPTY_FILE)) {
            configuration.edited(DEFAULTS, blank);
            assertThatThrownBy(() -> configuration.settings(StreamDoor.Flags.NONE))
                    .hasMessageContaining("gone or empty");
            configuration.edited(DEFAULTS, FILE);
            assertThat(configuration.settings(StreamDoor.Flags.NONE).takesDicom())
                    .isTrue();
        }
    }

    @Test
    void aRuleForStreamsTakesItsOwnNameAndNoWatchedFile() {
        Rule rule = Configs.rule("heart", Map.of("input", "stream"));
        assertThat(rule.mismatch(Origin.ofStream("Heart.xml"))).isEmpty();
        assertThat(rule.mismatch(Origin.ofStream("default"))).isPresent();
        assertThat(rule.mismatch(Origin.ofFile("", "stream.mrds"))).isPresent();
        assertThat(Configs.rule("files", Map.of("input", "file")).mismatch(Origin.ofStream("files")))
                .isPresent();
        assertThat(Configs.rule("files", Map.of("input", "file", "lag", 2)).fault())
                .isPresent();
    }
}
