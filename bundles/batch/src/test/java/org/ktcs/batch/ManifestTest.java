package org.ktcs.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Manifests as people and spreadsheets write them. */
class ManifestTest {
    private static final String CLEAN =
            "name,input,accel,solver,gain\nHerz,scan.cfl,2.5,probe,0.5\nb,scan.cfl,,probe,\n";
    private Study study;

    @BeforeEach
    void prepare(@TempDir Path folder) throws IOException {
        study = new Study(folder);
    }

    static Stream<Arguments> forms() {
        String semicolons = CLEAN.replace(',', ';').replace(".5", ",5");
        return Stream.of(
                Arguments.of("UTF-8", "\ufeff" + CLEAN.replace("\n", "\r\n")),
                Arguments.of("UTF-16LE", "\ufeff" + semicolons.replace(';', '\t')),
                Arguments.of("UTF-8", semicolons.replace("2,5", "2,50X")),
                Arguments.of("UTF-16BE", "\ufeff" + CLEAN),
                Arguments.of("UTF-16LE", CLEAN),
                Arguments.of("UTF-32LE", "\ufeff" + CLEAN),
                Arguments.of("UTF-8", "sep=;\n" + semicolons),
                Arguments.of(
                        "UTF-8",
                        CLEAN.replace("2.5", "\"2,50\"")
                                .replace("0.5", "5.00E-01")
                                .replace('\n', '\r')),
                Arguments.of(
                        "UTF-8",
                        CLEAN.replace("name,input,accel,solver,gain", "NAME, Input ,Accel,SOLVER,Gain")
                                .replace("probe", "Probe\u00a0")),
                Arguments.of("UTF-8", "\"Study 7, all; scans\n;;;\n\n" + semicolons.replace("\n", ";;\n;;;;\n\n")),
                Arguments.of(
                        "UTF-8",
                        CLEAN.replace("gain", "gain,# notes")
                                .replace("0.5", "0.5,\"two\nlines\"")
                                .strip()));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aSpreadsheetsFormIsTheSameBatch(String encoding, String text) throws IOException {
        assertThat(study.manifest(CLEAN).solved()).containsExactly(0.5, 1.0);
        Files.writeString(study.folder.resolve("jobs.csv"), text, Charset.forName(encoding));
        assertThat(study.solved()).isEmpty();
        assertThat(study.summary("name")).containsExactly("Herz", "b");
        assertThat(study.summary("status")).containsOnly("done");
    }

    private void assertRefused(String... parts) {
        assertThat(study.run()).as(study.err).isEqualTo(2);
        assertThat(study.err).contains(parts);
        assertThat(study.solver.calls).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b,nothing.h5,,probe         | nothing.h5 does not exist
            ,scan.cfl,,probe            | has no name
            b,,,probe                   | has no input
            A,scan.cfl,,probe           | is taken by row 3
            b,scan.cfl,fast,probe       | accel must be a number
            b,scan.cfl,0.5,probe        | accel must be a number
            b,scan.cfl,,prboe           | did you mean 'probe'
            b,scan.cfl,,probe,-1        | gain must be
            b,scan.cfl,,zero-filled,1   | 'gain' is a parameter of probe
            b,scan.cfl,,probe,"1,250"   | could be 1.25 or 1250
            b,scan.cfl,,probe,1,,5      | has no title
            b,scan.cfl,,probe,1,nobody  | names no peer
            b,"scan.cfl,,probe          | quotes do not pair up
            b,.,2,probe                 | holds the output folder
            """)
    void oneBadRowIsNamedBeforeAnyWork(String row, String cause) throws IOException {
        study.manifest("A title", "name,input,accel,solver,gain,send", "a,scan.cfl,2,probe", "", row);
        assertRefused("jobs.csv, row 5: ", cause);
        assertThat(study.err).hasLineCount(1);
        assertThat(study.folder.resolve("out")).doesNotExist();
    }

    @Test
    void allBadRowsAreListed() throws IOException {
        Files.createDirectory(study.folder.resolve("images"));
        study.manifest("name,input,acel,solver", "a,scan.cfl,4,probe", "b,images,,probe");
        assertRefused("row 2: ", "is it the column 'accel'?", "row 3: ", "give accel", "2 problems");
        study.manifest("name,input,Virtual Coils", "a,scan.cfl,0", "b,scan.cfl,0", "c,scan.cfl,0");
        assertRefused("row 2 and 2 more: virtual-coils must be");
    }

    @Test
    void aFileThatIsNoManifestIsRefused() throws IOException {
        study.manifest("name,file", "a,scan.cfl");
        assertRefused("'name' and 'input'");
        study.manifest("name,input,Name", "a,scan.cfl");
        assertRefused("appears twice");
        study.manifest("name,input");
        assertRefused("no rows");
        study.manifest("PK\3\4");
        assertRefused("workbook");
        Files.writeString(study.folder.resolve("jobs.csv"), CLEAN.replace("Herz", "Härz"), StandardCharsets.ISO_8859_1);
        assertRefused("row 2", "CSV UTF-8");
    }

    @Test
    void namesAndPathsStayTextAndStayInside() throws IOException {
        study.array("it's \"a\" $(touch x)");
        List<String> names =
                List.of("..", "../up", "/root", "a b'\"c", "$(touch x)", "summary.csv", ".ktcs-batch", "=1+1", "x.cfl");
        study.manifest(Stream.concat(
                        Stream.of("name,input,solver"),
                        names.stream()
                                .map(name -> "\"" + name.replace("\"", "\"\"") + "\",it's \"a\" $(touch x).cfl,probe"))
                .toArray(String[]::new));
        int before = study.files(".").size();
        assertThat(study.solved()).hasSameSizeAs(names);
        assertThat(study.files(".")).hasSize(before + 1);
        assertThat(study.summary("output"))
                .containsExactly(
                        "%2E.",
                        "%2E.%2Fup",
                        "%2Froot",
                        "a b'\"c",
                        "$(touch x)",
                        "summary%2Ecsv",
                        "%2Ektcs-batch",
                        "'=1+1",
                        "x.cfl");
        assertThat(study.files("out")).hasSize(names.size() + 2);
        assertThat(study.files("out/x.cfl")).hasSize(3);
    }

    @Test
    void nothingThatABatchDidNotWriteIsReplaced() throws IOException {
        Files.createDirectories(study.folder.resolve("out/a"));
        study.array("out/a/mine");
        study.manifest("name,input,solver", "a,scan.cfl,probe");
        assertRefused("row 2", "no batch wrote it");
        study.manifest("name,input,solver", "a,out/a/mine.cfl,probe");
        assertThat(study.run("--force")).isEqualTo(2);
        assertThat(study.err).contains("would be replaced");
        assertThat(study.files("out/a")).hasSize(2);
        Files.writeString(study.folder.resolve("out/summary.csv"), "mine");
        study.manifest("name,input,solver", "b,scan.cfl,probe");
        assertRefused("summary.csv: exists");
    }

    @Test
    void cellsThatARowDoesNotUseAreNamedInOneNote() throws IOException {
        Files.createDirectory(study.folder.resolve("images"));
        study.manifest(
                "name,input,accel,solver,sampling,coils,noise,maps,real",
                "a,scan.cfl,,probe,lines,2,,,yes",
                "b,scan.cfl,,probe,lines,,0.1,,",
                "c,images,2,probe,lines,2,0.1,scan.cfl,yes");
        study.solved("--dry-run");
        assertThat(study.err)
                .hasLineCount(1)
                .contains("not used: sampling, coils, noise in row 2 and 1 more (reconstructed from k-space);"
                        + " maps, real in row 4 (simulated from images)");
    }

    @Test
    void anArrayWithAccelIsTakenAsImagesUnlessTheRowShowsKSpace() throws IOException {
        for (String sign : List.of("pattern", "maps")) {
            study.manifest("name,input,accel,solver," + sign, "a,scan.cfl,2,probe,scan.cfl");
            assertRefused("row 2", sign + " is for k-space");
        }
        study.manifest("name,input,accel,solver", "a,scan.cfl,,probe", "b,scan.cfl,2,probe");
        study.solved("--dry-run");
        assertThat(study.err).hasLineCount(1).contains("row 3: the input is taken as images");
    }

    @Test
    void theSummaryCarriesTheQualityOfRawRows(@TempDir Path other) throws IOException {
        Study cohort = new Study(other)
                .manifest(
                        "name,input,check,accel,solver",
                        "checked,scan.cfl,yes,,probe",
                        "plain,scan.cfl,,,probe",
                        "simulated,scan.cfl,,2,probe");
        assertThat(cohort.solved()).hasSize(4);
        assertThat(cohort.out).containsOnlyOnce("held-out SNR");
        // From the ledger alone.
        assertThat(cohort.solved()).isEmpty();
        assertThat(cohort.summary("fits")).map(String::isEmpty).containsExactly(false, false, true);
        assertThat(cohort.summary("held_out_snr_db")).map(String::isEmpty).containsExactly(false, true, true);
        // The probe returns the time average.
        assertThat(cohort.summary("held_out_snr_db")).isEqualTo(cohort.summary("time_average_snr_db"));
    }
}
