package org.ktcs.io.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ktcs.api.InputException;
import org.ktcs.api.io.WriteOptions;
import org.ktcs.io.dicom.file.Tag;

/** Whichever attributes really vary and agree must give the order. */
class TimeOrderTest {
    private static final int[] SHUFFLED = {3, 1, 6, 2, 5, 4};
    private static final int[] EVERY_OTHER = {1, 4, 2, 5, 3, 6};
    private static final int[] RESTARTING = {0, 400, 800, 300, 700, 200};
    private static final int[] RESTARTING_EVENLY = {0, 400, 800, 200, 600, 1000};
    private static final int[] ONCE_A_BEAT = {302, 300, 305, 301, 312, 297};

    @TempDir
    Path folder;

    private static String clock(String start, long millis) {
        return LocalTime.parse(start)
                .plusNanos(1_000_000 * millis)
                .format(DateTimeFormatter.ofPattern("HHmmss.SSS", Locale.ROOT));
    }

    private static Arguments order(String name, String orderedBy, Samples.Change change) {
        return Arguments.argumentSet(name, orderedBy, change);
    }

    static Stream<Arguments> gated() {
        return Stream.of(
                order("shuffled numbers", "TriggerTime", (image, s, t) -> image.with(Tag.InstanceNumber, SHUFFLED[t])),
                order(
                        "numbers shuffled like beats",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.InstanceNumber, EVERY_OTHER[t])),
                order("reversed numbers", "TriggerTime", (image, s, t) -> image.with(Tag.InstanceNumber, 9 - t)),
                order(
                        "numbers through slices",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.InstanceNumber, 2 * t + s)),
                order(
                        "numbers that start in mid-beat",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, 120 * t).with(Tag.InstanceNumber, (t + 3) % 6)),
                order(
                        "declared phases, numbered like beats",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, 120 * t)
                                .with(Tag.CardiacNumberOfImages, 6)
                                .with(Tag.InstanceNumber, EVERY_OTHER[t])),
                order(
                        "a short window late in the beat",
                        "TriggerTime",
                        (image, s, t) ->
                                image.with(Tag.TriggerTime, 600 + 20 * t).with(Tag.InstanceNumber, SHUFFLED[t])),
                order(
                        "a count that grows",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.CardiacNumberOfImages, 1 + t)),
                order(
                        "a pause with times that run on",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, 1500 * t + 9000 * (t / 3))
                                .with(Tag.AcquisitionTime, clock("10:00", 1500L * t + 9000L * (t / 3)))),
                order(
                        "a flip angle that changes on the way",
                        "TriggerTime",
                        (image, s, t) -> image.with(Tag.FlipAngle, 10 + t / 3)),
                order("one UID for all", "TriggerTime", (image, s, t) -> image.with(Tag.SOPInstanceUID, "1.2.3")),
                order("decimal commas", "TriggerTime", (image, s, t) -> image.with(Tag.TriggerTime, 40 * t + ",5")),
                order("a constant trigger", "InstanceNumber", (image, s, t) -> image.with(Tag.TriggerTime, 0)),
                order(
                        "one trigger absent",
                        "InstanceNumber",
                        (image, s, t) -> image.with(Tag.TriggerTime, t == 0 ? "" : 40 * t)),
                order(
                        "the delay alone varies",
                        "NominalCardiacTriggerDelayTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, 0)
                                .with(Tag.InstanceNumber, SHUFFLED[t])
                                .with(Tag.NominalCardiacTriggerDelayTime, 40 * t)));
    }

    static Stream<Arguments> untriggered() {
        return Stream.of(
                order(
                        "temporal positions",
                        "TemporalPositionIdentifier",
                        (image, s, t) -> bare(image, t).with(Tag.TemporalPositionIdentifier, t + 1)),
                order(
                        "midnight without dates",
                        "AcquisitionTime",
                        (image, s, t) -> bare(image, t).with(Tag.AcquisitionTime, clock("23:59:59.900", 40L * t))),
                order(
                        "midnight with dates",
                        "AcquisitionDateTime",
                        (image, s, t) -> bare(image, t)
                                .with(
                                        Tag.AcquisitionDateTime,
                                        (t < 3 ? "20191231" : "20200101") + clock("23:59:59.900", 40L * t) + "+0100")),
                order(
                        "times with colons",
                        "AcquisitionTime",
                        (image, s, t) -> bare(image, t).with(Tag.AcquisitionTime, "10:00:0" + t)),
                order(
                        "content times alone",
                        "ContentTime",
                        (image, s, t) -> bare(image, t)
                                .without(Tag.InstanceNumber)
                                .with(Tag.ContentTime, clock("23:59:59.900", 40L * t))),
                order(
                        "acquisition numbers alone",
                        "AcquisitionNumber",
                        (image, s, t) ->
                                bare(image, t).with(Tag.InstanceNumber, 1).with(Tag.AcquisitionNumber, t)),
                order(
                        "whole seconds",
                        "AcquisitionTime, then InstanceNumber",
                        (image, s, t) -> image.without(Tag.TriggerTime).with(Tag.AcquisitionTime, "10000" + t / 4)));
    }

    private static Elements bare(Elements image, int t) {
        return image.without(Tag.TriggerTime).with(Tag.InstanceNumber, SHUFFLED[t]);
    }

    static Stream<Arguments> realTime() {
        return Stream.of(
                order("numbers alone", "InstanceNumber", (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING[t])),
                order("equal beats", "InstanceNumber", (image, s, t) -> image.with(Tag.TriggerTime, 300 * (t % 3))),
                order(
                        "midnight and shuffled numbers",
                        "AcquisitionTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING[t])
                                .with(Tag.InstanceNumber, SHUFFLED[t])
                                .with(Tag.AcquisitionTime, clock("23:59:59", 400L * t))),
                order(
                        "beats that interleave evenly",
                        "AcquisitionTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING_EVENLY[t])
                                .with(Tag.CardiacNumberOfImages, 6)
                                .with(Tag.AcquisitionTime, clock("10:00", 400L * t))),
                order(
                        "one stamp a beat",
                        "AcquisitionTime, then TriggerTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING[t])
                                .with(Tag.InstanceNumber, SHUFFLED[t])
                                .with(Tag.AcquisitionTime, clock("10:00", 400L * t - RESTARTING[t]))),
                order(
                        "jitter and no clock",
                        "InstanceNumber",
                        (image, s, t) -> image.with(Tag.TriggerTime, ONCE_A_BEAT[t])),
                order(
                        "jitter in even steps",
                        "AcquisitionTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, 150 + 2.5 * SHUFFLED[t])
                                .with(Tag.CardiacNumberOfImages, 6)
                                .with(Tag.AcquisitionTime, clock("10:00", 900L * t))),
                order(
                        "a delay that follows the heart rate",
                        "InstanceNumber",
                        (image, s, t) -> image.with(Tag.TriggerTime, 20 * ONCE_A_BEAT[t] - 5500)
                                .with(Tag.CardiacNumberOfImages, 1)),
                order(
                        "jitter and a pause",
                        "AcquisitionTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, ONCE_A_BEAT[t])
                                .with(Tag.AcquisitionTime, clock("10:00", 900L * t + 8000L * (t / 3)))),
                order(
                        "beats that interleave and no clock",
                        "InstanceNumber",
                        (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING_EVENLY[t])),
                order(
                        "one frame a beat",
                        "AcquisitionTime",
                        (image, s, t) -> image.with(Tag.TriggerTime, ONCE_A_BEAT[t])
                                .with(Tag.AcquisitionTime, clock("10:00", 900L * t))));
    }

    @ParameterizedTest
    @MethodSource({"gated", "untriggered", "realTime"})
    void framesRunInTime(String orderedBy, Samples.Change change) throws IOException {
        Read read = Read.of(Samples.cine(folder, 2, change)).isInOrder(2);
        assertThat(read.info().orderedBy()).startsWith(orderedBy);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("realTime")
    void realTimeOrderSurvivesWritingWithoutClocks(String orderedBy, Samples.Change change) throws IOException {
        Path source = Samples.cine(folder.resolve("source"), 1, change);
        for (Path output : Written.both(source, folder, new WriteOptions(true)).outputs()) {
            assertThat(Read.of(output).isInOrder(1).warnings()).as(orderedBy).isEmpty();
        }
    }

    static Stream<Arguments> enhanced() {
        return Stream.of(
                order(
                        "index",
                        "TemporalPositionIndex",
                        (frame, s, t) -> frame.withGroup(Tag.FrameContentSequence, Tag.TemporalPositionIndex, t + 1)),
                order(
                        "dimensions",
                        "DimensionIndexValues",
                        (frame, s, t) ->
                                frame.withGroup(Tag.FrameContentSequence, Tag.DimensionIndexValues, 1, s + 1, t + 1)),
                order(
                        "real time",
                        "FrameAcquisitionDateTime",
                        (frame, s, t) -> frame.withGroup(
                                        Tag.CardiacSynchronizationSequence,
                                        Tag.NominalCardiacTriggerDelayTime,
                                        RESTARTING[t])
                                .withGroup(
                                        Tag.FrameContentSequence,
                                        Tag.FrameAcquisitionDateTime,
                                        "20200101" + clock("23:59:59", 400L * t))));
    }

    @ParameterizedTest
    @MethodSource("enhanced")
    void enhancedFramesRunInTime(String orderedBy, Samples.Change change) throws IOException {
        Read read = Read.of(Samples.enhanced(change).save(folder.resolve("1"))).isInOrder(2);
        assertThat(read.info().orderedBy()).startsWith(orderedBy);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void timesFollowTheClockThroughMidnight() throws IOException {
        Samples.cine(
                folder,
                1,
                (image, s, t) -> image.with(Tag.TriggerTime, RESTARTING[t])
                        .with(Tag.AcquisitionTime, clock("23:59:59", 400L * t)));
        assertThat(Read.of(folder).info().slices().get(0).frameMillis())
                .containsExactly(0.0, 400.0, 800.0, 1200.0, 1600.0, 2000.0);
    }

    @Test
    void aFrameTimeVectorAddsUp() throws IOException {
        Samples.image(0, 0)
                .with(Tag.NumberOfFrames, 3)
                .with(Tag.FrameTimeVector, 0, 40, 45)
                .with(Tag.PixelData, Samples.flat(0, 1, 2))
                .save(folder.resolve("1"));
        assertThat(Read.of(folder).info().slices().get(0).frameMillis()).containsExactly(0.0, 40.0, 85.0);
    }

    @Test
    void aClockThatContradictsTheTriggerIsReported() throws IOException {
        Read read = Read.of(Samples.cine(
                        folder, 1, (image, s, t) -> image.with(Tag.AcquisitionTime, clock("10:00", SHUFFLED[t]))))
                .isInOrder(1);
        assertThat(read.warnings()).contains("ambiguous", "TriggerTime disagrees with AcquisitionTime");
    }

    @Test
    void countersThatContradictEachOtherAreReported() throws IOException {
        Samples.cine(
                folder, 1, (image, s, t) -> image.without(Tag.TriggerTime).with(Tag.AcquisitionNumber, SHUFFLED[t]));
        assertThat(Read.of(folder).isInOrder(1).warnings())
                .contains("ambiguous", "InstanceNumber disagrees with AcquisitionNumber");
    }

    @Test
    void fileNamesNeverGiveTheOrder() throws IOException {
        Samples.cine(folder, 1, (image, s, t) -> image.without(Tag.TriggerTime, Tag.InstanceNumber));
        assertThat(Read.warnings(folder)).contains("ambiguous");
        assertThatThrownBy(() -> Read.of(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("ambiguous");
    }
}
