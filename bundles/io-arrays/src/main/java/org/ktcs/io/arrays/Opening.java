package org.ktcs.io.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Archive;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageSeries;
import org.ktcs.api.io.ImageSize;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.io.arrays.spi.Variable;

/** One call of a reader: the files that it has opened, and the lines that it has for the user. */
final class Opening implements Closeable {
    private final ArrayFiles files;
    private final Resources held = new Resources();
    private final List<String> warnings = new ArrayList<>();

    Opening(ArrayFiles files) {
        this.files = files;
    }

    List<ImageSeries> images(Path input, ReadOptions options) throws IOException {
        List<ImageSeries> series = new ArrayList<>();
        for (Described array : choose(input, Role.IMAGES, options)) {
            StoredArray images = open(array, Role.IMAGES);
            series.add(new ArrayImages(images, series.size() + 1));
            Swaps.asImages(images, input).ifPresent(warnings::add);
        }
        return series;
    }

    List<RawSeries> kSpace(Path input, ReadOptions options) throws IOException {
        requireSuited(input, options);
        List<RawSeries> series = new ArrayList<>();
        for (Described array : choose(input, Role.K_SPACE, options)) {
            if (options.trajectory().isPresent()) {
                series.add(spokes(array, options.trajectory().get(), options, series.size() + 1));
                continue;
            }
            StoredArray samples = open(array, Role.K_SPACE);
            Swaps.asKSpace(samples, input).ifPresent(warnings::add);
            Optional<StoredArray> pattern = pattern(array, options.pattern());
            series.add(new ArrayKSpace(array, samples, pattern, noise(array, options), series.size() + 1));
        }
        return series;
    }

    private static void requireSuited(Path input, ReadOptions options) {
        if (options.spokeAngle().isPresent()) {
            throw new InputException(
                    input + ": --spoke-angle is for a scanner's file; give an array's spokes with --trajectory alone");
        }
        if (options.trajectory().isEmpty() && options.describesReadouts()) {
            throw new InputException(input + ": an array on the grid has its own size and frames; give --trajectory,"
                    + " or leave out --size and --lines-per-frame");
        }
        if (options.trajectory().isPresent() && options.pattern().isPresent()) {
            throw new InputException(input + ": the trajectory says what was measured; leave out --pattern");
        }
    }

    private RawSeries spokes(Described kSpace, Path path, ReadOptions options, int number) throws IOException {
        TrajectoryAxes.assumption(kSpace).ifPresent(warnings::add);
        StoredArray positions =
                TrajectoryAxes.ofTrajectory(file(path, Role.TRAJECTORY), kSpace).open(held);
        Optional<ImageSize> size = options.size();
        if (size.isEmpty() && options.maps().isPresent()) {
            // Their own lines for the user come when they are opened to be read.
            Described maps = new Companion(Role.MAPS, kSpace.layout(), Optional.empty())
                    .in(files.open(options.maps().get(), Role.MAPS, held));
            size = Optional.of(new ImageSize(
                    maps.layout().shape().rows(), maps.layout().shape().columns()));
        }
        ArrayTrajectory trajectory = new ArrayTrajectory(positions, size, warnings::add);
        return new ArraySpokes(kSpace.open(held), trajectory, options.linesPerFrame(), noise(kSpace, options), number);
    }

    private Optional<ComplexMatrix> noise(Described kSpace, ReadOptions options) throws IOException {
        return options.noiseScan().isPresent()
                ? Optional.of(NoiseScan.covariance(file(options.noiseScan().get(), Role.NOISE), kSpace))
                : Optional.empty();
    }

    CoilMapReader.Maps maps(Path input, RawSeries kSpace) throws IOException {
        Layout needed = new Layout(kSpace.info().slices().size(), kSpace.encodedShape(), kSpace.coils());
        Companion maps = new Companion(
                Role.MAPS,
                needed,
                kSpace instanceof ArrayKSpace array ? Optional.of(array.described()) : Optional.empty());
        return new ArrayMaps(open(maps, maps.in(file(input, Role.MAPS))));
    }

    /** The arrays that are to be series. Where an archive's arrays all are, those that can be none are passed over. */
    private List<Described> choose(Path input, Role role, ReadOptions options) throws IOException {
        ArrayFile file = file(input, role);
        List<Variable> arrays = Choice.of(file, role, options.variable());
        List<Described> chosen = new ArrayList<>();
        List<InputException> refusals = new ArrayList<>();
        for (Variable array : arrays) {
            try {
                Described described = Described.of(file, array, role, options.axes());
                if (role == Role.K_SPACE && options.trajectory().isPresent()) {
                    described = TrajectoryAxes.ofSamples(
                            described, options.linesPerFrame().isPresent());
                } else {
                    described.requirePicture();
                }
                described.layout();
                chosen.add(described);
            } catch (InputException refusal) {
                refusals.add(refusal);
            }
        }
        if (chosen.isEmpty()) {
            throw refusals.get(0);
        }
        refusals.forEach(refusal -> warnings.add("passed over " + refusal.getMessage()));
        return chosen;
    }

    private Optional<StoredArray> pattern(Described kSpace, Optional<Path> given) throws IOException {
        Companion pattern = new Companion(Role.PATTERN, kSpace.layout(), Optional.of(kSpace));
        Optional<Described> found = given.isPresent()
                ? Optional.of(pattern.in(file(given.get(), Role.PATTERN)))
                : DataSet.patternBeside(kSpace.file(), kSpace.array())
                        .map(array -> pattern.describe(kSpace.file(), array));
        return found.isPresent() ? Optional.of(open(pattern, found.get())) : Optional.empty();
    }

    private ArrayFile file(Path path, Role role) throws IOException {
        ArrayFile file = files.open(path, role, held);
        warnings.addAll(file.warnings());
        return file;
    }

    private StoredArray open(Described array, Role role) throws IOException {
        array.assumption(role).ifPresent(warnings::add);
        return array.open(held);
    }

    private StoredArray open(Companion companion, Described array) throws IOException {
        companion.requireFit(array);
        return open(array, companion.role());
    }

    /** Leaves the files open for whoever reads some series. */
    <S> Archive<S> handOver(List<S> series) {
        return new Archive<>(series, warnings, held.handOver());
    }

    @Override
    public void close() throws IOException {
        held.close();
    }
}
