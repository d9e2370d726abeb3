package org.ktcs.api.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ktcs.api.InputException;

/** What the user says of an input that the input does not say itself. It is immutable. */
public final class ReadOptions {
    /** Says nothing. */
    public static final ReadOptions NONE = new ReadOptions();

    private Optional<Path> pattern = Optional.empty();
    private Optional<Path> noiseScan = Optional.empty();
    private Optional<String> variable = Optional.empty();
    private List<String> axes = List.of();
    private boolean join;
    private Optional<Path> trajectory = Optional.empty();
    private Optional<ImageSize> size = Optional.empty();
    private Optional<Path> maps = Optional.empty();
    private Optional<SpokeAngle> spokeAngle = Optional.empty();
    private OptionalInt linesPerFrame = OptionalInt.empty();

    private ReadOptions() {}

    private ReadOptions copy() {
        ReadOptions copy = new ReadOptions();
        copy.pattern = pattern;
        copy.noiseScan = noiseScan;
        copy.variable = variable;
        copy.axes = axes;
        copy.join = join;
        copy.trajectory = trajectory;
        copy.size = size;
        copy.maps = maps;
        copy.spokeAngle = spokeAngle;
        copy.linesPerFrame = linesPerFrame;
        return copy;
    }

    /** A file that says which samples were measured, for formats that do not. */
    public Optional<Path> pattern() {
        return pattern;
    }

    /** Sets {@link #pattern()}. */
    public ReadOptions withPattern(Path file) {
        ReadOptions copy = copy();
        copy.pattern = Optional.of(file);
        return copy;
    }

    /** A file with the same coils' noise, which takes the place of any in the input. */
    public Optional<Path> noiseScan() {
        return noiseScan;
    }

    /** Sets {@link #noiseScan()}. */
    public ReadOptions withNoiseScan(Path file) {
        ReadOptions copy = copy();
        copy.noiseScan = Optional.of(file);
        return copy;
    }

    /** The array to read, in a file that holds several. */
    public Optional<String> variable() {
        return variable;
    }

    /** Sets {@link #variable()}. */
    public ReadOptions withVariable(String name) {
        ReadOptions copy = copy();
        copy.variable = Optional.of(name);
        return copy;
    }

    /** The names of an array's axes, in the order in which the program that wrote it lists them; empty if not given. */
    public List<String> axes() {
        return axes;
    }

    /** Sets {@link #axes()}. */
    public ReadOptions withAxes(List<String> names) {
        ReadOptions copy = copy();
        copy.axes = List.copyOf(names);
        return copy;
    }

    /** Whether images of several series or studies may be one cine that an export has split. */
    public boolean join() {
        return join;
    }

    /** Sets {@link #join()}. */
    public ReadOptions withJoin(boolean value) {
        ReadOptions copy = copy();
        copy.join = value;
        return copy;
    }

    /** A file that says where an array's samples lie, if not on the grid. */
    public Optional<Path> trajectory() {
        return trajectory;
    }

    /** Sets {@link #trajectory()}. */
    public ReadOptions withTrajectory(Path file) {
        ReadOptions copy = copy();
        copy.trajectory = Optional.of(file);
        return copy;
    }

    /** The images' matrix, for samples off the grid. */
    public Optional<ImageSize> size() {
        return size;
    }

    /** Sets {@link #size()}. */
    public ReadOptions withSize(ImageSize value) {
        ReadOptions copy = copy();
        copy.size = Optional.of(value);
        return copy;
    }

    /** The job's coil maps, whose matrix serves where nothing else gives one. The host sets it. */
    public Optional<Path> maps() {
        return maps;
    }

    /** Sets {@link #maps()}. */
    public ReadOptions withMaps(Path file) {
        ReadOptions copy = copy();
        copy.maps = Optional.of(file);
        return copy;
    }

    /** The turn between spokes, for a radial scan that stores no trajectory. */
    public Optional<SpokeAngle> spokeAngle() {
        return spokeAngle;
    }

    /** Sets {@link #spokeAngle()}. */
    public ReadOptions withSpokeAngle(SpokeAngle value) {
        ReadOptions copy = copy();
        copy.spokeAngle = Optional.of(value);
        return copy;
    }

    /** The readouts in each of the frames into which a continuous scan is to be cut. */
    public OptionalInt linesPerFrame() {
        return linesPerFrame;
    }

    /** Sets {@link #linesPerFrame()}. */
    public ReadOptions withLinesPerFrame(int count) {
        if (count < 1) {
            throw new InputException("--lines-per-frame takes a number from 1, not " + count);
        }
        ReadOptions copy = copy();
        copy.linesPerFrame = OptionalInt.of(count);
        return copy;
    }

    /** Whether a trajectory, a size, a spoke angle or a number of lines per frame is given. */
    public boolean describesReadouts() {
        return trajectory.isPresent() || size.isPresent() || spokeAngle.isPresent() || linesPerFrame.isPresent();
    }

    /**
     * For a format that names its own axes.
     *
     * @throws InputException if a variable or axes are given
     */
    public void refuseArrayOptions(Path input) {
        if (variable.isPresent() || !axes.isEmpty()) {
            throw new InputException(input + ": its format says what it holds; leave out --variable and --axes");
        }
    }
}
