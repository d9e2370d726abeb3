package org.ktcs.io.ismrmrd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Exam.Field;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.io.scanner.Axis;
import org.ktcs.io.scanner.EncodingSpace;
import org.ktcs.io.scanner.ExamFacts;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.Vendor;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** The XML header of a measurement. */
public final class XmlHeader implements Header {
    private static final String SUBJECT = "subjectInformation";
    private static final String STUDY = "studyInformation";
    private static final String MEASUREMENT = "measurementInformation";
    private static final String SYSTEM = "acquisitionSystemInformation";
    private static final String SEQUENCE = "sequenceParameters";
    private static final int LARGEST_COUNTER = 0xffff;

    // No standard names it, so these are the names that a sequence's author is likely to choose.
    private static final String SPOKE_ANGLE =
            "(?i)((spoke|radial)_?angle(_?(increment|step))?|(angle|angular)_?(increment|step))(_?deg(rees)?)?";

    private final String source;
    private final XmlNode root;
    private final byte[] xml;

    private XmlHeader(String source, XmlNode root, byte[] xml) {
        this.source = source;
        this.root = root;
        this.xml = xml;
    }

    /** Parses the text, whose faults are reported under the name of its source. */
    public static XmlHeader parse(String source, byte[] xml) {
        XmlNode root;
        try {
            root = XmlNode.parse(xml);
        } catch (SAXException | IOException e) {
            // The parser's own message may quote a patient's name.
            String where = e instanceof SAXParseException at ? " at line " + at.getLineNumber() : "";
            String cause = new String(xml, StandardCharsets.ISO_8859_1).contains("<!DOCTYPE")
                    ? "has a DOCTYPE, which could pull in outside entities; remove it"
                    : "is not well-formed" + where + "; convert the scan again";
            throw new InputException(source + ": the XML header " + cause);
        }
        if (!root.name().equals("ismrmrdHeader")) {
            throw new InputException(source + ": its XML is not an ismrmrdHeader, so this is not ISMRMRD raw data");
        }
        return new XmlHeader(source, root, xml);
    }

    /** The text as it was given. Shared. */
    public byte[] xml() {
        return xml;
    }

    @Override
    public Vendor vendor() {
        return Vendor.named(root.text(SYSTEM, "systemVendor"));
    }

    @Override
    public EncodingSpace space(int index) {
        List<XmlNode> spaces = root.children("encoding");
        if (index >= spaces.size()) {
            throw new InputException(source + ": acquisitions refer to encoding space " + index
                    + ", which the header lacks; convert the scan again");
        }
        XmlNode encoding = spaces.get(index);
        Axis y = axis(encoding, "y");
        EncodingSpace.Depth depth = new EncodingSpace.Depth(
                (int) encoding.number("encodedSpace", "matrixSize", "z").orElse(1),
                slicesAtOnce(encoding),
                Math.max(0, encoding.number("reconSpace", "fieldOfView_mm", "z").orElse(0)));
        String mode = encoding.text("parallelImaging", "calibrationMode");
        return new EncodingSpace(
                axis(encoding, "x"),
                y,
                depth,
                centreLine(encoding, y),
                trajectory(encoding),
                mode.equals("embedded") || mode.equals("interleaved"));
    }

    private static int slicesAtOnce(XmlNode encoding) {
        return encoding.find("parallelImaging", "multiband")
                .map(multiband -> (int) multiband.number("multiband_factor").orElse(2))
                .orElse(1);
    }

    // siemens_to_ismrmrd's stock stylesheet calls EPI Cartesian, and tells only in the description.
    private static String trajectory(XmlNode encoding) {
        boolean echoTrain = encoding.text("trajectoryDescription", "identifier").equals("ConventionalEPI")
                && parameter(encoding.find("trajectoryDescription"), "etl").orElse(2) > 1;
        return echoTrain ? "epi" : encoding.text("trajectory").toLowerCase(Locale.ROOT);
    }

    // The schema's default centre is 0, which some writers leave: no scan starts its lines at the very centre.
    private static int centreLine(XmlNode encoding, Axis y) {
        double centre = encoding.number("encodingLimits", "kspace_encoding_step_1", "center")
                .orElse(0);
        return centre > 0 && centre <= LARGEST_COUNTER ? (int) centre : y.encoded() / 2;
    }

    private Axis axis(XmlNode encoding, String name) {
        double encoded = encoding.number("encodedSpace", "matrixSize", name).orElse(0);
        Axis axis = new Axis(
                (int) encoded,
                encoding.number("encodedSpace", "fieldOfView_mm", name).orElse(0),
                (int) encoding.number("reconSpace", "matrixSize", name).orElse(encoded),
                encoding.number("reconSpace", "fieldOfView_mm", name).orElse(0));
        if (!axis.isPossible()) {
            throw new InputException(source + ": the header's matrix size or field of view along " + name
                    + " is missing or impossible; mend its encodedSpace and reconSpace");
        }
        return axis;
    }

    @Override
    public String description() {
        String given = root.text(MEASUREMENT, "seriesDescription");
        return given.isEmpty() ? protocol() : given;
    }

    @Override
    public String protocol() {
        return root.text(MEASUREMENT, "protocolName");
    }

    @Override
    public OptionalDouble repetitionMillis() {
        return root.number(SEQUENCE, "TR");
    }

    @Override
    public OptionalInt retroGatedFrames() {
        return userParameter("RetroGatedImages").stream()
                .mapToInt(frames -> (int) frames)
                .filter(frames -> frames > 0)
                .findFirst();
    }

    @Override
    public OptionalDouble velocityEncoding(int direction) {
        return userParameter("VENC_" + direction).stream()
                .filter(venc -> venc > 0)
                .findFirst();
    }

    @Override
    public Optional<SpokeAngle> spokeAngle() {
        return Stream.of(root.find("userParameters"), root.find("encoding", "trajectoryDescription"))
                .flatMapToDouble(list -> parameter(list, SPOKE_ANGLE).stream())
                .filter(degrees -> Math.abs(degrees) < 360 && degrees % 180 != 0)
                .mapToObj(SpokeAngle::new)
                .findFirst();
    }

    @Override
    public OptionalInt radialViews() {
        return root.number("encoding", "encodingLimits", "kspace_encoding_step_1", "maximum").stream()
                .mapToInt(last -> (int) last + 1)
                .findFirst();
    }

    @Override
    public int limit(String counter) {
        return (int)
                root.number("encoding", "encodingLimits", counter, "maximum").orElse(0);
    }

    @Override
    public boolean hasPilotTone() {
        return userParameter("PilotTone").orElse(0) == 1;
    }

    /** A number among the user parameters. */
    public OptionalDouble userParameter(String name) {
        return parameter(root.find("userParameters"), name);
    }

    private static OptionalDouble parameter(Optional<XmlNode> parent, String namePattern) {
        return parent.stream()
                .flatMap(list -> Stream.of("userParameterLong", "userParameterDouble", "userParameterString")
                        .flatMap(kind -> list.children(kind).stream()))
                .filter(parameter -> parameter.text("name").matches(namePattern))
                .flatMapToDouble(parameter -> parameter.number("value").stream())
                .findFirst();
    }

    @Override
    public double relativeNoiseBandwidth() {
        double given = root.number(SYSTEM, "relativeReceiverNoiseBandwidth").orElse(1);
        return given > 0 ? given : 1;
    }

    @Override
    public List<String> coilNames() {
        return children(SYSTEM, "coilLabel")
                .map(label -> label.text("coilName"))
                .toList();
    }

    @Override
    public String id() {
        return root.text(MEASUREMENT, "measurementID");
    }

    @Override
    public String noiseId() {
        return children(MEASUREMENT, "measurementDependency")
                .filter(dependency -> dependency.text("dependencyType").equalsIgnoreCase("Noise"))
                .map(dependency -> dependency.text("measurementID"))
                .findFirst()
                .orElse("");
    }

    private Stream<XmlNode> children(String parent, String name) {
        return root.find(parent).stream().flatMap(node -> node.children(name).stream());
    }

    @Override
    public UUID digest() {
        return UUID.nameUUIDFromBytes(xml);
    }

    @Override
    public ExamFacts exam(int contrast) {
        return new ExamFacts()
                .text(Field.PATIENT_NAME, root.text(SUBJECT, "patientName"))
                .text(Field.PATIENT_ID, root.text(SUBJECT, "patientID"))
                .date(Field.PATIENT_BIRTH_DATE, root.text(SUBJECT, "patientBirthdate"))
                .text(Field.PATIENT_SEX, root.text(SUBJECT, "patientGender"))
                .number(Field.PATIENT_WEIGHT, root.number(SUBJECT, "patientWeight_kg"))
                .text(Field.STUDY_INSTANCE_UID, root.text(STUDY, "studyInstanceUID"))
                .text(Field.STUDY_ID, root.text(STUDY, "studyID"))
                .date(Field.STUDY_DATE, root.text(STUDY, "studyDate"))
                .time(Field.STUDY_TIME, root.text(STUDY, "studyTime"))
                .text(Field.STUDY_DESCRIPTION, root.text(STUDY, "studyDescription"))
                .text(Field.ACCESSION_NUMBER, root.text(STUDY, "accessionNumber"))
                .text(Field.REFERRING_PHYSICIAN_NAME, root.text(STUDY, "referringPhysicianName"))
                .text(Field.PATIENT_POSITION, root.text(MEASUREMENT, "patientPosition"))
                .text(Field.FRAME_OF_REFERENCE_UID, root.text(MEASUREMENT, "frameOfReferenceUID"))
                .date(Field.SERIES_DATE, root.text(MEASUREMENT, "seriesDate"))
                .time(Field.SERIES_TIME, root.text(MEASUREMENT, "seriesTime"))
                .text(Field.PROTOCOL_NAME, protocol())
                .text(Field.INSTITUTION_NAME, root.text(SYSTEM, "institutionName"))
                .text(Field.MANUFACTURER, root.text(SYSTEM, "systemVendor"))
                .text(Field.MANUFACTURER_MODEL_NAME, root.text(SYSTEM, "systemModel"))
                .number(Field.MAGNETIC_FIELD_STRENGTH, root.number(SYSTEM, "systemFieldStrength_T"))
                .number(Field.IMAGING_FREQUENCY, root.number("experimentalConditions", "H1resonanceFrequency_Hz"), -6)
                .number(Field.REPETITION_TIME, repetitionMillis())
                .number(Field.ECHO_TIME, echoMillis(contrast))
                .number(Field.FLIP_ANGLE, root.number(SEQUENCE, "flipAngle_deg"));
    }

    private OptionalDouble echoMillis(int contrast) {
        List<XmlNode> echoes = children(SEQUENCE, "TE").toList();
        int index = echoes.size() == 1 ? 0 : contrast;
        return index < echoes.size() ? echoes.get(index).number() : OptionalDouble.empty();
    }
}
