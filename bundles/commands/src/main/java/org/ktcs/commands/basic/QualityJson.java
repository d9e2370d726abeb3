package org.ktcs.commands.basic;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Outcome;
import org.ktcs.engine.Pace;
import org.ktcs.engine.Quality;
import org.ktcs.engine.QualitySummary;
import org.ktcs.engine.SliceOutcome;

/** A reconstruction's figures as JSON: for the run, each series and each slice. One that is unknown or infinite is null. */
final class QualityJson {
    // A warning can name a file, and a file's name a patient.
    private static final String WITHHELD = "left out by --anonymize; see the terminal";

    private QualityJson() {}

    static String of(List<Assessment> series, boolean namesOutput, boolean anonymous) throws IOException {
        List<String> warnings = series.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .map(warning -> anonymous ? WITHHELD : warning)
                .toList();
        return Json.object(json -> {
            figures(json, QualitySummary.of(series));
            Json.strings(json.name("warnings"), warnings);
            json.name("series").beginArray();
            for (Assessment each : series) {
                write(json, each, namesOutput);
            }
            json.endArray();
        });
    }

    private static void write(JsonWriter json, Assessment series, boolean namesOutput) throws IOException {
        Outcome outcome = series.outcome();
        json.beginObject();
        json.name("number").value(outcome.info().number());
        json.name("output")
                .value(outcome.output()
                        .filter(path -> namesOutput)
                        .map(Path::toString)
                        .orElse(null));
        Json.number(json, "acceleration", outcome.acceleration());
        Json.number(json, "seconds", outcome.seconds());
        figures(json, QualitySummary.ofSlices(series.slices()));
        json.name("slices").beginArray();
        for (Quality slice : series.slices()) {
            write(json, slice, outcome);
        }
        json.endArray();
        if (!series.paces().isEmpty()) {
            json.name("online").beginArray();
            for (Pace pace : series.paces()) {
                write(json, pace);
            }
            json.endArray();
        }
        json.endObject();
    }

    private static void write(JsonWriter json, Pace pace) throws IOException {
        json.beginObject().name("number").value(pace.number()).name("lag").value(pace.lag());
        Json.number(json, "framesPerSecond", pace.framesPerSecond());
        Json.number(json, "medianLatencyMillis", pace.medianMillis());
        Json.number(json, "worstLatencyMillis", pace.worstMillis());
        Json.number(json, "warmUpMillis", pace.warmUpMillis());
        Json.number(json, "frameMillis", pace.frameMillis().orElse(Double.NaN));
        json.endObject();
    }

    private static void write(JsonWriter json, Quality slice, Outcome outcome) throws IOException {
        json.beginObject().name("number").value(slice.number());
        figures(json, QualitySummary.ofSlices(List.of(slice)));
        if (slice.heldOut().isPresent()) {
            json.name("heldBack").value(slice.heldOut().get().count());
            json.name("heldBackUnit").value(slice.heldOut().get().unit());
        }
        for (SliceOutcome made : outcome.slices()) {
            if (made.number() == slice.number() && made.fit().isPresent()) {
                json.name("order").value(made.fit().get().order());
                json.name("observabilityRank").value(made.fit().get().observabilityRank());
            }
        }
        json.name("frames").beginArray();
        for (Quality.Frame frame : slice.frames()) {
            json.beginObject().name("number").value(frame.number());
            Json.number(json, "residualOverNoise", frame.residual().overNoise());
            Json.number(json, "residualOfSignal", frame.residual().ofSignal());
            json.endObject();
        }
        json.endArray().endObject();
    }

    private static void figures(JsonWriter json, Optional<QualitySummary> summary) throws IOException {
        if (summary.isPresent()) {
            json.name("fits").value(summary.get().fits());
            for (Map.Entry<String, Double> figure : summary.get().figures().entrySet()) {
                Json.number(json, figure.getKey(), figure.getValue());
            }
        }
    }
}
