package org.ktcs.io.dicom.image;

import java.util.List;
import org.ktcs.io.dicom.file.DamageException;
import org.ktcs.io.dicom.file.Header;
import org.ktcs.io.dicom.file.Tag;

/**
 * From stored values to real-world ones (PS3.3 C.11.1).
 *
 * @param slope the factor
 * @param intercept what is added after it
 * @param isMapping whether they come from a real-world value mapping that ktcs wrote
 * @param table the modality look-up table that stands in for both, or nothing
 * @param firstMapped the stored value of the table's first entry
 * @param unit the real-world values' {@link Units unit}
 */
public record Scale(double slope, double intercept, boolean isMapping, double[] table, int firstMapped, String unit) {
    /** The label of that mapping. Those of scanners are in other units than their slopes, and are not applied. */
    public static final String MAPPING_LABEL = "KTCS";

    private static final double[] NO_TABLE = {};

    static Scale of(Header header) throws DamageException {
        List<Header> tables = header.items(Tag.ModalityLUTSequence);
        if (!tables.isEmpty() && !tables.get(0).text(Tag.LUTData).isEmpty()) {
            double[] descriptor = tables.get(0).numbers(Tag.LUTDescriptor);
            double[] table = tables.get(0).numbers(Tag.LUTData);
            if (descriptor.length != 3 || table.length != (((int) descriptor[0] - 1) & 0xFFFF) + 1) {
                throw new DamageException("its modality look-up table does not match its descriptor");
            }
            boolean signed = header.integer(Tag.PixelRepresentation, 0) == 1;
            return new Scale(1, 0, false, table, signed ? (short) descriptor[1] : (int) descriptor[1], "");
        }
        // As a functional group, the mapping's attributes read as the header's own.
        Header mapping = header.items(Tag.RealWorldValueMappingSequence).stream()
                .findFirst()
                .orElse(header);
        if (mapping.text(Tag.LUTLabel).equals(MAPPING_LABEL)) {
            return new Scale(checked(mapping, Tag.RealWorldValueSlope, 1), 0, true, NO_TABLE, 0, "");
        }
        double slope = checked(header, Tag.RescaleSlope, 1);
        double intercept = checked(header, Tag.RescaleIntercept, 0);
        boolean agree = mapping.number(Tag.RealWorldValueSlope) == slope
                && mapping.number(Tag.RealWorldValueIntercept) == intercept;
        String unit = agree ? Units.ofMapping(mapping) : Units.ofText(header.text(Tag.RescaleType));
        // Some writers mean "none" by a slope of 0.
        return new Scale(slope == 0 ? 1 : slope, intercept, false, NO_TABLE, 0, unit);
    }

    private static double checked(Header header, Tag tag, double absent) throws DamageException {
        double value = header.text(tag).isEmpty() ? absent : header.number(tag);
        if (Double.isNaN(value)) {
            throw new DamageException("its " + tag + " is no number");
        }
        return value;
    }

    /** The real-world value of a stored one. */
    public double apply(long stored) {
        return table.length == 0
                ? slope * (double) stored + intercept
                : table[(int) Math.max(0, Math.min(table.length - 1, stored - firstMapped))];
    }
}
