package org.ktcs.io.dicom.image;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;

/**
 * From stored values to real-world ones (PS3.3 C.11.1 and C.7.6.16.2.11).
 *
 * @param slope the factor, or NaN for a mapping that cannot be applied
 * @param intercept what is added after it
 * @param isArbitrary whether ktcs wrote it for raw data, whose scale means nothing
 * @param table the look-up table that stands in for both, or nothing
 * @param firstMapped the stored value of the table's first entry
 * @param unit the real-world values' {@link Units unit}
 */
public record Scale(double slope, double intercept, boolean isArbitrary, double[] table, int firstMapped, String unit) {
    /** The label of the real-world value mapping that ktcs writes for raw data. */
    public static final String MAPPING_LABEL = "KTCS";

    private static final double[] NO_TABLE = {};
    // A rescale is decimal text, and often has fewer digits than the mapping that repeats it.
    private static final double ROUNDING = 1e-4;

    /** The modality look-up table or the rescale. */
    static Scale of(Header header) throws DamageException {
        List<Header> tables = header.items(Tag.ModalityLUTSequence);
        if (!tables.isEmpty() && !tables.get(0).text(Tag.LUTData).isEmpty()) {
            double[] descriptor = tables.get(0).numbers(Tag.LUTDescriptor);
            double[] table = tables.get(0).numbers(Tag.LUTData);
            if (descriptor.length != 3 || table.length != (((int) descriptor[0] - 1) & 0xFFFF) + 1) {
                throw new DamageException("its modality look-up table does not match its descriptor");
            }
            return new Scale(1, 0, false, table, stored(header, descriptor[1]), "");
        }
        Optional<Scale> mapping = mappingOf(header);
        if (mapping.isPresent() && mapping.get().isArbitrary()) {
            return mapping.get();
        }
        double slope = checked(header, Tag.RescaleSlope, 1);
        // Some writers mean "none" by a slope of 0.
        Scale rescale = new Scale(
                slope == 0 ? 1 : slope,
                checked(header, Tag.RescaleIntercept, 0),
                false,
                NO_TABLE,
                0,
                Units.ofText(header.text(Tag.RescaleType)));
        return mapping.filter(same -> same.agreesWith(rescale) && !same.unit.isEmpty())
                .map(same -> new Scale(rescale.slope, rescale.intercept, false, NO_TABLE, 0, same.unit))
                .orElse(rescale);
    }

    /** The first real-world value mapping. One in pieces, which share its label, cannot be applied. */
    static Optional<Scale> mappingOf(Header header) {
        List<Header> items = header.items(Tag.RealWorldValueMappingSequence);
        if (items.isEmpty()) {
            return Optional.empty();
        }
        Header first = items.get(0);
        double[] table = first.numbers(Tag.RealWorldValueLUTData);
        double slope = table.length > 0 ? 1 : first.number(Tag.RealWorldValueSlope);
        if (Double.isNaN(slope) || slope == 0) {
            return Optional.empty();
        }
        double intercept = first.number(Tag.RealWorldValueIntercept);
        double from = first.number(Tag.RealWorldValueFirstValueMapped);
        String label = first.text(Tag.LUTLabel);
        boolean inPieces = items.stream()
                .anyMatch(item -> item.text(Tag.LUTLabel).equals(label)
                        && Double.compare(item.number(Tag.RealWorldValueFirstValueMapped), from) != 0);
        return Optional.of(new Scale(
                inPieces ? Double.NaN : slope,
                Double.isNaN(intercept) ? 0 : intercept,
                label.equals(MAPPING_LABEL),
                table,
                stored(header, from),
                Units.ofMapping(first)));
    }

    private static int stored(Header header, double word) {
        return header.integer(Tag.PixelRepresentation, 0) == 1 ? (short) word : (int) word;
    }

    private static double checked(Header header, Tag tag, double absent) throws DamageException {
        double value = header.text(tag).isEmpty() ? absent : header.number(tag);
        if (Double.isNaN(value)) {
            throw new DamageException("its " + tag + " is no number");
        }
        return value;
    }

    /** Whether it leaves stored values as they are. */
    public boolean isIdentity() {
        return slope == 1 && intercept == 0 && table.length == 0;
    }

    /** Whether it can be applied. */
    public boolean isUsable() {
        return !Double.isNaN(slope);
    }

    boolean agreesWith(Scale other) {
        return Arrays.equals(table, other.table)
                && Math.abs(slope - other.slope) <= ROUNDING * Math.abs(slope)
                && Math.abs(intercept - other.intercept) <= ROUNDING * Math.abs(intercept);
    }

    /** The real-world value of a stored one. */
    public double apply(long stored) {
        return table.length == 0
                ? slope * (double) stored + intercept
                : table[(int) Math.max(0, Math.min(table.length - 1, stored - firstMapped))];
    }
}
