package org.ktcs.io.dicom.write;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.io.dicom.cine.Slice;

/** A series as DICOM is to show it. Images made from raw data are turned to the usual view, and others are left alone. */
final class View {
    private static final Turn NONE = new Turn(false, false, false);
    private static final double SAME_DIRECTION_COSINE = 0.99;

    private final SeriesInfo given;
    private final boolean fromRawData;
    private final Turn firstTurn;
    private final SeriesInfo info;

    View(SeriesInfo given) {
        this.given = given;
        this.fromRawData = fact(given, "command").equals("recon")
                && given.slices().stream()
                        .allMatch(slice ->
                                slice.source().filter(Slice.class::isInstance).isEmpty()
                                        && slice.geometry().isPresent());
        this.firstTurn = fromRawData ? Turn.toUsualView(givenPlane(0)) : NONE;
        this.info = fromRawData ? turned() : given;
    }

    private static String fact(SeriesInfo info, String key) {
        return info.provenance().flatMap(made -> made.get(key)).orElse("");
    }

    private SeriesInfo turned() {
        List<SliceInfo> slices = IntStream.range(0, given.slices().size())
                .mapToObj(slice -> new SliceInfo(
                        Optional.of(turn(slice).apply(givenPlane(givenIndex(slice)), given.shape())),
                        given.slices().get(givenIndex(slice)).frameMillis(),
                        Optional.empty()))
                .toList();
        return new SeriesInfo(
                given.uid(),
                given.number(),
                given.description(),
                firstTurn.apply(given.shape()),
                slices,
                given.exam(),
                given.orderedBy(),
                given.warnings(),
                given.provenance());
    }

    SeriesInfo info() {
        return info;
    }

    /** The index in the given series of one of these slices, which still ascend along the normal. */
    int givenIndex(int slice) {
        return firstTurn.mirrors() ? given.slices().size() - 1 - slice : slice;
    }

    /** A stack takes one turn. A slice in another plane takes its own, where that leaves it the size of the rest. */
    private Turn turn(int slice) {
        Geometry plane = givenPlane(givenIndex(slice));
        Geometry first = givenPlane(0);
        Turn own = Turn.toUsualView(plane);
        boolean inStack = plane.rowDirection().dot(first.rowDirection()) > SAME_DIRECTION_COSINE
                && plane.columnDirection().dot(first.columnDirection()) > SAME_DIRECTION_COSINE;
        return !inStack && own.apply(given.shape()).equals(firstTurn.apply(given.shape())) ? own : firstTurn;
    }

    private Geometry givenPlane(int index) {
        return given.slices().get(index).geometry().orElseThrow();
    }

    /** One frame of the given series as it is shown in one of these slices. */
    ComplexMatrix show(int slice, ComplexMatrix frame) {
        return fromRawData ? turn(slice).apply(frame) : frame;
    }

    /** InPlanePhaseEncodingDirection, or empty text. On the grid, phase is encoded down the columns; off it, nowhere. */
    String phaseEncoding(int slice) {
        if (!fromRawData
                || fact(given, "converted.axes").equals("dicom")
                || !fact(given, "trajectory").isEmpty()) {
            return "";
        }
        return turn(slice).transposes() ? "ROW" : "COL";
    }
}
