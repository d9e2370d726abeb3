package org.ktcs.io.dicom.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ktcs.api.data.Shape;
import org.ktcs.api.io.Exam;
import org.ktcs.api.io.Geometry;
import org.ktcs.api.io.Provenance;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.io.dicom.cine.Slice;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;
import org.ktcs.io.dicom.image.Facts;
import org.ktcs.io.dicom.image.Frame;
import org.ktcs.io.dicom.image.Part;

/** What a new series is and where it comes from: its names and UIDs, and each frame's source, place and time. */
final class DerivedSeries {
    private static final String RESEARCH = "for research";
    private static final int SOURCE_NUMBERS = 10_000;
    private static final int DESCRIPTION_BYTES = 64;

    private final View view;
    private final SeriesInfo info;
    private final Anonymity anonymity;
    private final Provenance provenance;
    private final List<Geometry> planes;
    private final List<List<Double>> triggers;
    private final String uid = Uids.fresh();
    private final String studyUid;

    DerivedSeries(SeriesInfo given, Anonymity anonymity) {
        anonymity.check(given);
        this.view = new View(given);
        this.info = view.info();
        this.anonymity = anonymity;
        this.provenance = info.provenance().orElse(new Provenance(Map.of()));
        this.planes = Planes.of(info.slices(), facts(0));
        this.triggers =
                IntStream.range(0, sliceCount()).mapToObj(this::findTriggers).toList();
        this.studyUid = hasStudy() ? facts(0).text(Tag.StudyInstanceUID) : madeUpStudyUid();
    }

    View view() {
        return view;
    }

    Shape shape() {
        return info.shape();
    }

    int sliceCount() {
        return info.slices().size();
    }

    boolean isAnonymous() {
        return anonymity.isWanted();
    }

    Anonymity anonymity() {
        return anonymity;
    }

    SeriesInfo info() {
        return info;
    }

    Provenance provenance() {
        return provenance;
    }

    String uid() {
        return uid;
    }

    Geometry plane(int slice) {
        return planes.get(slice);
    }

    /** The frames that a slice was made from, if they were DICOM. */
    List<Frame> sources(int slice) {
        return source(slice).map(Slice::frames).orElse(List.of());
    }

    private Optional<Slice> source(int slice) {
        return info.slices()
                .get(slice)
                .source()
                .filter(Slice.class::isInstance)
                .map(Slice.class::cast)
                .filter(found -> found.frames().size() == shape().frames());
    }

    /** The source of one frame, if it was DICOM and can be referred to. */
    Optional<Frame> source(int slice, int t) {
        return source(slice)
                .map(found -> found.frames().get(t))
                .filter(frame -> !frame.instance().uid().isEmpty()
                        && !frame.instance().sopClass().isEmpty());
    }

    Stream<Frame> allSources() {
        return IntStream.range(0, sliceCount()).mapToObj(this::sources).flatMap(List::stream);
    }

    Facts facts(int slice) {
        return facts(slice, 0);
    }

    Facts facts(int slice, int t) {
        List<Frame> sources = sources(slice);
        return sources.isEmpty()
                ? Facts.of(info.exam()).with(Tag.InPlanePhaseEncodingDirection, view.phaseEncoding(slice))
                : sources.get(t).header().facts();
    }

    /** An attribute's text, which may be empty, if all frames have the same. */
    Optional<String> agreed(Tag tag) {
        List<String> texts = IntStream.range(0, sliceCount())
                .boxed()
                .flatMap(slice -> IntStream.range(0, sources(slice).isEmpty() ? 1 : shape().frames())
                        .mapToObj(t -> facts(slice, t).text(tag)))
                .distinct()
                .toList();
        return texts.size() == 1 ? Optional.of(texts.get(0)) : Optional.empty();
    }

    Quantity quantity() {
        // An array of phase or velocity has no exam, but its provenance gives the unit.
        String recorded = provenance.get("unit").orElse("");
        String unit = info.exam().values().getOrDefault(Exam.Field.RESCALE_TYPE, recorded);
        boolean phase = info.exam().get(Exam.Field.COMPLEX_IMAGE_COMPONENT).equals("PHASE") || !recorded.isEmpty();
        return new Quantity(
                allSources()
                        .findFirst()
                        .map(frame -> frame.header().part())
                        .orElse(phase ? Part.PHASE : Part.MAGNITUDE),
                unit,
                facts(0).number(Tag.VelocityEncodingMaximumValue),
                facts(0).terms(Tag.VelocityEncodingDirection).stream()
                        .map(Header::parse)
                        .toList());
    }

    /** Whether the values' scale is a receiver's, which means nothing, and not that of an image or an array. */
    boolean hasArbitraryScale() {
        return !quantity().hasUnit()
                && allSources()
                        .findFirst()
                        .map(frame -> frame.header().scale().isArbitrary())
                        .orElse(!info.exam().values().isEmpty());
    }

    /** When a frame was acquired, as a DICOM date and time, or empty text. */
    String acquired(int slice, int t) {
        return isAnonymous() || sources(slice).isEmpty()
                ? ""
                : sources(slice).get(t).header().acquired();
    }

    /** A frame's time since its trigger, or NaN. */
    double triggerMillis(int slice, int t) {
        return triggers.get(slice).isEmpty() ? Double.NaN : triggers.get(slice).get(t);
    }

    /** A frame's time in its cine, or NaN. */
    double millis(int slice, int t) {
        List<Double> times = info.slices().get(slice).frameMillis();
        return times.size() == shape().frames() ? times.get(t) : Double.NaN;
    }

    /** The mean time between frames, or NaN. */
    double stepMillis(int slice) {
        return info.slices().get(slice).frameStepMillis().orElse(Double.NaN);
    }

    // Cardiac software looks for times in TriggerTime, so they go there unless the scan cannot have been gated.
    private List<Double> findTriggers(int slice) {
        List<Double> own = source(slice).map(Slice::triggerMillis).orElse(List.of());
        if (!own.isEmpty()) {
            return Gating.allows(facts(slice), own) ? own : List.of();
        }
        List<Double> times = info.slices().get(slice).frameMillis();
        boolean mayBeGated = source(slice).isEmpty() || Gating.isDeclared(facts(slice));
        return mayBeGated && times.size() == shape().frames() && Gating.fitOneBeat(times) ? times : List.of();
    }

    /** Whether a slice's trigger times climb through one heartbeat, and so are also its frames' times. */
    boolean isOneBeat(int slice) {
        List<Double> times = triggers.get(slice);
        return times.size() > 1
                && Gating.fitOneBeat(times)
                && IntStream.range(1, times.size()).allMatch(t -> times.get(t) > times.get(t - 1));
    }

    String inherited(String sourceUid) {
        return anonymity.uid(sourceUid);
    }

    boolean hasStudy() {
        return !facts(0).text(Tag.StudyInstanceUID).isEmpty();
    }

    String studyUid() {
        return inherited(studyUid);
    }

    /** All results of one exam, or failing that of one input, get the same study. */
    private String madeUpStudyUid() {
        Exam exam = info.exam();
        String visit = Stream.of(
                        Exam.Field.PATIENT_ID,
                        Exam.Field.PATIENT_NAME,
                        Exam.Field.STUDY_DATE,
                        Exam.Field.STUDY_TIME,
                        Exam.Field.STUDY_ID,
                        Exam.Field.ACCESSION_NUMBER)
                .map(exam::get)
                .collect(Collectors.joining("\\"));
        boolean identified = !exam.get(Exam.Field.PATIENT_ID).isEmpty()
                && !exam.get(Exam.Field.STUDY_DATE).isEmpty();
        Optional<String> input = Optional.of(info.uid())
                .filter(given -> !given.isEmpty())
                .or(() -> provenance.get(Provenance.INPUT_HASH));
        return identified
                ? Uids.named("study " + visit)
                : input.map(id -> Uids.named("study " + visit + id)).orElseGet(Uids::fresh);
    }

    /** A series has one frame of reference, even where an anonymiser gave each source image its own. */
    String frameOfReferenceUid() {
        String own = facts(0).text(Tag.FrameOfReferenceUID);
        return inherited(own.isEmpty() ? Uids.named("frame of reference " + studyUid) : own);
    }

    /** The source's number behind two digits that stand for the method, so that results sort together and rarely clash. */
    int number() {
        int method = Math.floorMod(
                provenance.entries().entrySet().stream()
                                .filter(entry -> entry.getKey().equals(Provenance.SOLVER)
                                        || entry.getKey().equals(Provenance.ACCELERATION))
                                .toList()
                                .toString()
                                .hashCode()
                        + info.number() / SOURCE_NUMBERS,
                89);
        int number = (10 + method) * SOURCE_NUMBERS + Math.floorMod(info.number(), SOURCE_NUMBERS);
        return number == info.number() ? number + SOURCE_NUMBERS : number;
    }

    /** The solver and the acceleration, as far as they are known. */
    String method() {
        String acceleration = provenance
                .get(Provenance.ACCELERATION)
                .map(Header::parse)
                .filter(Double::isFinite)
                .map(value -> " "
                        + new BigDecimal(value, new MathContext(3))
                                .stripTrailingZeros()
                                .toPlainString() + "x")
                .orElse("");
        return provenance.get(Provenance.SOLVER).orElse("ktcs") + acceleration;
    }

    /** The method and the notice come first, since archives cut the description short. The source's own follows. */
    String description() {
        String method = method();
        String ours = method.substring(Math.max(0, method.length() - (DESCRIPTION_BYTES - RESEARCH.length() - 1))) + " "
                + RESEARCH;
        String source = isAnonymous() ? quantity().name() : info.description();
        if (provenance.get(Provenance.SOLVER).isEmpty() && source.contains(RESEARCH)) {
            return source;
        }
        String original = withoutEarlierMethod(source, ours);
        return original.isBlank() ? ours : ours + ": " + original;
    }

    /** A result of ktcs already starts with a method and the notice, which the new ones replace. */
    private String withoutEarlierMethod(String source, String ours) {
        boolean result = source.startsWith(ours)
                || allSources().anyMatch(frame -> frame.instance().provenance().isPresent());
        int notice = source.indexOf(RESEARCH);
        if (!result || notice < 0) {
            return source;
        }
        String rest = source.substring(notice + RESEARCH.length());
        return (rest.startsWith(":") ? rest.substring(1) : rest).strip();
    }
}
