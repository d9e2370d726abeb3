package org.ktcs.io.dicom.image;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.PrivateTag;
import org.ktcs.io.dicom.file.Tag;

/** Siemens' way to store all slices of one time as tiles of a square grid in one image. */
final class Mosaic {
    private Mosaic() {}

    /** The slices in a frame: its tiles if it is a mosaic, and else itself. */
    static List<Frame> unpack(Frame whole, Header header) {
        if (!List.of(header.text(Tag.ImageType).split("\\\\", -1)).contains("MOSAIC")) {
            return List.of(whole);
        }
        int count = count(header);
        int side = (int) Math.ceil(Math.sqrt(count));
        int rows = whole.tile().rows();
        int columns = whole.tile().columns();
        Place place = whole.header().place();
        if (count < 1 || rows % side != 0 || columns % side != 0) {
            String flaw = "it is a Siemens mosaic without a number of slices that fits it, so its tiles are left in one"
                    + " image, whose position is wrong; export it with its private attributes";
            return List.of(
                    at(whole, whole.tile(), new Place(place.geometry(), place.depth(), place.depthIsKnown(), flaw)));
        }
        Optional<Vector3> step = place.geometry().map(plane -> step(plane, header));
        return IntStream.range(0, count)
                .mapToObj(slice -> {
                    Tile tile = new Tile(
                            slice / side * (rows / side), slice % side * (columns / side), rows / side, columns / side);
                    return at(
                            whole,
                            tile,
                            step.map(shift -> placeOf(tile, whole, shift.times(slice)))
                                    .orElseGet(() -> new Place(Optional.empty(), slice, true, "")));
                })
                .toList();
    }

    private static int count(Header header) {
        double[] listed = SiemensHeader.numbers(header, "NumberOfImagesInMosaic");
        double count = listed.length > 0 ? listed[0] : Header.parse(header.text(PrivateTag.SIEMENS_IMAGES_IN_MOSAIC));
        return count <= Limits.FRAMES ? (int) count : 0;
    }

    /** From one tile's slice to the next. Only the private header tells where they descend. */
    private static Vector3 step(Geometry plane, Header header) {
        double[] normal = SiemensHeader.numbers(header, "SliceNormalVector");
        boolean descends = normal.length == 3 && new Vector3(normal[0], normal[1], normal[2]).dot(plane.normal()) < 0;
        double spacing = Math.abs(header.number(Tag.SpacingBetweenSlices));
        double gap = spacing > 0 ? spacing : plane.thickness() > 0 ? plane.thickness() : 1;
        return plane.normal().times(descends ? -gap : gap);
    }

    /** The header's position is the corner of the whole grid, were that centred on the first slice. */
    private static Place placeOf(Tile tile, Frame whole, Vector3 shift) {
        Place place = whole.header().place();
        Geometry grid = place.geometry().orElseThrow();
        double across = (whole.tile().columns() - tile.columns()) * grid.columnSpacing() / 2;
        double down = (whole.tile().rows() - tile.rows()) * grid.rowSpacing() / 2;
        Vector3 corner = grid.position()
                .plus(grid.rowDirection().times(across))
                .plus(grid.columnDirection().times(down))
                .plus(shift);
        return Place.of(
                new Geometry(
                        corner,
                        grid.rowDirection(),
                        grid.columnDirection(),
                        grid.rowSpacing(),
                        grid.columnSpacing(),
                        grid.thickness()),
                place.flaw());
    }

    private static Frame at(Frame whole, Tile tile, Place place) {
        FrameHeader header = whole.header();
        return new Frame(whole.instance(), whole.index(), tile, header.at(place, header.cues()), List.of());
    }
}
