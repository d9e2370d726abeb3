package org.ktcs.node.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    private static final String SERIES = "series";
    private static final String FILE = "file";

    /** The rule of a configuration. */
    public static Rule of(RuleConfig config, Map<String, ?> properties) {
        Rule rule = new Rule(ConfigFile.of(properties), config, Optional.empty());
        return new Rule(
                rule.file,
                config,
                ConfigFile.fault(RuleConfig.class, properties).or(rule::faultOfMatching));
    }

    private Optional<String> faultOfMatching() {
        if (!takes(SERIES) && !takes(FILE)) {
            return Optional.of("input must be series or file");
        }
        if (takes(SERIES) ? !config.file().equals("*") : !config.caller().equals("*")) {
            return Optional.of("file is only for input = file, and caller only for input = series");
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
        if (origin.isFile() != takes(FILE)) {
            return Optional.of("it is for " + (takes(FILE) ? "files" : SERIES));
        }
        return conditions().stream()
                .flatMap(condition ->
                        condition.choices().mismatch(condition.text().apply(origin)).stream())
                .findFirst();
    }

    /** Whether it may take a file, as far as the file's path tells. */
    public boolean mayTake(String path) {
        return takes(FILE) && new Choices(FILE, config.file()).mismatch(path).isEmpty();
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
                .collect(Collectors.joining("", takes(FILE) ? "files" : SERIES, ""));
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
     * The pipeline.
     *
     * @throws InputException if the rule is incomplete, or contradicts itself
     */
    public JobOptions options(JobOptions defaults) {
        require(fault.isEmpty(), fault.orElse(""));

        require(!destination().isEmpty(), "send is missing; name the peer that gets the result");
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
        options = config.preset().isBlank()
                ? options
                : options.withPreset(config.preset().strip());
        options = config.sampling().isBlank()
                ? options
                : options.withSampling(config.sampling().strip());
        for (String setting : config.set().split("\\s+", -1)) {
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
