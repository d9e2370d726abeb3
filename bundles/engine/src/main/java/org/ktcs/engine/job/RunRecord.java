package org.ktcs.engine.job;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.Task;
import org.ktcs.engine.settings.Host;

/** Puts provenance together. */
final class RunRecord {
    private RunRecord() {}

    /** The version and the options that bear on a task, in the order in which users read them. */
    static Map<String, String> of(Host host, String version, Task task) {
        JobOptions options = host.options();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(Provenance.VERSION, version);
        facts.put("command", task.name().toLowerCase(Locale.ROOT));
        if (task == Task.RECON || task == Task.SIMULATE) {
            facts.put(Provenance.SOLVER, host.solverName());
        }
        if (task == Task.RECON && options.lag().isPresent()) {
            facts.put("lag", Integer.toString(options.lag().getAsInt()));
        }
        if (options.preset().isPresent()) {
            facts.put("preset", options.preset().get());
        }
        if (task == Task.UNDERSAMPLE || task == Task.SIMULATE) {
            facts.put("sampling", options.sampling());
            options.acceleration().ifPresent(factor -> facts.put(Provenance.ACCELERATION, plain(factor)));
            facts.put("coils", Integer.toString(options.coils()));
            facts.put("noise", plain(options.noise()));
        }
        if (options.virtualCoils().isPresent()) {
            facts.put("virtual-coils", Integer.toString(options.virtualCoils().getAsInt()));
        }
        if (options.mapSets().isPresent()) {
            facts.put("map-sets", Integer.toString(options.mapSets().getAsInt()));
        }
        addReading(options.reading(), facts);
        facts.put(Provenance.SEED, Long.toString(options.seed()));
        return facts;
    }

    /** What the user said of the input. Paths can name a patient, so none is kept. */
    private static void addReading(ReadOptions reading, Map<String, String> facts) {
        if (reading.variable().isPresent()) {
            facts.put("variable", reading.variable().get());
        }
        if (!reading.axes().isEmpty()) {
            facts.put("axes", String.join(",", reading.axes()));
        }
        if (reading.size().isPresent()) {
            facts.put("size", reading.size().get().toString());
        }
        if (reading.spokeAngle().isPresent()) {
            facts.put("spoke-angle", reading.spokeAngle().get().toString());
        }
        if (reading.linesPerFrame().isPresent()) {
            facts.put(
                    "lines-per-frame", Integer.toString(reading.linesPerFrame().getAsInt()));
        }
    }

    /** The whole record of a series whose input has been read. */
    static Provenance of(String version, Task task, SeriesWork work) {
        Map<String, String> facts = of(work.host, version, task);
        facts.put("series", work.chosen.label());
        List<String> numbers = new ArrayList<>();
        for (int slice : work.chosen.slices()) {
            numbers.add(Integer.toString(slice + 1));
        }
        facts.put("slices", work.host.options().slices().isEmpty() ? "all" : String.join(",", numbers));
        facts.put(Provenance.INPUT_HASH, work.inputHash.finish());
        Map<String, String> plugins = work.host.usage().entries();
        if (task == Task.CONVERT) {
            facts.putAll(plugins);
            work.describe(facts);
        } else {
            work.describe(facts);
            facts.putAll(plugins);
        }
        if (work.chosen.info().hasBurnedInText()) {
            facts.put(Provenance.BURNED_IN, "yes");
        }
        return new Provenance(facts);
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
