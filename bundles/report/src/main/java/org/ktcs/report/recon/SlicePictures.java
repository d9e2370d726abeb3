package org.ktcs.report.recon;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.DynamicalSystem;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.engine.Quality;
import org.ktcs.engine.SliceDetail;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.SystemPictures;

/**
 * What the page's script reads of one slice.
 *
 * @param frames all of the slice's, of which the reel may hold fewer
 * @param maps for each set, a picture of each coil's sensitivity
 * @param overNoise whether the residuals are over the noise, or else in per cent of the signal
 * @param residuals pairs of a frame's number and its residual
 */
record SlicePictures(
        int number,
        int frames,
        Reel reel,
        String pictureNote,
        List<Film> maps,
        boolean overNoise,
        List<double[]> residuals,
        @Nullable SystemPictures system,
        Rates rates) {
    private static final int MAP_SIDE = 64;
    private static final int OBSERVATION_SIDE = 128;
    private static final int MOST_STATE_FRAMES = 2048;

    static SlicePictures of(SliceDetail slice, long characters) {
        Shape shape = slice.result().cine().shape();
        Quality quality = slice.quality();
        boolean overNoise = Double.isFinite(quality.residual().overNoise());
        List<double[]> residuals = quality.frames().stream()
                .map(frame -> new double[] {
                    frame.number(),
                    overNoise
                            ? frame.residual().overNoise()
                            : 100 * frame.residual().ofSignal()
                })
                .toList();
        Optional<DynamicalSystem> system = slice.result().system();
        Reel reel = Reel.of(slice, characters);
        return new SlicePictures(
                slice.number(),
                shape.frames(),
                reel,
                reel.view().inWords(shape.frames()),
                slice.maps().stream().map(SlicePictures::film).toList(),
                overNoise,
                residuals,
                system.map(fit -> SystemPictures.of(fit, shrinkTo(OBSERVATION_SIDE, shape), MOST_STATE_FRAMES))
                        .orElse(null),
                system.map(fit -> Rates.of(fit, slice.info().slices().get(slice.index())))
                        .orElse(Rates.NONE));
    }

    private static Film film(Cine maps) {
        return Film.of(maps.shape().frames(), maps::frame, shrinkTo(MAP_SIDE, maps.shape()), 1, Film.BYTE_WHITE);
    }

    private static int shrinkTo(int side, Shape shape) {
        return Film.shrunk(Math.max(shape.rows(), shape.columns()), side);
    }

    /** The characters of all but the reel's pictures. */
    long fixedLength() {
        return maps.stream().mapToLong(Film::length).sum() + (system == null ? 0 : system.length());
    }

    /** The same with its reel in at most so many characters. */
    SlicePictures within(long characters) {
        Reel fitted = reel.within(characters);
        return new SlicePictures(
                number, frames, fitted, fitted.view().inWords(frames), maps, overNoise, residuals, system, rates);
    }
}
