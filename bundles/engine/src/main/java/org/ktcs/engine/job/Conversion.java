package org.ktcs.engine.job;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.Provenance;
import org.ktcs.engine.settings.Host;

/** Copies images unchanged. */
final class Conversion extends SeriesWork {
    private final ImageSeries series;

    Conversion(Host host, Chosen chosen, String input, ImageSeries series) {
        super(host, chosen, input);
        this.series = series;
    }

    @Override
    double bytesNeeded() {
        return Memory.toCopy(chosen.info().shape());
    }

    @Override
    Pending read(int slice) throws IOException {
        return Made.already(readChecked(series, slice));
    }

    // A reconstruction is still one in another format, so its record stays on top, with the last conversion's after it.
    @Override
    void describe(Map<String, String> facts) {
        Optional<Provenance> earlier = chosen.info().provenance();
        if (earlier.isPresent() && earlier.get().get(Provenance.SOLVER).isPresent()) {
            Map<String, String> own = new LinkedHashMap<>(facts);
            // DICOM may have turned the images, after which their columns no longer follow the readout.
            if (chosen.info().slices().get(0).source().isPresent()
                    || earlier.get().get("converted.axes").isPresent()) {
                own.put("axes", "dicom");
            }
            facts.clear();
            facts.putAll(earlier.get().entries());
            facts.keySet().removeIf(key -> key.startsWith("converted."));
            own.forEach((key, value) -> facts.put("converted." + key, value));
        }
    }
}
