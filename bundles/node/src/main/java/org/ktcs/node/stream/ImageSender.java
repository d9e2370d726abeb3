package org.ktcs.node.stream;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.ktcs.api.data.ComplexMatrix;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.Vector3;
import org.ktcs.commands.Text;
import org.ktcs.io.mrd.ImageHead;
import org.ktcs.io.mrd.ImageMessage;
import org.ktcs.io.mrd.PixelType;

/** Sends a stream's images, with the attributes that scanners use. All have one scale, so that they can be compared. */
public final class ImageSender {
    /** The attribute with an image's place among its slice's, from 0. A slice that starts again replaces the earlier one. */
    public static final String FRAME = "ktcs_frame";

    /** The attribute with its time: from the trigger in a gated scan, and else from its slice's first frame. */
    public static final String MILLIS = "ktcs_millis";

    /** The attribute of a slice's first image that has the lines of its provenance. */
    public static final String PROVENANCE = "ktcs_provenance";

    // Later images may be this much brighter than the first, as when a contrast agent arrives.
    private static final int HEADROOM = 4;

    private final PixelType type;
    private final int brightest;
    private final Replies replies;
    private final Map<Integer, Integer> sentOfSeries = new HashMap<>();
    private final Map<List<Integer>, Run> runs = new HashMap<>();
    private float peak;
    private long sent;

    /** A slice's images so far, and the time that theirs count from. */
    private record Run(int frames, double originMillis) {}

    ImageSender(PixelType type, int bitsStored, Replies replies) {
        this.type = type;
        this.brightest = (1 << bitsStored) - 1;
        this.replies = replies;
    }

    long sent() {
        return sent;
    }

    /** Sets the scale by the first images that are not black. */
    void scaleBy(List<ComplexMatrix> images) {
        for (ComplexMatrix image : peak > 0 ? List.<ComplexMatrix>of() : images) {
            for (int row = 0; row < image.rows(); row++) {
                for (int column = 0; column < image.columns(); column++) {
                    peak = Math.max(peak, image.magnitude(row, column));
                }
            }
        }
    }

    /** Sends all images of a slice. */
    void sendSlice(List<ImageHead> heads, List<ComplexMatrix> images, Provenance provenance) {
        scaleBy(images);
        runs.put(slice(heads.get(0)), new Run(0, 0));
        for (int t = 0; t < images.size(); t++) {
            sendFrame(heads.get(t), images.get(t), false, () -> provenance);
        }
    }

    /** Sends the next image of a slice. */
    void sendFrame(ImageHead head, ComplexMatrix image, boolean predicted, Supplier<Provenance> provenance) {
        Run run = runs.getOrDefault(slice(head), new Run(0, head.millis().orElse(0)));
        int frame = run.frames();
        runs.put(slice(head), new Run(frame + 1, run.originMillis()));
        float scale = type == PixelType.SHORT && peak > 0 ? brightest / (HEADROOM * peak) : 1;
        Map<String, List<String>> attributes = attributes(head, scale * peak);
        attributes.put(
                "ImageComment",
                predicted ? List.of("PREDICTED, not measured", Provenance.NOTICE) : List.of(Provenance.NOTICE));
        attributes.put(FRAME, List.of(Integer.toString(frame)));
        head.millis()
                .ifPresent(millis -> attributes.put(MILLIS, List.of(Text.decimal(millis - run.originMillis(), 3))));
        if (frame == 0) {
            attributes.put(PROVENANCE, provenance.get().toText().lines().toList());
        }
        int index = sentOfSeries.merge(head.series(), 1, Integer::sum);
        replies.send(new ImageMessage(
                head, index, type, type == PixelType.COMPLEX ? image : magnitudes(image, scale), attributes));
        sent++;
    }

    private static List<Integer> slice(ImageHead head) {
        return List.of(head.series(), head.slice());
    }

    private ComplexMatrix magnitudes(ComplexMatrix image, float scale) {
        ComplexMatrix sizes = new ComplexMatrix(image.rows(), image.columns());
        boolean clipped = false;
        for (int row = 0; row < image.rows(); row++) {
            for (int column = 0; column < image.columns(); column++) {
                float size = scale * image.magnitude(row, column);
                boolean beyond = type == PixelType.SHORT && size > brightest;
                sizes.re()[row][column] = beyond ? brightest : size;
                clipped |= beyond;
            }
        }
        if (clipped) {
            replies.note("some pixels are over " + HEADROOM
                    + " times as bright as the first images, and are clipped; the parameter pixels = float keeps them");
        }
        return sizes;
    }

    private Map<String, List<String>> attributes(ImageHead head, float white) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        all.put("DataRole", List.of("Image"));
        all.put("ImageProcessingHistory", List.of("KTCS"));
        // The standard has the first name, and Siemens' servers the second.
        all.put("SeriesDescriptionAdditional", List.of("ktcs"));
        all.put("SequenceDescriptionAdditional", List.of("ktcs"));
        all.put("Keep_image_geometry", List.of("1"));
        all.put("ImageRowDir", numbers(head.readDirection()));
        all.put("ImageColumnDir", numbers(head.phaseDirection()));
        if (white > 0) {
            all.put("WindowCenter", List.of(level(white / 2)));
            all.put("WindowWidth", List.of(level(white)));
        }
        return all;
    }

    private String level(float value) {
        return type == PixelType.SHORT ? Integer.toString(Math.round(value)) : Float.toString(value);
    }

    // With a point, so that a reader takes them for real numbers.
    private static List<String> numbers(Vector3 direction) {
        return DoubleStream.of(direction.x(), direction.y(), direction.z())
                .mapToObj(value -> Text.decimal(value, 9))
                .toList();
    }
}
