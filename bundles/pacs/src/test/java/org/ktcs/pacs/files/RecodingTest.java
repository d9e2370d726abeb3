package org.ktcs.pacs.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.pixelmed.dicom.TransferSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ktcs.engine.Monitor;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.Session;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Recoding for a peer that lacks a file's transfer syntax, against DCMTK's. */
class RecodingTest {
    private static final Map<String, String> SYNTAXES =
            Map.of("+te", TransferSyntax.ExplicitVRLittleEndian, "+ti", TransferSyntax.ImplicitVRLittleEndian);

    @ParameterizedTest
    @CsvSource({"+te, +ti", "+tb, +ti", "+tb, +te", "+td, +ti", "+td, +te", "+ti, +te"})
    void everyValueIsAsDcmtkRecodesIt(String from, String to, @TempDir Path folder) throws IOException {
        for (String form : List.of("clean", "enhanced-out-of-order")) {
            Path original = InstanceFolder.read(Needs.shared("data/dicom-forms/" + form), Monitor.SILENT)
                    .get(0)
                    .file();
            Path source = folder.resolve("source.dcm");
            Path theirs = folder.resolve("theirs.dcm");
            Ran.peer("dcmconv", "+g", from, original, source).succeeded();
            Ran.peer("dcmconv", to, source, theirs).succeeded();
            Instance instance = InstanceFiles.inspect(source).orElseThrow();
            Path ours = Files.write(
                    folder.resolve("ours.dcm"),
                    InstanceFiles.header(instance.sopClass(), instance.uid(), SYNTAXES.get(to)));
            try (InputStream recoded = InstanceFiles.dataSet(instance, SYNTAXES.get(to))) {
                Files.write(ours, recoded.readAllBytes(), StandardOpenOption.APPEND);
            }
            // Through Implicit VR, since private and ambiguous attributes have no one right explicit form.
            for (Path file : List.of(ours, theirs)) {
                Ran.peer("dcmconv", "+ti", file, file + ".plain").succeeded();
            }
            assertThat(Session.contents(Path.of(ours + ".plain")))
                    .isNotEmpty()
                    .isEqualTo(Session.contents(Path.of(theirs + ".plain")));
        }
    }
}
