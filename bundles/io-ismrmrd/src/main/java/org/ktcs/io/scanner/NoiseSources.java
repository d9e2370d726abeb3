package org.ktcs.io.scanner;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ktcs.api.InputException;

/** Finds the noise scans for a measurement: in the file that the user names, or else in the measurement's own file. */
final class NoiseSources {
    private final ScanFile own;
    private final Optional<ScanFile> given;

    NoiseSources(ScanFile own, Optional<ScanFile> given) {
        this.own = own;
        this.given = given;
    }

    /**
     * The noise of a measurement's channels.
     *
     * @throws InputException if the user's file has none of those
     */
    Optional<NoiseScans> of(Measurement scan, int channels, Consumer<String> notes) {
        String named = scan.header().noiseId();
        Stream<Measurement> candidates = given.orElse(own).measurements().stream()
                .sorted(Comparator.comparing((Measurement other) -> !other.equals(scan))
                        .thenComparing(other -> !isNamed(other.header().id(), named)));
        Optional<NoiseScans> found = candidates
                .flatMap(other -> NoiseScans.in(other, scan.header(), channels).stream())
                .findFirst();
        if (found.isEmpty() && given.isPresent()) {
            throw new InputException(given.get().source() + ": holds no noise scan of the " + channels + " channels of "
                    + own.source() + "; give that scan's own, or leave out --noise-scan");
        }
        if (found.isEmpty() && !named.isEmpty()) {
            notes.accept("its noise scan is another measurement, which --noise-scan can name;"
                    + " the noise is estimated from the data");
        }
        String id = found.map(noise -> noise.measurement().header().id()).orElse("");
        if (given.isPresent() && !named.isEmpty() && !id.isEmpty() && !isNamed(id, named)) {
            notes.accept(given.get().source() + " is not the measurement that the header names for its noise");
        }
        return found;
    }

    // siemens_to_ismrmrd puts the scanner, patient and study before the measurement's own number.
    private static boolean isNamed(String id, String named) {
        return id.equals(named) || id.endsWith("_" + named) || named.endsWith("_" + id);
    }
}
