package org.ktcs.io.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Vector3;
import org.ktcs.io.arrays.spi.ElementType;

/** The header of a single-file NIfTI-1 image, in either byte order. */
final class NiftiHeader {
    private static final Map<Integer, String> TYPES = Map.ofEntries(
            Map.entry(2, "u1"),
            Map.entry(4, "i2"),
            Map.entry(8, "i4"),
            Map.entry(16, "f4"),
            Map.entry(32, "c8"),
            Map.entry(64, "f8"),
            Map.entry(256, "i1"),
            Map.entry(512, "u2"),
            Map.entry(768, "u4"),
            Map.entry(1024, "i8"),
            Map.entry(1280, "u8"),
            Map.entry(1792, "c16"));
    private static final int MOST_AXES = 7;

    private final String source;
    private final ByteBuffer fields;
    private final byte[] extensions;

    NiftiHeader(String source, InputStream in) throws IOException {
        this.source = source;
        fields = ByteBuffer.wrap(in.readNBytes(NiftiField.FIRST_EXTENSION));
        boolean whole = fields.capacity() == NiftiField.FIRST_EXTENSION;
        if (whole && fields.getInt(0) != NiftiField.SIZEOF_HDR) {
            fields.order(ByteOrder.LITTLE_ENDIAN);
        }
        if (!whole
                || !new String(fields.array(), NiftiField.MAGIC, 4, StandardCharsets.US_ASCII)
                        .equals(NiftiField.SINGLE_FILE_MAGIC)
                || dataOffset() < NiftiField.FIRST_EXTENSION) {
            throw new InputException(source + ": not a NIfTI-1 image; save it as one, or as .npy");
        }
        extensions = in.readNBytes((int) Math.min(Notes.MOST_BYTES, dataOffset() - NiftiField.FIRST_EXTENSION));
    }

    long dataOffset() {
        return (long) fields.getFloat(NiftiField.VOX_OFFSET);
    }

    ElementType type() {
        int code = fields.getShort(NiftiField.DATATYPE);
        String type = TYPES.get(code);
        if (type == null) {
            throw new InputException(source + ": its datatype " + code + " is not supported; save it as float32");
        }
        return new ElementType(type.charAt(0), Integer.parseInt(type.substring(1)), fields.order());
    }

    Layout layout() {
        for (int axis = 5; axis <= MOST_AXES; axis++) {
            if (size(axis) != 1) {
                throw new InputException(source + ": it has more axes than column, row, slice and time; pick one cine");
            }
        }
        return Layout.checked(source, size(3), size(4), 1, size(2), size(1));
    }

    private int size(int axis) {
        return axis > fields.getShort(NiftiField.DIM) ? 1 : fields.getShort(NiftiField.DIM + axis * Short.BYTES);
    }

    /** The factor from stored values to real ones. */
    float slope() {
        return isScaled() ? fields.getFloat(NiftiField.SCL_SLOPE) : 1;
    }

    float intercept() {
        float intercept = fields.getFloat(NiftiField.SCL_INTER);
        return isScaled() && Float.isFinite(intercept) ? intercept : 0;
    }

    private boolean isScaled() {
        float slope = fields.getFloat(NiftiField.SCL_SLOPE);
        return slope != 0 && Float.isFinite(slope);
    }

    /** The sform, or else the qform, in millimetres, if there is a usable one. */
    Optional<NiftiSpace> space() {
        double unit = switch (fields.get(NiftiField.XYZT_UNITS) & 7) {
            case NiftiField.UNITS_METER -> 1000;
            case NiftiField.UNITS_MICRON -> 0.001;
            default -> 1;
        };
        NiftiSpace space;
        if (fields.getShort(NiftiField.SFORM_CODE) > 0) {
            double[][] rows = new double[3][4];
            for (int i = 0; i < 12; i++) {
                rows[i / 4][i % 4] = unit * fields.getFloat(NiftiField.SROW_X + i * Float.BYTES);
            }
            space = NiftiSpace.ofAffine(rows);
        } else if (fields.getShort(NiftiField.QFORM_CODE) > 0) {
            Vector3 sizes = vector(NiftiField.PIXDIM + Float.BYTES).times(unit);
            double handedness = fields.getFloat(NiftiField.PIXDIM) < 0 ? -1 : 1;
            space = NiftiSpace.ofQuaternion(
                    vector(NiftiField.QUATERN_B),
                    new Vector3(sizes.x(), sizes.y(), handedness * sizes.z()),
                    vector(NiftiField.QOFFSET_X).times(unit));
        } else {
            return Optional.empty();
        }
        double volume = space.columnStep().cross(space.rowStep()).dot(space.sliceStep());
        boolean usable = volume != 0 && Double.isFinite(volume + space.origin().length());
        return usable ? Optional.of(space) : Optional.empty();
    }

    private Vector3 vector(int offset) {
        return new Vector3(
                fields.getFloat(offset),
                fields.getFloat(offset + Float.BYTES),
                fields.getFloat(offset + 2 * Float.BYTES));
    }

    /** Each frame's time, or nothing where the step has no unit of time. */
    List<Double> frameMillis() {
        double unit = switch (fields.get(NiftiField.XYZT_UNITS) & 56) {
            case NiftiField.UNITS_SEC -> 1000;
            case NiftiField.UNITS_MSEC -> 1;
            case NiftiField.UNITS_USEC -> 0.001;
            default -> 0;
        };
        double step = unit * fields.getFloat(NiftiField.PIXDIM + 4 * Float.BYTES);
        double start = unit * fields.getFloat(NiftiField.TOFFSET);
        return step > 0 && Double.isFinite(step + start)
                ? IntStream.range(0, size(4)).mapToObj(t -> start + t * step).toList()
                : List.of();
    }

    /** The notes in the first comment that has provenance. */
    Notes notes() {
        ByteBuffer rest = ByteBuffer.wrap(extensions).order(fields.order());
        while (rest.remaining() >= 2 * Integer.BYTES) {
            int length = rest.getInt() - 2 * Integer.BYTES;
            int code = rest.getInt();
            if (length < 0 || length > rest.remaining()) {
                break;
            }
            String text = new String(extensions, rest.position(), length, StandardCharsets.ISO_8859_1);
            Notes notes = code == NiftiField.ECODE_COMMENT ? Notes.parse(text.replace("\0", "")) : Notes.NONE;
            if (notes.provenance().isPresent()) {
                return notes;
            }
            rest.position(rest.position() + length);
        }
        return Notes.NONE;
    }
}
