package org.ktcs.io.mrd;

import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Exam.Field;
import org.ktcs.api.io.RawSeries;
import org.ktcs.io.scanner.Acquisition;
import org.ktcs.io.scanner.Axis;
import org.ktcs.io.scanner.EncodingSpace;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.Measurement;
import org.ktcs.io.scanner.Vendor;

/** Writes as ISMRMRD's XML what the header of another format says. */
final class HeaderText {
    private static final int MOST_FLOW_DIRECTIONS = 3;

    private final Header header;
    private final List<Acquisition> lines;
    private final Exam exam;

    private HeaderText(Measurement measurement, Exam exam) {
        this.header = measurement.header();
        this.lines = measurement.acquisitions().stream()
                .filter(Acquisition::isKSpace)
                .toList();
        this.exam = exam;
    }

    static byte[] of(Measurement measurement, Exam exam) {
        HeaderText text = new HeaderText(measurement, exam);
        return Wire.utf8(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?><ismrmrdHeader xmlns=\"http://www.ismrm.org/ISMRMRD\">"
                        + text.patient() + text.scanner() + text.encoding() + text.sequence() + "</ismrmrdHeader>");
    }

    /** An element, or nothing if it would be empty. */
    private static String group(String name, String... children) {
        String content = String.join("", children);
        return content.isEmpty() ? "" : "<" + name + ">" + content + "</" + name + ">";
    }

    private static String value(String name, Object value) {
        return group(name, Wire.escaped(value.toString()));
    }

    private String fact(String name, Field field) {
        return value(name, exam.get(field));
    }

    private String date(String name, Field field) {
        return value(name, exam.get(field).replaceFirst("(\\d{4})(\\d\\d)", "$1-$2-"));
    }

    private String patient() {
        return group(
                        "subjectInformation",
                        fact("patientName", Field.PATIENT_NAME),
                        fact("patientWeight_kg", Field.PATIENT_WEIGHT),
                        fact("patientID", Field.PATIENT_ID),
                        date("patientBirthdate", Field.PATIENT_BIRTH_DATE),
                        fact("patientGender", Field.PATIENT_SEX))
                + group(
                        "studyInformation",
                        date("studyDate", Field.STUDY_DATE),
                        fact("studyDescription", Field.STUDY_DESCRIPTION),
                        fact("studyInstanceUID", Field.STUDY_INSTANCE_UID))
                + group(
                        "measurementInformation",
                        value("measurementID", header.id()),
                        fact("patientPosition", Field.PATIENT_POSITION),
                        value("protocolName", header.protocol()),
                        fact("frameOfReferenceUID", Field.FRAME_OF_REFERENCE_UID));
    }

    // The vendor's name decides the sign of k-space, which in a Pulseq sequence is not Siemens'.
    private String scanner() {
        String megahertz = exam.get(Field.IMAGING_FREQUENCY);
        return group(
                        "acquisitionSystemInformation",
                        value("systemVendor", header.vendor() == Vendor.SIEMENS ? "SIEMENS" : "Pulseq"),
                        fact("systemModel", Field.MANUFACTURER_MODEL_NAME),
                        fact("systemFieldStrength_T", Field.MAGNETIC_FIELD_STRENGTH),
                        value("relativeReceiverNoiseBandwidth", header.relativeNoiseBandwidth()),
                        value("receiverChannels", lines.get(0).channels()),
                        fact("institutionName", Field.INSTITUTION_NAME))
                + group(
                        "experimentalConditions",
                        value(
                                "H1resonanceFrequency_Hz",
                                megahertz.isEmpty() ? 0 : Math.round(1e6 * Double.parseDouble(megahertz))));
    }

    private String encoding() {
        EncodingSpace space = header.space(0);
        Axis x = space.x();
        Axis y = space.y();
        EncodingSpace.Depth depth = space.across();
        int lastLine = space.trajectory().equals(RawSeries.CARTESIAN)
                ? y.encoded() - 1
                : header.radialViews().orElse(y.encoded()) - 1;
        return group(
                "encoding",
                group(
                        "encodedSpace",
                        triple("matrixSize", x.encoded(), y.encoded(), depth.partitions()),
                        triple("fieldOfView_mm", x.encodedMillimetres(), y.encodedMillimetres(), depth.thickness())),
                group(
                        "reconSpace",
                        triple("matrixSize", x.image(), y.image(), 1),
                        triple("fieldOfView_mm", x.imageMillimetres(), y.imageMillimetres(), depth.thickness())),
                group(
                        "encodingLimits",
                        limit("kspace_encoding_step_1", lastLine, space.centreLine()),
                        limit("average", Acquisition.Counters::average),
                        limit("slice", Acquisition.Counters::slice),
                        limit("contrast", Acquisition.Counters::contrast),
                        limit("phase", Acquisition.Counters::phase),
                        limit("repetition", Acquisition.Counters::repetition),
                        limit("set", Acquisition.Counters::set)),
                value("trajectory", space.trajectory()),
                group(
                        "parallelImaging",
                        group(
                                "accelerationFactor",
                                value("kspace_encoding_step_1", 1),
                                value("kspace_encoding_step_2", 1)),
                        value("calibrationMode", space.calibratesWithImages() ? "embedded" : "separate"),
                        depth.slicesAtOnce() > 1
                                ? group("multiband", value("multiband_factor", depth.slicesAtOnce()))
                                : ""));
    }

    private static String triple(String name, Number x, Number y, Number z) {
        return group(name, value("x", x), value("y", y), value("z", z));
    }

    private String limit(String name, ToIntFunction<Acquisition.Counters> counter) {
        return limit(
                name,
                lines.stream()
                        .map(Acquisition::counters)
                        .mapToInt(counter)
                        .max()
                        .orElse(0),
                0);
    }

    private static String limit(String name, int last, int centre) {
        return group(name, value("minimum", 0), value("maximum", last), value("center", centre));
    }

    private String sequence() {
        int contrasts = 1
                + lines.stream()
                        .mapToInt(line -> line.counters().contrast())
                        .max()
                        .orElse(0);
        String echoes = IntStream.range(0, contrasts)
                .mapToObj(contrast -> value("TE", header.exam(contrast).toExam().get(Field.ECHO_TIME)))
                .collect(Collectors.joining());
        StringBuilder parameters = new StringBuilder();
        header.retroGatedFrames()
                .ifPresent(frames -> parameters.append(
                        group("userParameterLong", value("name", "RetroGatedImages"), value("value", frames))));
        for (int direction = 0; direction < MOST_FLOW_DIRECTIONS; direction++) {
            String name = value("name", "VENC_" + direction);
            header.velocityEncoding(direction)
                    .ifPresent(venc -> parameters.append(group("userParameterDouble", name, value("value", venc))));
        }
        return group(
                        "sequenceParameters",
                        fact("TR", Field.REPETITION_TIME),
                        echoes,
                        fact("flipAngle_deg", Field.FLIP_ANGLE))
                + group("userParameters", parameters.toString());
    }
}
