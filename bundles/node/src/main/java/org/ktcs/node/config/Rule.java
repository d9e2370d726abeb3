package org.ktcs.node.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.commands.Acceleration;
import org.ktcs.engine.JobOptions;
import org.ktcs.node.queue.Origin;
import org.ktcs.pacs.ConfigFile;

/**
 * Matches a series or file to a pipeline and a destination.
 *
 * @param file where it came from
 * @param config its keys, which must not be read if there is a fault
 * @param fault why it cannot be told which input it takes
 */
public record Rule(ConfigFile file, RuleConfig config, Optional<String> fault) {
    /** Why a rule can make no result for a peer. */
    public static final String NO_DESTINATION = "send is missing; name the peer that gets the result";

    private static final String SERIES = "series";
    private static final String FILE = "file";
    private static final String STREAM = "stream";
    private static final Pattern CONFIG_ENDING = Pattern.compile("(?i)\\.(xml|json)(?=\\s*(\\||$))");

    /** The rule of a configuration. */
    public static Rule of(RuleConfig config, Map<String, ?> properties) {
        Rule rule = new Rule(ConfigFile.of(properties), config, Optional.empty());
        return new Rule(
                rule.file,
                config,
                ConfigFile.fault(RuleConfig.class, properties).or(rule::faultOfMatching));
    }

    private Optional<String> faultOfMatching() {
        if (!takes(SERIES) && !takes(FILE) && !takes(STREAM)) {
            return Optional.of("input must be series or file, or stream");
        }
        if ((!takes(FILE) && !config.file().equals("*"))
                || (!takes(SERIES) && !config.caller().equals("*"))) {
            return Optional.of("file is only for input = file, and caller only for input = series");
        }
        if (!takes(STREAM)
                && (config.lag() != 0 || !(config.config() + config.onlineSolver() + config.onlineSet()).isBlank())) {
            return Optional.of("config, lag, onlineSolver and onlineSet are only for input = stream");
        }
        return conditions().stream()
                .flatMap(condition -> condition.choices().fault().stream())
                .findFirst();
    }

    private record Condition(Choices choices, Function<Origin, String> text) {
        Condition(String key, String typed, Function<Origin, String> text) {
            this(new Choices(key, typed), text);
        }
    }

    private List<Condition> conditions() {
        Condition description = new Condition(
                "description", config.description(), origin -> origin.series().description());
        Condition protocol = new Condition(
                "protocol", config.protocol(), origin -> origin.series().protocol());
        if (takes(STREAM)) {
            return List.of(new Condition(configs(), origin -> withoutEnding(origin.caller())), description, protocol);
        }
        return takes(FILE)
                ? List.of(new Condition(FILE, config.file(), Origin::file), description, protocol)
                : List.of(
                        new Condition("caller", config.caller(), Origin::caller),
                        new Condition(
                                "modality",
                                config.modality(),
                                origin -> origin.series().modality()),
                        description,
                        protocol);
    }

    private Choices configs() {
        return new Choices("config", withoutEnding(config.config().isBlank() ? name() : config.config()));
    }

    /** A configuration's name without the ending that clients may add. */
    public static String withoutEnding(String name) {
        return CONFIG_ENDING.matcher(name).replaceAll("");
    }

    /** Whether it is for MRD streams. */
    public boolean takesStreams() {
        return takes(STREAM);
    }

    boolean takesSeries() {
        return takes(SERIES);
    }

    /** Whether it takes a stream whatever configuration that names. */
    public boolean takesAnyConfig() {
        return configs().takesAll();
    }

    private String inputs() {
        return takes(FILE) ? "files" : takes(STREAM) ? "streams" : SERIES;
    }

    /** What follows the {@code ~} in its file's name. */
    public String name() {
        return file.name();
    }

    /** That file's name, for messages. */
    public String fileName() {
        return "org.ktcs.rule~" + name() + ".cfg";
    }

    /** Why it does not take an input; empty if it does. It quotes the input's text, so it is not for the log. */
    public Optional<String> mismatch(Origin origin) {
        if (!takes(origin.isStream() ? STREAM : origin.isFile() ? FILE : SERIES)) {
            return Optional.of("it is for " + inputs());
        }
        return conditions().stream()
                .flatMap(condition ->
                        condition.choices().mismatch(condition.text().apply(origin)).stream())
                .findFirst();
    }

    /** Whether it may take raw data, as far as can be told before that is opened. */
    public boolean mayTake(Origin origin) {
        return origin.isStream()
                ? mismatch(origin).isEmpty()
                : takes(FILE)
                        && new Choices(FILE, config.file())
                                .mismatch(origin.file())
                                .isEmpty();
    }

    /** Whether it takes series from some callers only. */
    public boolean dependsOnCaller() {
        return !new Choices("caller", config.caller()).takesAll();
    }

    /** What it takes, as it was understood. */
    public String inputInWords() {
        return conditions().stream()
                .map(Condition::choices)
                .filter(choices -> !choices.takesAll())
                .map(choices -> ", " + choices.key() + " = " + choices.typed())
                .collect(Collectors.joining("", inputs(), ""));
    }

    /** Which array of a file it reads, and where and when its readouts lie. */
    public ReadOptions array() {
        ReadOptions reading = ReadOptions.NONE.withAxes(
                Stream.of(config.axes().toLowerCase(Locale.ROOT).split("[\\s,]+", -1))
                        .filter(axis -> !axis.isEmpty())
                        .toList());
        reading = existing("trajectory", config.trajectory())
                .map(reading::withTrajectory)
                .orElse(reading);
        reading = config.size().isBlank() ? reading : reading.withSize(ImageSize.parse(config.size()));
        reading =
                config.spokeAngle().isBlank() ? reading : reading.withSpokeAngle(SpokeAngle.parse(config.spokeAngle()));
        reading = config.linesPerFrame() == 0 ? reading : reading.withLinesPerFrame(config.linesPerFrame());
        return config.variable().isBlank()
                ? reading
                : reading.withVariable(config.variable().strip());
    }

    private ReadOptions reading() {
        return existing("noiseScan", config.noiseScan())
                .map(array()::withNoiseScan)
                .orElseGet(this::array);
    }

    private Optional<Path> existing(String key, String value) {
        Optional<Path> path = file.path(value);
        path.ifPresent(named -> require(
                Files.exists(named),
                "the " + key + " " + named + " does not exist; relative paths start at the rule's folder"));
        return path;
    }

    private double acceleration() {
        String number = Acceleration.number(config.accel().strip());
        require(number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"), "accel must be a number, such as 2.5 or 8x");
        return Double.parseDouble(number);
    }

    private boolean takes(String input) {
        return config.input().strip().equalsIgnoreCase(input);
    }

    /** The peer that gets the result. */
    public String destination() {
        return config.send().strip();
    }

    /**
     * The pipeline. That of a stream lacks the preset, which may be its online solver's alone.
     *
     * @throws InputException if the rule is incomplete, or contradicts itself
     */
    public JobOptions options(JobOptions defaults) {
        require(fault.isEmpty(), fault.orElse(""));

        require(takes(STREAM) || !destination().isEmpty(), NO_DESTINATION);
        require(
                !destination().isEmpty() || !(config.anonymize() || config.enhanced() || config.phase()),
                "anonymize, enhanced and phase concern only the result that goes to a peer; name one with send");
        require(
                !takes(STREAM) || (config.variable() + config.axes() + config.trajectory()).isBlank(),
                "variable, axes and trajectory are only for input = file");
        JobOptions options = defaults.withSeries(List.of(JobOptions.ALL_SERIES))
                .withSeed(config.seed())
                .withAnonymize(config.anonymize());
        require(
                config.anonymize() || config.siteKey().isBlank(),
                "siteKey alone anonymises nothing; add anonymize = true");
        options = file.path(config.siteKey()).map(options::withSiteKey).orElse(options);
        if (takes(SERIES)) {
            require(
                    acceleration() >= 1,
                    "a series is images, which are undersampled and reconstructed; set accel to 1 or more");
            require(
                    !config.phase() && (config.noiseScan() + config.variable() + config.axes()).isBlank(),
                    "noiseScan, phase, variable and axes are only for input = file");
            require(!config.check(), "check is only for input = file");
            require(
                    !array().describesReadouts() && config.mapSets() == 0,
                    "trajectory, size, spokeAngle, linesPerFrame and mapSets are only for input = file");
            options = options.withAcceleration(acceleration())
                    .withCoils(config.coils())
                    .withNoise(config.noise());
        } else {
            require(
                    acceleration() == 0
                            && config.coils() == 1
                            && config.noise() == 0
                            && config.sampling().isBlank()
                            && !config.allowIncomplete(),
                    "accel, sampling, coils, noise and allowIncomplete are only for input = series");
            options = options.withReading(reading()).withPhase(config.phase()).withCheck(config.check());
            options = config.mapSets() == 0 ? options : options.withMapSets(config.mapSets());
        }
        options = config.solver().isBlank()
                ? options
                : options.withSolver(config.solver().strip());
        options = config.preset().isBlank() || takes(STREAM)
                ? options
                : options.withPreset(config.preset().strip());
        options = config.sampling().isBlank()
                ? options
                : options.withSampling(config.sampling().strip());
        return withSettings(options, config.set());
    }

    /** The pipeline of a real-time stream, likewise without the preset. */
    public JobOptions onlineOptions(JobOptions defaults) {
        JobOptions options = defaults.withSeed(config.seed()).withLag(config.lag());
        options = config.onlineSolver().isBlank()
                ? options
                : options.withSolver(config.onlineSolver().strip());
        return withSettings(options, config.onlineSet());
    }

    private static JobOptions withSettings(JobOptions given, String settings) {
        JobOptions options = given;
        for (String setting : settings.split("\\s+", -1)) {
            if (!setting.isEmpty()) {
                int equals = setting.indexOf('=');
                require(equals > 0, "set takes KEY=VALUE, separated by spaces, not '" + setting + "'");
                options = options.withSetting(setting.substring(0, equals), setting.substring(equals + 1));
            }
        }
        return options;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }
}
