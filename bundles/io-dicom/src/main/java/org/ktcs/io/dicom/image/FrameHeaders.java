package org.ktcs.io.dicom.image;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Limits;
import org.ktcs.io.dicom.file.Tag;

/** Boils attributes down to {@link FrameHeader}s, which share whatever is equal. */
final class FrameHeaders {
    private static final double[] NONE = {};
    private static final String UNKNOWN_DATE = "00000000";

    private final Pool<String> texts = new Pool<>();
    private final Pool<Facts> facts = new Pool<>();
    private final Pool<Place> places = new Pool<>();

    /** A frame that has functional groups of its own. */
    FrameHeader of(Header header, int frame) throws DamageException {
        return varied(common(header), header, frame, NONE, NONE);
    }

    /** The frames of a file without such groups, which at most lists their times and locations (PS3.3 C.7.6.5). */
    List<FrameHeader> ofEach(Header header, int count) throws DamageException {
        FrameHeader common = common(header);
        double[] times = header.numbers(Tag.FrameTimeVector);
        Arrays.parallelPrefix(times, Double::sum);
        double[] locations = header.numbers(Tag.SliceLocationVector);
        return IntStream.range(0, count)
                .mapToObj(frame -> varied(common, header, frame, times, locations))
                .toList();
    }

    private FrameHeader varied(FrameHeader common, Header header, int frame, double[] times, double[] locations) {
        return common.at(
                places.share(Place.of(header, frame, locations)),
                Stream.of(Cue.values())
                        .mapToDouble(cue -> cue.read(header, frame, times))
                        .toArray());
    }

    private FrameHeader common(Header header) throws DamageException {
        String imageType = header.firstText(Tag.FrameType, Tag.ImageType);
        String kind = Stream.of(
                        imageType,
                        header.text(Tag.SequenceName),
                        header.text(Tag.VelocityEncodingDirection),
                        header.text(Tag.DiffusionBValue),
                        header.text(Tag.StackID),
                        header.text(Tag.SOPClassUID))
                .collect(Collectors.joining("|"));
        int phases = header.integer(Tag.CardiacNumberOfImages, 0);
        int declared = phases > 1 ? phases : header.integer(Tag.NumberOfTemporalPositions, 0);
        Scale scale = Scale.of(header);
        return new FrameHeader(
                new Place(Optional.empty(), 0, false, ""),
                NONE,
                texts.share(acquired(header)),
                declared > 1 && declared <= Limits.FRAMES ? declared : 0,
                header.number(Tag.TemporalResolution),
                Part.of(header, imageType),
                texts.share(kind),
                Stream.of(Trait.values())
                        .mapToDouble(trait -> trait.read(header))
                        .toArray(),
                scale,
                Scale.mappingOf(header).filter(mapping -> !mapping.agreesWith(scale)),
                facts.share(Facts.of(header, texts)));
    }

    private static String acquired(Header header) {
        String ofFrame = header.text(Tag.FrameAcquisitionDateTime);
        String time = header.text(Tag.AcquisitionTime).replace(":", "");
        if (!ofFrame.isEmpty() || time.isEmpty()) {
            return ofFrame.isEmpty() ? header.text(Tag.AcquisitionDateTime) : ofFrame;
        }
        String date = header.text(Tag.AcquisitionDate).replace(".", "");
        return (date.length() == UNKNOWN_DATE.length() ? date : UNKNOWN_DATE) + time;
    }
}
