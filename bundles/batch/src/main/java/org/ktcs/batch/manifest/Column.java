package org.ktcs.batch.manifest;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.engine.JobOptions;

/** The manifest's own columns. Any other is a plug-in's parameter. */
enum Column {
    NAME(Kind.TEXT),
    INPUT(Kind.PATH),
    ACCEL(Kind.NUMBER),
    SAMPLING(Kind.WORD),
    SOLVER(Kind.WORD),
    PRESET(Kind.WORD),
    SEND(Kind.TEXT),
    SERIES(Kind.TEXT),
    SLICE(Kind.TEXT),
    SEED(Kind.NUMBER),
    COILS(Kind.NUMBER),
    NOISE(Kind.NUMBER),
    PATTERN(Kind.PATH),
    MAPS(Kind.PATH),
    NOISE_SCAN(Kind.PATH),
    VARIABLE(Kind.TEXT),
    AXES(Kind.WORD),
    TRAJECTORY(Kind.PATH),
    SIZE(Kind.WORD),
    SPOKE_ANGLE(Kind.WORD),
    LINES_PER_FRAME(Kind.NUMBER),
    MAP_SETS(Kind.NUMBER),
    JOIN(Kind.WORD),
    PHASE(Kind.WORD),
    CHECK(Kind.WORD),
    VIRTUAL_COILS(Kind.NUMBER),
    COIL_ESTIMATOR(Kind.WORD),
    REAL(Kind.WORD),
    ANONYMIZE(Kind.WORD),
    SITE_KEY(Kind.PATH);

    /** How a cell is read. A word's letter case does not count. */
    enum Kind {
        TEXT,
        PATH,
        NUMBER,
        WORD
    }

    private final Kind kind;

    Column(Kind kind) {
        this.kind = kind;
    }

    static Optional<Column> titled(String title) {
        return Stream.of(values())
                .filter(column -> column.title().equalsIgnoreCase(title))
                .findFirst();
    }

    String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Kind kind() {
        return kind;
    }

    /** The options with this column's value, where it is an option of the job. */
    JobOptions apply(JobOptions options, String value) {
        return switch (this) {
            case NAME, INPUT, SEND -> options;
            case ACCEL ->
                options.withAcceleration(Parameter.real(title(), 1, 1, 1e6, "").parse(value));
            case SAMPLING -> options.withSampling(value);
            case SOLVER -> options.withSolver(value);
            case PRESET -> options.withPreset(value);
            case SERIES ->
                options.withSeries(Stream.of(value.toLowerCase(Locale.ROOT).split(",", -1))
                        .map(String::strip)
                        .toList());
            case SLICE -> options.withSlices(SelectionOptions.sliceNumbers(List.of(value)));
            case SEED -> options.withSeed(whole(value, 0));
            case COILS -> options.withCoils(whole(value, 1));
            case NOISE ->
                options.withNoise(Parameter.real(title(), 0, 0, 10, "").parse(value));
            case PATTERN -> options.withPattern(Path.of(value));
            case MAPS -> options.withMaps(Path.of(value));
            case NOISE_SCAN -> options.withReading(options.reading().withNoiseScan(Path.of(value)));
            case VARIABLE -> options.withReading(options.reading().withVariable(value));
            case AXES -> options.withReading(options.reading().withAxes(List.of(value.split("[\\s,;]+", -1))));
            case TRAJECTORY -> options.withReading(options.reading().withTrajectory(Path.of(value)));
            case SIZE -> options.withReading(options.reading().withSize(ImageSize.parse(value)));
            // A name or a number, which a spreadsheet may write with a decimal comma.
            case SPOKE_ANGLE ->
                options.withReading(options.reading().withSpokeAngle(SpokeAngle.parse(value.replace(',', '.'))));
            case LINES_PER_FRAME -> options.withReading(options.reading().withLinesPerFrame(whole(value, 1)));
            case MAP_SETS -> options.withMapSets(whole(value, 1));
            case JOIN -> options.withReading(options.reading().withJoin(flag(value)));
            case PHASE -> options.withPhase(flag(value));
            case CHECK -> options.withCheck(flag(value));
            case VIRTUAL_COILS -> options.withVirtualCoils(whole(value, 1));
            case COIL_ESTIMATOR -> options.withCoilEstimator(value);
            case REAL -> options.withReal(flag(value));
            case ANONYMIZE -> options.withAnonymize(flag(value));
            case SITE_KEY -> options.withSiteKey(Path.of(value));
        };
    }

    private int whole(String value, int least) {
        return Parameter.integer(title(), least, least, Integer.MAX_VALUE, "").parse(value);
    }

    private boolean flag(String value) {
        return switch (value) {
            case "yes", "1" -> true;
            case "no", "0" -> false;
            default -> Parameter.flag(title(), false, "").parse(value);
        };
    }
}
