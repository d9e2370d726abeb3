package org.ktcs.io.scanner;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Where k = 0 lies among some lines. Converters often misplace it in a partial scan, so the samples check the header.
 *
 * @param line the counter of the line through it
 * @param offset its distance in samples from the readouts' stated centre
 */
record KSpaceCentre(int line, int offset) {
    // Coils, shims and eddy currents move an echo's peak by up to this many steps of the images' k-space.
    private static final int WANDER = 3;
    // A centre that leaves samples outside the matrix has to be wrong by this part of it.
    private static final int GROSS_PART = 8;

    /** The centre of a cine's lines, of which {@code rows} fit the images' k-space. */
    static KSpaceCentre ofImages(
            List<Acquisition> lines, EncodingSpace space, int rows, Measurement measurement, Consumer<String> notes) {
        int stated = stated(lines, space, measurement);
        if (stated != space.centreLine()) {
            notes.accept(moved(stated, space) + ", as the readouts themselves say");
        }
        Vendor vendor = measurement.header().vendor();
        Extent down = Extent.ofLines(lines, rows);
        Optional<EchoPeak> found = EchoPeak.of(lines, measurement.samples());
        if (found.isEmpty()) {
            return new KSpaceCentre(down.rounded(stated), 0);
        }
        EchoPeak peak = found.get();
        int line = down.rounded(stated);
        if (peak.outweighs(stated, peak.offset())) {
            line = down.centre(stated, peak.line(), Math.max(WANDER, peak.lineGap()), vendor.guessesCentres());
        }
        if (line != down.rounded(stated)) {
            notes.accept(moved(line, space) + ", as the samples show");
        }
        int offset = offset(lines, space, peak, vendor);
        if (offset != 0) {
            notes.accept("moved the readouts' centre by " + offset + " samples, to where the echo is");
        }
        return new KSpaceCentre(line, offset);
    }

    /** The centre of separate reference lines, which may be numbered as the images' lines are, or from 0. */
    static KSpaceCentre ofReference(
            List<Acquisition> lines, EncodingSpace space, int imageCentre, Measurement measurement) {
        Extent down = Extent.ofLines(lines, space.y().grid());
        int middle = (down.first() + down.last() + 1) / 2;
        int stated = ownCentre(lines, measurement).orElse(imageCentre);
        Optional<EchoPeak> peak = EchoPeak.of(lines, measurement.samples());
        if (peak.isEmpty()) {
            return new KSpaceCentre(stated > down.first() && stated < down.last() ? stated : middle, 0);
        }
        int found = peak.get().line();
        int nearest = Math.abs(middle - found) + 1 < Math.abs(stated - found) ? middle : stated;
        return new KSpaceCentre(
                Math.abs(nearest - found) <= WANDER ? nearest : found,
                offset(lines, space, peak.get(), measurement.header().vendor()));
    }

    private static int stated(List<Acquisition> lines, EncodingSpace space, Measurement measurement) {
        return ownCentre(lines, measurement).orElse(space.centreLine());
    }

    // Only in Siemens' readouts is this counter known to be the centre.
    private static OptionalInt ownCentre(List<Acquisition> lines, Measurement measurement) {
        int own = lines.get(lines.size() / 2).counters().centreLine();
        return measurement.header().vendor() == Vendor.SIEMENS && own > 0 ? OptionalInt.of(own) : OptionalInt.empty();
    }

    private static String moved(int line, EncodingSpace space) {
        return "took line " + line + " for the centre of k-space, and not the header's " + space.centreLine();
    }

    private static int offset(List<Acquisition> lines, EncodingSpace space, EchoPeak peak, Vendor vendor) {
        if (!peak.outweighs(peak.line(), 0)) {
            return 0;
        }
        Acquisition.Readout readout = lines.get(lines.size() / 2).readout();
        Extent along = new Extent(
                readout.discardPre() - readout.centre(),
                readout.samples() - readout.discardPost() - 1 - readout.centre(),
                space.x().grid());
        int wander = WANDER * Math.max(1, space.x().grid() / space.x().image());
        return along.centre(0, peak.offset(), wander, vendor.guessesCentres());
    }

    /** The measured steps along one axis, from first to last, and the size of the matrix that they belong in. */
    private record Extent(int first, int last, int size) {
        static Extent ofLines(List<Acquisition> lines, int size) {
            IntSummaryStatistics counters =
                    lines.stream().mapToInt(line -> line.counters().line()).summaryStatistics();
            return new Extent(counters.getMin(), counters.getMax(), size);
        }

        /** The centre that puts the last step on the matrix's edge. */
        int lowest() {
            return last - (size - 1 - size / 2);
        }

        /** The centre that puts the first step on the other edge. */
        int highest() {
            return first + size / 2;
        }

        boolean fits(int centre) {
            return centre >= lowest() && centre <= highest();
        }

        /** The stated centre, or the next where that leaves one step outside: Philips' converter rounds down. */
        int rounded(int stated) {
            return !fits(stated) && fits(stated + 1) ? stated + 1 : stated;
        }

        /**
         * The centre, where the peak is not at the stated one. A partial scan usually reaches one edge of the matrix,
         * which fixes its centre better than the peak does.
         */
        int centre(int stated, int peak, int wander, boolean guessed) {
            int miss = Math.abs(peak - stated);
            int toEdge = Math.abs(lowest() - peak) <= Math.abs(highest() - peak) ? lowest() : highest();
            int edgeMiss = Math.abs(toEdge - peak);
            if (fits(toEdge)
                    && edgeMiss <= wander
                    && edgeMiss < miss
                    && (miss > wander || (guessed && edgeMiss <= 1))) {
                return toEdge;
            }
            boolean wrong = miss > wander && ((guessed && fits(peak)) || miss > size / GROSS_PART);
            return wrong ? peak : rounded(stated);
        }
    }
}
