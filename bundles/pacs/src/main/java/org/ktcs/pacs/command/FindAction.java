package org.ktcs.pacs.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.pacs.Listings;
import org.ktcs.pacs.client.Key;
import org.ktcs.pacs.client.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "find", description = "List series, by C-FIND or QIDO-RS. In text, * and ? are wildcards.")
@Usage(
        examples = "ktcs pacs find ORTHANC@pacs.example.org:4242 --name 'Phantom*' --date 20240101-20240131",
        ignores = {"--force", "--threads", "--plugins"})
final class FindAction extends PeerAction {
    private static final List<String> HEADINGS = List.of(
            "PATIENT ID", "NAME", "DATE", "ACCESSION", "SERIES", "MODALITY", "INSTANCES", "DESCRIPTION", "SERIES UID");
    private static final List<Key> COLUMNS = List.of(
            Key.PATIENT_ID,
            Key.PATIENT_NAME,
            Key.STUDY_DATE,
            Key.ACCESSION_NUMBER,
            Key.SERIES_NUMBER,
            Key.MODALITY,
            Key.INSTANCES,
            Key.SERIES_DESCRIPTION,
            Key.SERIES_UID);

    @Option(names = "--patient-id", paramLabel = "ID", description = "The patient's ID.")
    @Nullable
    String patientId;

    @Option(
            names = {"--patient-name", "--name"},
            paramLabel = "NAME",
            description = "The patient's name, as Family^Given.")
    @Nullable
    String patientName;

    @Option(
            names = {"--date", "--study-date"},
            paramLabel = "DATE",
            description = "The study's day, 20240131, or a range, 20240101-20240131.")
    @Nullable
    String date;

    @Option(names = "--accession", paramLabel = "NUMBER", description = "The accession number.")
    @Nullable
    String accession;

    @Option(names = "--study", paramLabel = "UID", description = "The study.")
    @Nullable
    String study;

    @Option(names = "--json", description = "Print JSON, which also has each study's UID and description.")
    boolean json;

    @Override
    public Object run(Invocation call) throws IOException {
        Map<Key, String> matching = new HashMap<>();
        Optional.ofNullable(patientId)
                .ifPresent(id -> matching.put(Key.PATIENT_ID, QueryValues.text("--patient-id", id)));
        Optional.ofNullable(patientName)
                .ifPresent(name -> matching.put(Key.PATIENT_NAME, QueryValues.text("--patient-name", name)));
        Optional.ofNullable(accession)
                .ifPresent(number -> matching.put(Key.ACCESSION_NUMBER, QueryValues.text("--accession", number)));
        Optional.ofNullable(date).ifPresent(days -> matching.put(Key.STUDY_DATE, QueryValues.dates(days)));
        Optional.ofNullable(study).ifPresent(uid -> matching.put(Key.STUDY_UID, QueryValues.uid("--study", uid)));
        List<Row> found = client().find(matching);
        if (json) {
            JsonArray all = new JsonArray();
            found.forEach(series -> all.add(toJson(series)));
            call.out().println(Listings.json(all));
        } else if (!found.isEmpty()) {
            call.out()
                    .print(Listings.table(
                            HEADINGS,
                            found.stream()
                                    .map(series ->
                                            COLUMNS.stream().map(series::get).toList())
                                    .toList()));
        }
        if (found.isEmpty()) {
            call.err().println(peer + ": no series match; widen the search, in which * stands for any text");
        }
        return found.stream().map(series -> series.get(Key.SERIES_UID)).toList();
    }

    private static JsonObject toJson(Row series) {
        JsonObject object = new JsonObject();
        object.addProperty("patientId", series.get(Key.PATIENT_ID));
        object.addProperty("patientName", series.get(Key.PATIENT_NAME));
        object.addProperty("studyDate", series.get(Key.STUDY_DATE));
        object.addProperty("accession", series.get(Key.ACCESSION_NUMBER));
        object.addProperty("studyDescription", series.get(Key.STUDY_DESCRIPTION));
        object.addProperty("studyUid", series.get(Key.STUDY_UID));
        object.addProperty("seriesUid", series.get(Key.SERIES_UID));
        object.addProperty("seriesDescription", series.get(Key.SERIES_DESCRIPTION));
        object.addProperty("modality", series.get(Key.MODALITY));
        series.number(Key.SERIES_NUMBER).ifPresent(number -> object.addProperty("seriesNumber", number));
        series.number(Key.INSTANCES).ifPresent(count -> object.addProperty("instances", count));
        return object;
    }
}
