package org.ktcs.report.recon;

import org.ktcs.api.data.Cine;
import org.ktcs.api.data.Shape;
import org.ktcs.engine.SliceDetail;
import org.ktcs.numerics.Matrices;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.View;

/**
 * The films of one slice, which give way, the least needed part first, until they fit into their share of a page.
 *
 * @param brightening the factor that makes zero filling as bright as the result
 */
record Reel(View view, Film cine, Film zeroFilled, double brightening, Coverage.Pictures pattern) {
    /** A browser holds each film whole, at two bytes a pixel. */
    private static final long MOST_PIXELS = 12_000_000;

    /** The pixels of a series, up to which it is stored finely. */
    private static final long FINE_PIXELS = 8_000_000;

    private static final int SMALLEST_SIDE = 16;
    private static final double SAFETY = 0.95;

    /** Zero filling that is less dim than this is shown as it is. */
    private static final double DIM = 1.25;

    static Reel of(SliceDetail slice, long characters) {
        Cine result = slice.result().cine();
        Shape shape = result.shape();
        View whole = View.of(result, slice.info().slices().get(slice.index()));
        // Frames that could not fit at a bit a pixel are not packed at all.
        long pixels = Math.min(MOST_PIXELS, 3 * characters);
        View cut = whole.withFrames(
                (int) Math.min(shape.frames(), Math.max(View.WANTED_FRAMES, pixels / whole.pixels(shape))));
        boolean fine = cut.pixels(shape) * cut.frames() * slice.info().slices().size() <= FINE_PIXELS;
        View view = fine ? cut : cut.inBytes();
        Cine plain = slice.zeroFilled();
        double ratio = Math.sqrt(energy(result) / energy(plain));
        double brightening = ratio > DIM && Double.isFinite(ratio) ? ratio : 1;
        Film zeroFilled =
                Film.of(view.frames(), plain::frame, view.shrink(), view.peak() / brightening, Film.BYTE_WHITE);
        return new Reel(
                        view,
                        view.film(result),
                        zeroFilled,
                        brightening,
                        Coverage.of(slice).pictures(view))
                .within(characters);
    }

    private static double energy(Cine video) {
        return video.frames().stream()
                .mapToDouble(frame -> Matrices.dot(frame, frame))
                .sum();
    }

    long length() {
        return cine.length() + zeroFilled.length() + pattern.length();
    }

    /** The same in at most so many characters, unless even tiny pictures need more. */
    Reel within(long characters) {
        if (length() <= characters || Math.max(cine.rows(), cine.columns()) <= SMALLEST_SIDE) {
            return this;
        }
        if (view.white() > Film.BYTE_WHITE) {
            return reduced(view.inBytes(), 1, 1).within(characters);
        }
        if (view.frames() > View.WANTED_FRAMES) {
            int frames = (int)
                    Math.max(View.WANTED_FRAMES, SAFETY * view.frames() * (double) characters / (double) length());
            return reduced(view.withFrames(frames), 1, 1).within(characters);
        }
        return (zeroFilled.rows() == cine.rows() && zeroFilled.columns() == cine.columns()
                        ? reduced(view, 1, 2)
                        : reduced(view.halved(), 2, 1))
                .within(characters);
    }

    private Reel reduced(View next, int shrinkResult, int shrinkOthers) {
        int frames = next.frames();
        return new Reel(
                next,
                cine.reduced(frames, shrinkResult, next.white()),
                zeroFilled.reduced(frames, shrinkOthers, Film.BYTE_WHITE),
                brightening,
                new Coverage.Pictures(
                        pattern.summary(),
                        pattern.frames().reduced(frames, shrinkOthers, Film.BYTE_WHITE),
                        pattern.visits().reduced(1, shrinkOthers, Film.BYTE_WHITE)));
    }
}
