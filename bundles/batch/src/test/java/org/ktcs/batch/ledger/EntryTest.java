package org.ktcs.batch.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.api.InputException;
import org.ktcs.batch.ledger.Entry.Product;
import org.ktcs.batch.ledger.Entry.State;
import org.ktcs.engine.Score;

class EntryTest {
    private static final Entry UNSENT = new Entry(
            State.FAILED,
            Optional.of(new Product(
                    "5f1c",
                    new ResultFiles(Map.of("1.dcm", 1024L, "slice 2/1.dcm", 2048L)),
                    1.5,
                    new Score(27.25, Double.NaN, 0.875),
                    Optional.empty())),
            new Claim(Set.of("old.dcm"), true),
            "",
            "PACS@localhost:104: nobody answers");

    @Test
    void readsVersion1() throws IOException, URISyntaxException {
        assertThat(Entry.read(
                        Path.of(EntryTest.class.getResource("entry-version-1").toURI())))
                .isEqualTo(UNSENT);
    }

    @Test
    void readsWhatItWroteAndRefusesALaterVersion(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("entry"), UNSENT.toText());
        assertThat(Entry.read(file)).isEqualTo(UNSENT);
        Files.writeString(file, UNSENT.toText().replace("format=1", "format=2"));
        assertThatThrownBy(() -> Entry.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("format 2");
    }
}
