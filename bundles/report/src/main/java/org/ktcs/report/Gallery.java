package org.ktcs.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.algorithm.Reconstruction;
import org.ktcs.api.data.Cine;
import org.ktcs.report.Plan.Scan;
import org.ktcs.report.page.Coverage;
import org.ktcs.report.page.Film;
import org.ktcs.report.page.SystemPictures;
import org.ktcs.report.page.View;

/** The pictures of one slice, packed for the page. A scan whose pictures would pass the size limit gets none. */
final class Gallery {
    private final View view;
    private final Film truth;
    private final Map<Scan, ScanPictures> scans = new HashMap<>();
    private long characters;

    /** The films of a scan: its pattern, and each method's result. */
    record ScanPictures(Coverage.Pictures pattern, List<MethodPictures> methods) {}

    /** A method's film, unless it failed, and its dynamical system, if it fits one. */
    record MethodPictures(@Nullable Film cine, @Nullable SystemPictures system) {
        long length() {
            return (cine == null ? 0 : cine.length()) + (system == null ? 0 : system.length());
        }
    }

    Gallery(View view, Cine truth) {
        this.view = view;
        this.truth = view.film(truth);
        characters = this.truth.length();
    }

    View view() {
        return view;
    }

    Film truth() {
        return truth;
    }

    Optional<ScanPictures> of(Scan scan) {
        return Optional.ofNullable(scans.get(scan));
    }

    MethodPictures picture(Optional<Reconstruction> result) {
        return new MethodPictures(
                result.map(done -> view.film(done.cine())).orElse(null),
                result.flatMap(Reconstruction::system)
                        .map(system -> SystemPictures.of(system, view.shrink(), LowRankLimit.MOST_FRAMES))
                        .orElse(null));
    }

    void add(Scan scan, Coverage coverage, List<MethodPictures> methods) {
        Coverage.Pictures pattern = coverage.pictures(view);
        long length = pattern.length()
                + methods.stream().mapToLong(MethodPictures::length).sum();
        if (characters + length <= View.MOST_CHARACTERS) {
            characters += length;
            scans.put(scan, new ScanPictures(pattern, methods));
        }
    }
}
