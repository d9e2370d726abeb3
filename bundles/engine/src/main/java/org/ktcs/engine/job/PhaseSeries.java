package org.ktcs.engine.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.engine.Task;
import org.ktcs.numerics.Matrices;

/** Makes images of a reconstruction's phase, or of its phase less a flow reference's. */
final class PhaseSeries extends SeriesWork {
    // Added to the series' number, so that a PACS lists each kind apart.
    private static final int PHASE_NUMBERS = 1000;
    private static final int DIFFERENCE_NUMBERS = 2000;

    private final RawReconstruction images;
    private final Optional<RawReconstruction> reference;
    private final Kind kind;

    /** What the values are, their unit, and the value of one radian. */
    private record Kind(String name, String unit, double perRadian, int numbers) {}

    private PhaseSeries(RawReconstruction images, Optional<RawReconstruction> reference, Kind kind) {
        super(images.host, described(images.chosen, kind), images.input);
        this.images = images;
        this.reference = reference;
        this.kind = kind;
    }

    static PhaseSeries phase(RawReconstruction images) {
        return new PhaseSeries(images, Optional.empty(), new Kind("phase", "rad", 1, PHASE_NUMBERS));
    }

    /** In cm/s where the VENC is known: the velocity that turns the phase by pi. */
    static PhaseSeries difference(RawReconstruction images, RawReconstruction reference) {
        String venc = images.chosen.info().exam().get(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE);
        Kind kind = venc.isEmpty()
                ? new Kind("phase-difference", "rad", 1, DIFFERENCE_NUMBERS)
                : new Kind("velocity", "cm/s", Double.parseDouble(venc) / Math.PI, DIFFERENCE_NUMBERS);
        return new PhaseSeries(images, Optional.of(reference), kind);
    }

    private static Chosen described(Chosen source, Kind kind) {
        SeriesInfo info = source.info();
        Map<Exam.Field, String> facts = new HashMap<>(info.exam().values());
        facts.put(Exam.Field.COMPLEX_IMAGE_COMPONENT, "PHASE");
        facts.put(Exam.Field.RESCALE_TYPE, kind.unit());
        boolean flow = kind.numbers() == DIFFERENCE_NUMBERS;
        if (!flow) {
            facts.remove(Exam.Field.VELOCITY_ENCODING_MAXIMUM_VALUE);
        }
        String words = kind.name().replace('-', ' ');
        SeriesInfo derived = new SeriesInfo(
                "",
                kind.numbers() + info.number(),
                info.description().isEmpty() ? words : words + ", " + info.description(),
                info.shape(),
                info.slices(),
                new Exam(facts),
                info.orderedBy(),
                flow
                        ? List.of("the " + words + " is not corrected for background phase or for wrapping, and its"
                                + " sign has not been checked against a scanner's")
                        : List.of(),
                Optional.empty());
        return new Chosen(source.index(), source.label() + "-" + kind.name(), derived, source.slices());
    }

    @Override
    Optional<String> addition() {
        return Optional.of(kind.name());
    }

    @Override
    double bytesNeeded() {
        return 2 * Memory.video(chosen.info().shape()) + images.bytesNeeded();
    }

    @Override
    Pending read(int slice) throws IOException {
        Cine own = images.images(slice);
        Optional<Cine> other =
                reference.isPresent() ? Optional.of(reference.get().images(slice)) : Optional.empty();
        Cine values = new Cine(own.shape());
        host.workers().forEach(own.shape().frames(), (t, worker) -> {
            ComplexMatrix turned = own.frame(t);
            if (other.isPresent()) {
                turned = new ComplexMatrix(turned.rows(), turned.columns());
                Matrices.addDemodulated(turned, ofUnitSize(other.get().frame(t)), own.frame(t));
            }
            writeAngles(turned, values.frame(t).re());
        });
        return Made.already(values);
    }

    // The product of two images in a scanner's scale can be below the smallest float.
    private static ComplexMatrix ofUnitSize(ComplexMatrix image) {
        ComplexMatrix scaled = new ComplexMatrix(image.rows(), image.columns());
        Matrices.scale(scaled, 1 / Math.max(Float.MIN_NORMAL, Matrices.peak(image)), image);
        return scaled;
    }

    private void writeAngles(ComplexMatrix image, float[][] angles) {
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                double angle = image.magnitude(row, column) == 0
                        ? 0
                        : Math.atan2(image.im()[row][column], image.re()[row][column]);
                angles[row][column] = (float) (kind.perRadian() * angle);
            }
        }
    }

    @Override
    Provenance provenance(String version, Task task) {
        Map<String, String> facts = new LinkedHashMap<>(
                images.finished().info().provenance().orElseThrow().entries());
        describe(facts);
        return new Provenance(facts);
    }

    @Override
    void describe(Map<String, String> facts) {
        facts.put("derived", kind.name());
        facts.put("unit", kind.unit());
    }
}
