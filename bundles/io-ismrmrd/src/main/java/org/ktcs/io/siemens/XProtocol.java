package org.ktcs.io.siemens;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds values in a tree of parameters, which look like <code>&lt;ParamLong."name"&gt; { &lt;Tag&gt; x 160 }</code>. */
final class XProtocol {
    private static final int LONGEST_BODY = 4096;
    private static final int MOST_PLACES = 16;
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|<[^>]*+>|[{}]|[^\\s{}<\"]++");

    private XProtocol() {}

    /** The parameters that are needed, with the names that each has had. */
    enum Name {
        PROTOCOL_NAME("tProtocolName"),
        PATIENT_NAME("tPatientName", "PatientName", "PatientsName"),
        PATIENT_ID("PatientID"),
        BIRTH_DATE("PatientBirthDay"),
        SEX("lPatientSex", "PatientSex"),
        WEIGHT("flUsedPatientWeight"),
        POSITION("tPatientPosition", "PatientPosition"),
        STUDY("StudyLOID"),
        STUDY_DESCRIPTION("tStudyDescription"),
        FRAME_OF_REFERENCE("tFrameOfReference", "FrameOfReference"),
        INSTITUTION("InstitutionName"),
        MANUFACTURER("Manufacturer"),
        MODEL("ManufacturersModelName"),
        SERIAL_NUMBER("DeviceSerialNumber"),
        FIELD_STRENGTH("flMagneticFieldStrength"),
        MEASUREMENT("MeasUID"),
        DEPENDENCIES("ReconMeasDependencies"),
        READOUT_OVERSAMPLING("flReadoutOSFactor"),
        PHASE_OVERSAMPLING("phaseOversampling"),
        IMAGE_COLUMNS("ImageColumns"),
        IMAGE_LINES("ImageLines");

        private final String spellings;

        Name(String... spellings) {
            this.spellings = String.join(" ", spellings);
        }
    }

    /** The values at the first place where a parameter has any. */
    static List<String> values(String tree, Name name) {
        for (String spelling : name.spellings.split(" ", -1)) {
            String opening = ".\"" + spelling + "\">";
            int at = tree.indexOf(opening);
            for (int tried = 0; at >= 0 && tried < MOST_PLACES; tried++) {
                int start = at + opening.length();
                List<String> values = body(tree.substring(start, Math.min(tree.length(), start + LONGEST_BODY)));
                if (!values.isEmpty()) {
                    return values;
                }
                at = tree.indexOf(opening, start);
            }
        }
        return List.of();
    }

    /** The values between the braces, apart from the one that follows each tag. */
    private static List<String> body(String text) {
        List<String> values = new ArrayList<>();
        Matcher tokens = TOKEN.matcher(text);
        int depth = 0;
        boolean tagged = false;
        while (tokens.find()) {
            String token = tokens.group();
            if (token.equals("{") || token.equals("}")) {
                depth += token.equals("{") ? 1 : -1;
            } else if (depth == 1 && !tagged && !token.startsWith("<") && !token.equals("\"\"")) {
                values.add(token.replace("\"", ""));
            }
            if (depth <= 0) {
                return values;
            }
            tagged = token.startsWith("<");
        }
        return List.of();
    }
}
