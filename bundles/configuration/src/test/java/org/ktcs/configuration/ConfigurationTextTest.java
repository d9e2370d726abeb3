package org.ktcs.configuration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTextTest {
    private static final String RULE = "# Für die Forschung\ndescription = *cine*\nanonymize = true\n";
    private static final Map<String, String> MEANT = Map.of("description", "*cine*", "anonymize", "true");

    @TempDir
    Path folder;

    private Map<String, String> read(byte[] bytes) throws IOException {
        Files.write(folder.resolve("org.ktcs.rule~a.cfg"), bytes);
        return ConfigurationFile.in(List.of(folder)).get("org.ktcs.rule~a").read();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void everyEncodingAndLineEndGivesTheSameRule(String charset) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertThat(read(RULE.replace("\n", end).getBytes(charset))).isEqualTo(MEANT);
        }
    }

    @Test
    void aValueInALegacyCodePageIsNotGuessed() {
        assertThatThrownBy(() -> read("input = series\ndescription = *ciné*".getBytes("windows-1252")))
                .hasMessageContaining("line 2 is not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "description=*cine*",
                "description: *cine*",
                "  description\t*cine*  ",
                "description = *cine*  # note",
                "description = *cine*\t## it's \"a\" C:\\note",
                "description = \"*cine*\"",
                "description = '*cine*' #note",
                "description = “*cine*”",
                "description\u00a0=\u00a0*cine*\u200b",
                "description = \\\n   *cine*",
                "description = *\\u0063ine*",
                "; a\n// b\n! c \\\ndescription = *cine*",
                "description = *cine*\ndescription = *cine*"
            })
    void everyWayOfTypingGivesTheSameValue(String line) {
        assertThat(ConfigurationText.parse(line + "\nanonymize = true")).isEqualTo(MEANT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = "->",
            quoteCharacter = '§',
            value = {
                "description = cine #2 -> may begin a comment",
                "description = *cine*# note -> may begin a comment",
                "description = *cine* ; note -> may begin a comment",
                "description = *cine* // note -> may begin a comment",
                "description = \"*cine* -> not closed",
                "caller = \"A\", \"B\" -> after its closing quote",
                "description == *cine* -> more than =",
                "description != *cine* -> more than =",
                "watch = D:\\new\\raw -> single backslash",
                "watch = D:\\\\raw\\ -> ends in a backslash",
                "Input = file -> a second value",
                "[rule] -> section",
                "= x -> no key"
            })
    void whatCouldMeanTwoThingsIsRefused(String line, String cause) {
        assertThatThrownBy(() -> ConfigurationText.parse("input = series\n" + line + "\nanonymize = true"))
                .hasMessageContainingAll("line 2 ", cause);
    }

    @Test
    void whatJavaWritesIsReadBack() throws IOException {
        Properties written = new Properties();
        written.putAll(
                Map.of("watch", "D:\\raw\\", "description", "ciné #2|a#", "address", "http://h:1/a", "set", "a=1 b=2"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        written.store(bytes, "a comment");
        assertThat(read(bytes.toByteArray())).isEqualTo(written);
    }

    @Test
    void twoFilesOfOneMeaningInOneFolderAreRefused() throws IOException {
        Files.writeString(folder.resolve("org.ktcs.rule-a.cfg"), RULE);
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("org.ktcs.rule-a.cfg beside it");
    }
}
