package org.ktcs.io.dicom;

import com.pixelmed.dicom.SOPClass;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.provider.Arguments;
import org.ktcs.io.dicom.file.Tag;

/** Small synthetic cines. Every pixel of frame t of slice s holds {@code 100 s + t}, so a read shows where each went. */
final class Samples {
    static final int FRAMES = 6;
    static final String STUDY = "2.25.100";
    static final String SERIES = "2.25.100.7";

    private static final int SIDE = 4;

    /** Changes the image of a slice and a time. */
    interface Change {
        void apply(Elements image, int slice, int t);
    }

    private Samples() {}

    static Arguments named(String name, Change change) {
        return Arguments.argumentSet(name, change);
    }

    /** One image of a gated cine. */
    static Elements image(int slice, int t) {
        return new Elements()
                .with(Tag.ImageType, "ORIGINAL", "PRIMARY", "M")
                .with(Tag.SOPClassUID, SOPClass.MRImageStorage)
                .with(Tag.SOPInstanceUID, SERIES + "." + slice + "." + t)
                .with(Tag.StudyDate, "20200229")
                .with(Tag.Modality, "MR")
                .with(Tag.PatientName, "Phantom^Heart")
                .with(Tag.PatientID, "SYNTHETIC")
                .with(Tag.SliceThickness, 8)
                .with(Tag.EchoTime, 1.5)
                .with(Tag.TriggerTime, 10 + 40 * t)
                .with(Tag.StudyInstanceUID, STUDY)
                .with(Tag.SeriesInstanceUID, SERIES)
                .with(Tag.SeriesNumber, 7)
                .with(Tag.InstanceNumber, 1 + slice * FRAMES + t)
                .with(Tag.ImagePositionPatient, -20, -30, 10 * slice)
                .with(Tag.ImageOrientationPatient, 1, 0, 0, 0, 1, 0)
                .with(Tag.FrameOfReferenceUID, "2.25.101")
                .with(Tag.SamplesPerPixel, 1)
                .with(Tag.PhotometricInterpretation, "MONOCHROME2")
                .with(Tag.Rows, SIDE)
                .with(Tag.Columns, SIDE)
                .with(Tag.PixelSpacing, 1.5, 2)
                .with(Tag.BitsAllocated, 16)
                .with(Tag.BitsStored, 16)
                .with(Tag.HighBit, 15)
                .with(Tag.PixelRepresentation, 0)
                .with(Tag.PixelData, flat(100 * slice + t));
    }

    /** Frames that each hold one value. */
    static byte[] flat(int... values) {
        return words(IntStream.of(values)
                .flatMap(value -> IntStream.generate(() -> value).limit(SIDE * SIDE))
                .toArray());
    }

    static byte[] words(int... values) {
        ByteBuffer words = Elements.little(2 * values.length);
        IntStream.of(values).forEach(value -> words.putShort((short) value));
        return words.array();
    }

    /** Writes a cine under names that sort against its order. */
    static Path cine(Path folder, int slices, Change change) throws IOException {
        for (int slice = 0; slice < slices; slice++) {
            for (int t = 0; t < FRAMES; t++) {
                Elements image = image(slice, t);
                change.apply(image, slice, t);
                image.save(file(folder, slice, t));
            }
        }
        return folder;
    }

    static Path cine(Path folder, int slices) throws IOException {
        return cine(folder, slices, (image, slice, t) -> {});
    }

    static Path file(Path folder, int slice, int t) {
        return folder.resolve("f" + (t * 5 + 3) % FRAMES + "_" + (9 - slice));
    }

    /** An Enhanced MR file of two slices with its frames shuffled. The change gets each frame's functional groups. */
    static Elements enhanced(Change change) {
        int[] order = IntStream.range(0, 2 * FRAMES)
                .map(i -> (i * 5 + 7) % (2 * FRAMES))
                .toArray();
        List<Elements> groups = new ArrayList<>();
        for (int index : order) {
            int slice = index / FRAMES;
            Elements frame =
                    new Elements().withGroup(Tag.PlanePositionSequence, Tag.ImagePositionPatient, 0, 0, 10 * slice);
            change.apply(frame, slice, index % FRAMES);
            groups.add(frame);
        }
        return image(0, 0)
                .without(Tag.TriggerTime, Tag.ImagePositionPatient, Tag.ImageOrientationPatient)
                .with(Tag.SOPClassUID, SOPClass.EnhancedMRImageStorage)
                .with(Tag.NumberOfFrames, order.length)
                .with(
                        Tag.SharedFunctionalGroupsSequence,
                        new Elements()
                                .withGroup(Tag.PlaneOrientationSequence, Tag.ImageOrientationPatient, 1, 0, 0, 0, 1, 0))
                .with(Tag.PerFrameFunctionalGroupsSequence, groups.toArray())
                .with(
                        Tag.PixelData,
                        flat(IntStream.of(order)
                                .map(i -> 100 * (i / FRAMES) + i % FRAMES)
                                .toArray()));
    }

    static Elements enhanced() {
        return enhanced((frame, slice, t) ->
                frame.withGroup(Tag.CardiacSynchronizationSequence, Tag.NominalCardiacTriggerDelayTime, 40 * t));
    }

    /** Frames of noise, edges, ramps and flat stretches that span a bit depth, to reach every mode of a codec. */
    static int[] texture(int frames, int rows, int columns, int bits, boolean signed) {
        Random random = new Random(bits);
        int range = 1 << bits;
        IntBinaryOperator pixel = (row, column) -> switch (row / 5 % 5) {
            case 0 -> random.nextInt(range);
            case 1 -> random.nextInt(30) == 0 ? random.nextInt(range) : 0;
            case 2 -> (3 * column + row + random.nextInt(3)) % range;
            case 3 -> column / 7 % 2 == 0 ? range - 1 : range / 2;
            default -> range / 2 + (random.nextInt(8) == 0 ? -1 : 0);
        };
        return IntStream.range(0, frames * rows * columns)
                .map(i -> pixel.applyAsInt(i / columns, i % columns) - (signed ? range / 2 : 0))
                .toArray();
    }

    /** A legacy multi-frame file of given stored values. */
    static Elements multiFrame(int[] values, int rows, int columns, int bits, boolean signed) {
        byte[] bytes = new byte[values.length];
        IntStream.range(0, values.length).forEach(i -> bytes[i] = (byte) values[i]);
        Elements image = image(0, 0)
                .with(Tag.NumberOfFrames, values.length / rows / columns)
                .with(Tag.FrameTime, 40)
                .with(Tag.Rows, rows)
                .with(Tag.Columns, columns)
                .with(Tag.BitsAllocated, bits > 8 ? 16 : 8)
                .with(Tag.BitsStored, bits)
                .with(Tag.HighBit, bits - 1)
                .with(Tag.PixelRepresentation, signed ? 1 : 0);
        return image.with(Tag.PixelData, bits > 8 ? words(values) : bytes);
    }
}
