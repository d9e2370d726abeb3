package org.ktcs.io.siemens;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.io.Exam.Field;
import org.ktcs.io.scanner.EncodingSpace;
import org.ktcs.io.scanner.ExamFacts;
import org.ktcs.io.scanner.Header;
import org.ktcs.io.scanner.Vendor;
import org.ktcs.io.siemens.XProtocol.Name;

/** What a measurement's texts say, in the terms of any scanner. */
final class SiemensHeader implements Header {
    private static final double RECEIVER_BANDWIDTH = 0.793;
    private static final int RETROSPECTIVE = 8;
    // No signal, and breathing.
    private static final Set<Integer> NOT_THE_HEART = Set.of(1, 16);
    private static final int NOISE_DEPENDENCY = 2;
    // The scanner puts the moment at which the patient was positioned into that UID.
    private static final Pattern MOMENT = Pattern.compile("\\.((?:19|20)\\d\\d[01]\\d[0-3]\\d)\\d{6}");

    private final String source;
    private final ProtocolText text;
    private final ReadoutTable.Summary readouts;
    private final SiemensSpace encoding;
    private final boolean beforeTheScan;

    SiemensHeader(String source, ProtocolText text, ReadoutTable.Summary readouts, boolean beforeTheScan) {
        this.source = source;
        this.text = text;
        this.readouts = readouts;
        this.encoding = new SiemensSpace(text, readouts);
        this.beforeTheScan = beforeTheScan;
    }

    // With Pulseq, the sign of k-space is up to the sequence's author.
    @Override
    public Vendor vendor() {
        return encoding.isPulseq() ? Vendor.OTHER : Vendor.SIEMENS;
    }

    @Override
    public EncodingSpace space(int index) {
        return encoding.space(source);
    }

    @Override
    public String description() {
        return protocol();
    }

    @Override
    public String protocol() {
        return text.name();
    }

    @Override
    public boolean isAdjustment() {
        return beforeTheScan || Header.super.isAdjustment();
    }

    @Override
    public OptionalDouble repetitionMillis() {
        return millis("alTR[0]");
    }

    private OptionalDouble millis(String key) {
        return text.number(key).stream()
                .filter(micros -> !encoding.isPulseq())
                .map(micros -> micros / 1000)
                .findFirst();
    }

    // Every protocol has a number of retro-gated images, used or not.
    @Override
    public OptionalInt retroGatedFrames() {
        int frames = (int) text.number("sPhysioImaging.lRetroGatedImages").orElse(0);
        boolean gated = text.number("sPhysioImaging.lMethod1").orElse(0) == RETROSPECTIVE
                && !NOT_THE_HEART.contains(
                        (int) text.number("sPhysioImaging.lSignal1").orElse(1));
        return gated && frames > 0 ? OptionalInt.of(frames) : OptionalInt.empty();
    }

    @Override
    public OptionalDouble velocityEncoding(int direction) {
        return text.number("sAngio.sFlowArray.asElm[" + direction + "].nVelocity").stream()
                .filter(venc -> venc > 0
                        && direction < text.number("sAngio.sFlowArray.lSize").orElse(0))
                .findFirst();
    }

    @Override
    public OptionalInt radialViews() {
        return text.number("sKSpace.lRadialViews").stream()
                .mapToInt(views -> (int) views)
                .findFirst();
    }

    @Override
    public boolean hasPilotTone() {
        return false;
    }

    @Override
    public double relativeNoiseBandwidth() {
        return RECEIVER_BANDWIDTH;
    }

    // Channels are stored in the order of their converters. VB lists no converters, and its own order is not known.
    @Override
    public List<String> coilNames() {
        Map<Double, String> names = new TreeMap<>();
        for (int i = 0; ; i++) {
            String element = "sCoilSelectMeas.aRxCoilSelectData[0].asList[" + i + "].";
            OptionalDouble converter = text.number(element + "lADCChannelConnected");
            if (converter.isEmpty()) {
                return List.copyOf(names.values());
            }
            names.put(
                    converter.getAsDouble(),
                    Stream.of("tCoilID", "lCoilCopy", "tElement")
                            .map(part -> text.text(element + "sCoilElementID." + part))
                            .collect(Collectors.joining(":")));
        }
    }

    @Override
    public String id() {
        return text.text(Name.MEASUREMENT);
    }

    @Override
    public String noiseId() {
        String id = text.text(Name.DEPENDENCIES, NOISE_DEPENDENCY);
        return id.matches("[1-9]\\d*") ? id : "";
    }

    @Override
    public UUID digest() {
        return text.digest();
    }

    @Override
    public ExamFacts exam(int contrast) {
        Matcher moment = MOMENT.matcher(text.text(Name.FRAME_OF_REFERENCE));
        String date = moment.find() ? moment.group(1) : "";
        ExamFacts facts = new ExamFacts()
                .text(Field.PATIENT_NAME, text.text(Name.PATIENT_NAME))
                .text(Field.PATIENT_ID, text.text(Name.PATIENT_ID))
                .date(Field.PATIENT_BIRTH_DATE, text.text(Name.BIRTH_DATE))
                .text(Field.PATIENT_SEX, Map.of("1", "F", "2", "M", "3", "O").getOrDefault(text.text(Name.SEX), ""))
                .number(
                        Field.PATIENT_WEIGHT,
                        text.number(Name.WEIGHT).stream().filter(kg -> kg > 0).findFirst())
                .text(Field.PATIENT_POSITION, text.text(Name.POSITION))
                .date(Field.STUDY_DATE, date)
                .text(Field.STUDY_DESCRIPTION, text.text(Name.STUDY_DESCRIPTION))
                .text(Field.FRAME_OF_REFERENCE_UID, uid(text.text(Name.FRAME_OF_REFERENCE)))
                .text(Field.PROTOCOL_NAME, protocol())
                .text(Field.INSTITUTION_NAME, text.text(Name.INSTITUTION))
                .text(Field.MANUFACTURER, text.text(Name.MANUFACTURER))
                .text(Field.MANUFACTURER_MODEL_NAME, text.text(Name.MODEL))
                .number(Field.MAGNETIC_FIELD_STRENGTH, text.number(Name.FIELD_STRENGTH))
                .number(Field.IMAGING_FREQUENCY, text.number("sTXSPEC.asNucleusInfo[0].lFrequency"), -6)
                .number(Field.REPETITION_TIME, repetitionMillis())
                .number(Field.ECHO_TIME, millis("alTE[" + contrast + "]"))
                .number(Field.FLIP_ANGLE, text.number("adFlipAngleDegree[0]"));
        return study(date).map(facts::inStudy).orElse(facts);
    }

    private static String uid(String given) {
        return given.matches("[0-9.]{3,64}") ? given : "";
    }

    /** The file has no study UID, but the scanner's own number for the study joins the scans of one exam. */
    private Optional<UUID> study(String date) {
        String own = text.text(Name.STUDY);
        if (date.isEmpty() || own.chars().noneMatch(Character::isDigit)) {
            return Optional.empty();
        }
        String key = String.join(
                "\\",
                text.text(Name.SERIAL_NUMBER),
                own,
                date,
                text.text(Name.PATIENT_ID),
                text.text(Name.PATIENT_NAME));
        return Optional.of(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (encoding.isPulseq()) {
            warnings.add("a Pulseq sequence, which the protocol does not describe: it was read as Cartesian, with "
                    + readouts.lines() + " lines of " + readouts.samples() + " samples, and the pixel size is a guess"
                    + "; only --spoke-angle makes it radial");
        }
        if (!readouts.ended()) {
            warnings.add("the measurement lacks its end mark, so the scan may have been broken off");
        }
        if (readouts.mixedGains()) {
            warnings.add("some lines were received with another gain, which is not corrected");
        }
        if (encoding.fieldsDiffer()) {
            warnings.add("the slices have different fields of view, but all get the first one's pixel size");
        }
        return warnings;
    }
}
