package org.ktcs.io.siemens;

import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.io.scanner.Axis;
import org.ktcs.io.scanner.EncodingSpace;

/** The encoding of a measurement, from its protocol and, where that cannot be believed, from its readouts. */
final class SiemensSpace {
    private static final String SLICE = "sSliceArray.asSlice[";
    private static final int EPI = 4;
    // Reference lines that are integrated, or the frames themselves in turn.
    private static final Set<Integer> WITH_IMAGES = Set.of(2, 16, 32, 64);

    private final ProtocolText text;
    private final ReadoutTable.Summary readouts;

    SiemensSpace(ProtocolText text, ReadoutTable.Summary readouts) {
        this.text = text;
        this.readouts = readouts;
    }

    /** Pulseq plays a sequence from a file, of which the protocol knows nothing. */
    boolean isPulseq() {
        return text.text("tSequenceFileName").toLowerCase(Locale.ROOT).contains("pulseq");
    }

    EncodingSpace space(String source) {
        Axis x = isPulseq() ? asMeasured(readouts.samples(), field(0, "dReadoutFOV")) : readout();
        Axis y = isPulseq() ? asMeasured(readouts.lines(), field(0, "dPhaseFOV")) : phase();
        if (!x.isPossible() || !y.isPossible()) {
            throw new InputException(
                    source + ": the protocol's matrix size or field of view is missing or impossible; export it again");
        }
        boolean volume = whole("sKSpace.ucDimension", 2) == 4 && !isPulseq();
        EncodingSpace.Depth depth = new EncodingSpace.Depth(
                volume ? whole("sKSpace.lPartitions", 1) : 1,
                whole("sSliceAcceleration.lMultiBandFactor", 1),
                Math.max(0, field(0, "dThickness")));
        return new EncodingSpace(
                x, y, depth, y.encoded() / 2, trajectory(), WITH_IMAGES.contains(whole("sPat.ucRefScanMode", 1)));
    }

    private static Axis asMeasured(int size, double millimetres) {
        return new Axis(size, millimetres, size, millimetres);
    }

    private Axis readout() {
        int base = whole("sKSpace.lBaseResolution", 0);
        double oversampling = text.number(XProtocol.Name.READOUT_OVERSAMPLING).orElse(2);
        double field = field(0, "dReadoutFOV");
        return new Axis((int) Math.rint(base * oversampling), field * oversampling, base, field);
    }

    // The images have square pixels, as the scanner's do, without its optional doubling of the matrix.
    private Axis phase() {
        int base = whole("sKSpace.lBaseResolution", 0);
        double field = field(0, "dPhaseFOV");
        double square = base * field / field(0, "dReadoutFOV");
        double scanners = base
                * text.number(XProtocol.Name.IMAGE_LINES).orElse(0)
                / text.number(XProtocol.Name.IMAGE_COLUMNS).orElse(0);
        int image = (int) Math.rint(Math.abs(scanners - square) <= 2 ? scanners : square);
        double oversampling = 1
                + text.number("sKSpace.dPhaseOversamplingForDialog")
                        .orElse(text.number(XProtocol.Name.PHASE_OVERSAMPLING).orElse(0));
        int encoded = Math.max(whole("sKSpace.lPhaseEncodingLines", 0), (int) Math.rint(image * oversampling));
        return new Axis(encoded, field * oversampling, image, field);
    }

    private String trajectory() {
        if (whole("ucSequenceType", 0) == EPI || whole("sFastImaging.lEPIFactor", 1) > 1) {
            return "epi";
        }
        return switch (whole("sKSpace.ucTrajectory", 1)) {
            case 1 -> "cartesian";
            case 2 -> "radial";
            case 4 -> "spiral";
            default -> "other";
        };
    }

    /** Whether a slice has another field of view than the first, whose pixel size all of them get. */
    boolean fieldsDiffer() {
        return IntStream.range(1, Math.min(whole("sSliceArray.lSize", 1), 0xffff))
                .anyMatch(slice -> differs(slice, "dReadoutFOV") || differs(slice, "dPhaseFOV"));
    }

    private boolean differs(int slice, String name) {
        return field(slice, name) > 0 && Math.abs(field(slice, name) / field(0, name) - 1) > 0.01;
    }

    private double field(int slice, String name) {
        return text.number(SLICE + slice + "]." + name).orElse(0);
    }

    private int whole(String key, int otherwise) {
        return (int) text.number(key).orElse(otherwise);
    }
}
