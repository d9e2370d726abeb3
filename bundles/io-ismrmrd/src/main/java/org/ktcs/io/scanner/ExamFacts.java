package org.ktcs.io.scanner;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.api.io.Exam;

/** Gathers an {@link Exam} from a header's values. What is missing or malformed is left out. */
public final class ExamFacts {
    private static final Pattern DATE = Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)");
    private static final Pattern TIME = Pattern.compile("(\\d\\d):?(\\d\\d):?(\\d\\d(?:\\.\\d{1,6})?)");

    private final Map<Exam.Field, String> values = new EnumMap<>(Exam.Field.class);

    public ExamFacts text(Exam.Field field, String value) {
        if (!value.isEmpty()) {
            values.put(field, value);
        }
        return this;
    }

    public ExamFacts date(Exam.Field field, String value) {
        return text(field, digits(DATE, value));
    }

    public ExamFacts time(Exam.Field field, String value) {
        return text(field, digits(TIME, value));
    }

    public ExamFacts number(Exam.Field field, OptionalDouble value) {
        return number(field, value, 0);
    }

    /** A number that a power of ten takes to DICOM's unit. */
    public ExamFacts number(Exam.Field field, OptionalDouble value, int powerOfTen) {
        if (value.isEmpty()) {
            return this;
        }
        return text(
                field,
                BigDecimal.valueOf(value.getAsDouble())
                        .scaleByPowerOfTen(powerOfTen)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString());
    }

    /** Gives the study a UID that is made of a hash, unless it has one. */
    public ExamFacts inStudy(UUID study) {
        values.putIfAbsent(
                Exam.Field.STUDY_INSTANCE_UID,
                "2.25." + new BigInteger(study.toString().replace("-", ""), 16));
        return this;
    }

    public Exam toExam() {
        return new Exam(values);
    }

    // DICOM writes dates and times as XML does, without the separators and the time zone.
    private static String digits(Pattern form, String text) {
        Matcher match = form.matcher(text);
        return match.lookingAt() ? match.group(1) + match.group(2) + match.group(3) : "";
    }
}
