package org.ktcs.engine;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;

/** What to run, and how. It is immutable: each {@code with} method returns a changed copy, or refuses a bad value. */
public final class JobOptions implements Cloneable {
    /** The options of a command that is given none. */
    public static final JobOptions DEFAULT = new JobOptions();

    /** Chooses every series of the input. */
    public static final String ALL_SERIES = "all";

    private static final int MOST_COILS = 128;
    private static final int MOST_LAG = 16;
    private static final int MOST_MAP_SETS = 4;
    private static final int MOST_ENLARGEMENT = 16;
    private static final int MOST_NOISE = 10;
    private static final int MOST_THREADS = 1024;

    private Map<String, String> settings = Map.of();
    private String solver = "kt-cslds";
    private Optional<String> preset = Optional.empty();
    private String sampling = "distance";
    private String coilEstimator = "espirit";
    private OptionalDouble acceleration = OptionalDouble.empty();
    private int coils = 1;
    private double noise;
    private OptionalInt virtualCoils = OptionalInt.empty();
    private OptionalInt mapSets = OptionalInt.empty();
    private OptionalInt lag = OptionalInt.empty();
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();
    private boolean real;
    private boolean phase;
    private boolean check;
    private ReadOptions reading = ReadOptions.NONE;
    private Optional<Path> maps = Optional.empty();
    private List<String> series = List.of();
    private List<Integer> slices = List.of();
    private boolean auxiliary;
    private int enlargement = 1;
    private boolean anonymize;
    private Optional<Path> siteKey = Optional.empty();
    private boolean force;

    private JobOptions() {}

    // Every field's value is immutable, so a shallow copy shares nothing that can change.
    private JobOptions copy() {
        try {
            return (JobOptions) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    private static void require(boolean holds, String rule, Number given) {
        if (!holds) {
            throw new InputException(rule + ", not " + given);
        }
    }

    /** Parameters' values by {@code KEY} or {@code PLUGIN.KEY}, as {@code --set} gives them. */
    public Map<String, String> settings() {
        return settings;
    }

    /** Adds one of the {@link #settings}. */
    public JobOptions withSetting(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(key, value);
        JobOptions copy = copy();
        copy.settings = Collections.unmodifiableMap(more);
        return copy;
    }

    /** The solver's name; {@code kt-cslds} by default. */
    public String solver() {
        return solver;
    }

    /** Sets {@link #solver()}. */
    public JobOptions withSolver(String name) {
        JobOptions copy = copy();
        copy.solver = name;
        return copy;
    }

    /** A preset of the solver, or of another plug-in that the job uses. */
    public Optional<String> preset() {
        return preset;
    }

    /** Sets {@link #preset()}. */
    public JobOptions withPreset(String name) {
        JobOptions copy = copy();
        copy.preset = Optional.of(name);
        return copy;
    }

    /** The sampling strategy of a simulation; {@code distance} by default. */
    public String sampling() {
        return sampling;
    }

    /** Sets {@link #sampling()}. */
    public JobOptions withSampling(String name) {
        JobOptions copy = copy();
        copy.sampling = name;
        return copy;
    }

    /** The estimator of coil maps, where none are given; {@code espirit} by default. */
    public String coilEstimator() {
        return coilEstimator;
    }

    /** Sets {@link #coilEstimator()}. */
    public JobOptions withCoilEstimator(String name) {
        JobOptions copy = copy();
        copy.coilEstimator = name;
        return copy;
    }

    /** The acceleration of a simulation, 1 or more. */
    public OptionalDouble acceleration() {
        return acceleration;
    }

    /** Sets {@link #acceleration()}. */
    public JobOptions withAcceleration(double factor) {
        require(factor >= 1 && Double.isFinite(factor), "--accel must be 1 or more", factor);
        JobOptions copy = copy();
        copy.acceleration = OptionalDouble.of(factor);
        return copy;
    }

    /** The number of simulated coils; 1 by default. */
    public int coils() {
        return coils;
    }

    /** Sets {@link #coils()}. */
    public JobOptions withCoils(int count) {
        require(count >= 1 && count <= MOST_COILS, "--coils must be from 1 to " + MOST_COILS, count);
        JobOptions copy = copy();
        copy.coils = count;
        return copy;
    }

    /** The standard deviation of a simulated complex sample's noise, over the image's peak; 0 by default. */
    public double noise() {
        return noise;
    }

    /** Sets {@link #noise()}. */
    public JobOptions withNoise(double level) {
        require(
                level >= 0 && level <= MOST_NOISE,
                "--noise is relative to the peak, and must be from 0 to " + MOST_NOISE,
                level);
        JobOptions copy = copy();
        copy.noise = level;
        return copy;
    }

    /** The most coils to keep after compression; chosen from the data by default. */
    public OptionalInt virtualCoils() {
        return virtualCoils;
    }

    /** Sets {@link #virtualCoils()}. */
    public JobOptions withVirtualCoils(int count) {
        require(count >= 1, "--virtual-coils must be 1 or more", count);
        JobOptions copy = copy();
        copy.virtualCoils = OptionalInt.of(count);
        return copy;
    }

    /** The number of sets of coil maps; by default as many as the scan needs, or as the given maps hold. */
    public OptionalInt mapSets() {
        return mapSets;
    }

    /** Sets {@link #mapSets()}. */
    public JobOptions withMapSets(int count) {
        require(count >= 1 && count <= MOST_MAP_SETS, "--map-sets must be from 1 to " + MOST_MAP_SETS, count);
        JobOptions copy = copy();
        copy.mapSets = OptionalInt.of(count);
        return copy;
    }

    /** How many frames an online image waits for; empty where the whole scan is solved at once. */
    public OptionalInt lag() {
        return lag;
    }

    /** Sets {@link #lag()}, which makes the job an online one. */
    public JobOptions withLag(int frames) {
        require(frames >= 0 && frames <= MOST_LAG, "--lag must be from 0 to " + MOST_LAG, frames);
        JobOptions copy = copy();
        copy.lag = OptionalInt.of(frames);
        return copy;
    }

    /** The seed of anything random; 1 by default. */
    public long seed() {
        return seed;
    }

    /** Sets {@link #seed()}. */
    public JobOptions withSeed(long value) {
        JobOptions copy = copy();
        copy.seed = value;
        return copy;
    }

    /** The number of threads; one for each processor by default. */
    public int threads() {
        return threads;
    }

    /** Sets {@link #threads()}. */
    public JobOptions withThreads(int count) {
        require(count >= 1 && count <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS, count);
        JobOptions copy = copy();
        copy.threads = count;
        return copy;
    }

    /** Whether the images behind raw data are known to have no imaginary part. */
    public boolean real() {
        return real;
    }

    /** Sets {@link #real()}. */
    public JobOptions withReal(boolean value) {
        JobOptions copy = copy();
        copy.real = value;
        return copy;
    }

    /** A file that says which samples were measured. */
    public Optional<Path> pattern() {
        return reading.pattern();
    }

    /** Sets {@link #pattern()}. */
    public JobOptions withPattern(Path file) {
        return withReading(reading.withPattern(file));
    }

    /** What the input does not say of itself: its {@link #pattern()}, noise scan, variable and axes. */
    public ReadOptions reading() {
        return reading;
    }

    /** Sets {@link #reading()}. */
    public JobOptions withReading(ReadOptions value) {
        JobOptions copy = copy();
        copy.reading = value;
        return copy;
    }

    /** Whether a reconstruction also gives series of phase, and for flow of velocity. */
    public boolean phase() {
        return phase;
    }

    /** Sets {@link #phase()}. */
    public JobOptions withPhase(boolean value) {
        JobOptions copy = copy();
        copy.phase = value;
        return copy;
    }

    /** Whether a reconstruction is first tried without a few samples, for its {@link Quality#heldOut()} figures. */
    public boolean check() {
        return check;
    }

    /** Sets {@link #check()}. */
    public JobOptions withCheck(boolean value) {
        JobOptions copy = copy();
        copy.check = value;
        return copy;
    }

    /** A file of coil maps, in any scale, for all slices or for each. */
    public Optional<Path> maps() {
        return maps;
    }

    /** Sets {@link #maps()}. */
    public JobOptions withMaps(Path file) {
        JobOptions copy = copy();
        copy.maps = Optional.of(file);
        return copy;
    }

    /** The series to use, by number or UID, or {@value #ALL_SERIES}. */
    public List<String> series() {
        return series;
    }

    /** Sets {@link #series()}. */
    public JobOptions withSeries(List<String> names) {
        JobOptions copy = copy();
        copy.series = List.copyOf(names);
        return copy;
    }

    /** The slices to use, counted from 1; all where empty. */
    public List<Integer> slices() {
        return slices;
    }

    /** Sets {@link #slices()}. */
    public JobOptions withSlices(List<Integer> numbers) {
        JobOptions copy = copy();
        copy.slices = List.copyOf(new TreeSet<>(numbers));
        return copy;
    }

    /** Whether a series that only accompanies another, such as its phase, is used without being named by number. */
    public boolean auxiliary() {
        return auxiliary;
    }

    /** Sets {@link #auxiliary()}. */
    public JobOptions withAuxiliary(boolean value) {
        JobOptions copy = copy();
        copy.auxiliary = value;
        return copy;
    }

    /** The side of the square as which a GIF draws each pixel; 1 by default. */
    public int enlargement() {
        return enlargement;
    }

    /** Sets {@link #enlargement()}. */
    public JobOptions withEnlargement(int factor) {
        require(factor >= 1 && factor <= MOST_ENLARGEMENT, "--enlarge must be from 1 to " + MOST_ENLARGEMENT, factor);
        JobOptions copy = copy();
        copy.enlargement = factor;
        return copy;
    }

    /** Whether to leave out whatever identifies the patient. */
    public boolean anonymize() {
        return anonymize;
    }

    /** Sets {@link #anonymize()}. */
    public JobOptions withAnonymize(boolean value) {
        JobOptions copy = copy();
        copy.anonymize = value;
        return copy;
    }

    /** A file with the secret that anonymous UIDs depend on; by default the one that {@code KTCS_SITE_KEY} names, if any. */
    public Optional<Path> siteKey() {
        return siteKey;
    }

    /** Sets {@link #siteKey()}. */
    public JobOptions withSiteKey(Path file) {
        JobOptions copy = copy();
        copy.siteKey = Optional.of(file);
        return copy;
    }

    /** Whether to replace an output that exists. */
    public boolean force() {
        return force;
    }

    /** Sets {@link #force()}. */
    public JobOptions withForce(boolean value) {
        JobOptions copy = copy();
        copy.force = value;
        return copy;
    }
}
