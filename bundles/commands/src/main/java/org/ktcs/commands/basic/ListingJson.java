package org.ktcs.commands.basic;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Map;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;

/** A listing as JSON. It names no patient. */
final class ListingJson {
    private ListingJson() {}

    static String of(Listing listing) throws IOException {
        return Json.object(json -> {
            json.name("series").beginArray();
            for (Listing.Entry entry : listing.series()) {
                write(json, entry);
            }
            json.endArray();
            Json.strings(json.name("warnings"), listing.warnings());
        });
    }

    private static void write(JsonWriter json, Listing.Entry entry) throws IOException {
        SeriesInfo info = entry.info();
        json.beginObject();
        json.name("label").value(entry.label());
        json.name("number").value(info.number());
        json.name("uid").value(info.uid());
        json.name("studyUid").value(info.exam().get(Exam.Field.STUDY_INSTANCE_UID));
        json.name("description").value(info.description());
        json.name("kind").value(entry.raw().isPresent() ? "k-space" : "images");
        json.name("slices").value(info.slices().size());
        json.name("frames").value(info.shape().frames());
        json.name("rows").value(info.shape().rows());
        json.name("columns").value(info.shape().columns());
        if (entry.raw().isPresent()) {
            Listing.Raw raw = entry.raw().get();
            json.name("coils").value(raw.coils());
            json.name("encodedRows").value(raw.encoded().rows());
            json.name("encodedColumns").value(raw.encoded().columns());
            json.name("mostSamplesPerSlice").value(raw.samplesPerSlice());
            json.name("trajectory").value(raw.trajectory());
            number(json, "acceleration", raw.acceleration().orElse(Double.NaN));
        }
        SliceInfo first = info.slices().get(0);
        if (first.geometry().isPresent()) {
            number(json, "rowSpacingMm", first.geometry().get().rowSpacing());
            number(json, "columnSpacingMm", first.geometry().get().columnSpacing());
            number(json, "thicknessMm", first.geometry().get().thickness());
        }
        number(json, "frameStepMs", first.frameStepMillis().orElse(Double.NaN));
        json.name("orderedBy").value(info.orderedBy());
        Json.strings(json.name("warnings"), info.warnings());
        if (info.provenance().isPresent()) {
            json.name("provenance").beginObject();
            for (Map.Entry<String, String> fact :
                    info.provenance().get().entries().entrySet()) {
                json.name(fact.getKey()).value(fact.getValue());
            }
            json.endObject();
        }
        json.endObject();
    }

    private static void number(JsonWriter json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.name(name).value(value);
        }
    }
}
