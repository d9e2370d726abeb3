package org.ktcs.report.page;

import java.util.OptionalDouble;
import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.numerics.Matrices;

/**
 * How much of a slice's videos a page shows, and how.
 *
 * @param frames the first frames, which are those shown
 * @param shrink the image's pixels along each side of one of the picture's
 * @param white the level at which the peak is stored
 * @param peak the largest magnitude of the video that the view was made for
 * @param aspect a picture's width over its height, in millimetres where they are known
 * @param stepMillis the time for which a frame is shown
 * @param focus where the page opens
 */
public record View(int frames, int shrink, int white, double peak, double aspect, double stepMillis, Focus focus) {
    /** The limit on a page's packed pictures, in characters of Base64. */
    public static final long MOST_CHARACTERS = 24_000_000;

    /** About a heartbeat or two. Other things give way before a cine is cut shorter than this. */
    public static final int WANTED_FRAMES = 32;

    /** Ten bits, since a good solver's error is only a level or two of eight. */
    private static final int FINE_WHITE = 1023;

    private static final int LONGEST_SIDE = 400;
    private static final double UNKNOWN_STEP_MILLIS = 50;

    /** A heart changes most over about this time, and breathing changes little. */
    private static final double SYSTOLE_MILLIS = 300;

    private static final int FRAMES_FOR_FOCUS = 128;

    /** The pixels of all films, up to which they get ten bits, and up to which they get more than the wanted frames. */
    private static final long FINE_PIXELS = 20_000_000;

    private static final long COMFORTABLE_PIXELS = 30_000_000;

    /** All frames of a video, finely. */
    public static View of(Cine video, SliceInfo slice) {
        Shape shape = video.shape();
        double pixelAspect = slice.geometry()
                .map(place -> place.columnSpacing() / place.rowSpacing())
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .orElse(1.0);
        double aspect = pixelAspect * shape.columns() / shape.rows();
        OptionalDouble known = slice.frameStepMillis();
        double step = known.orElse(UNKNOWN_STEP_MILLIS);
        int lag = (int) Math.max(1, Math.min(shape.frames() / 3, Math.round(SYSTOLE_MILLIS / step)));
        return new View(
                shape.frames(),
                Film.shrunk(Math.max(shape.rows(), shape.columns()), LONGEST_SIDE),
                FINE_WHITE,
                video.frames().stream().mapToDouble(Matrices::peak).max().orElseThrow(),
                aspect,
                step,
                Focus.of(video.frames().subList(0, Math.min(shape.frames(), FRAMES_FOR_FOCUS)), lag, aspect));
    }

    /** The same for a page with groups of films, of which one group is sure to fit. */
    public View forFilms(Shape shape, int filmsInGroup, int groups) {
        long perFrame = pixels(shape) * filmsInGroup;
        long wanted = Math.max(WANTED_FRAMES, COMFORTABLE_PIXELS / (perFrame * groups));
        long groupFits = MOST_CHARACTERS / 4 * 3 / perFrame - SystemPictures.STATES_SHOWN;
        View cut = withFrames((int) Math.max(1, Math.min(frames, Math.min(wanted, groupFits))));
        boolean fine = perFrame * groups * cut.frames <= FINE_PIXELS && 3L * cut.frames <= 2 * groupFits;
        return fine ? cut : cut.inBytes();
    }

    /** The pixels of one picture of a video. */
    public long pixels(Shape shape) {
        return (long) Film.shrunk(shape.rows(), shrink) * Film.shrunk(shape.columns(), shrink);
    }

    /** The same with another number of frames. */
    public View withFrames(int count) {
        return new View(count, shrink, white, peak, aspect, stepMillis, focus);
    }

    /** The same with 8 bits. */
    public View inBytes() {
        return new View(frames, shrink, Film.BYTE_WHITE, peak, aspect, stepMillis, focus);
    }

    /** The same with pictures of half the height and width. */
    public View halved() {
        return new View(frames, 2 * shrink, white, peak, aspect, stepMillis, focus);
    }

    /** Stores a video. */
    public Film film(Cine video) {
        return Film.of(frames, video::frame, shrink, peak, white);
    }

    /** What the pictures of a video of so many frames leave out, as a sentence. */
    public String inWords(int allFrames) {
        return "Pictures have " + Integer.bitCount(white) + " bits"
                + (shrink > 1 ? ", and are shrunk " + shrink + " times" : "")
                + (frames < allFrames ? ", and show the first " + frames + " of " + allFrames + " frames" : "") + ".";
    }
}
