package org.ktcs.io.mrd;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** The kinds of number that an image can hold, in the order of ISMRMRD's codes. */
public enum PixelType {
    UNSIGNED_SHORT(2),
    SHORT(2),
    UNSIGNED_INT(4),
    INT(4),
    FLOAT(4),
    DOUBLE(8),
    COMPLEX(8),
    DOUBLE_COMPLEX(16);

    private final int bytes;

    PixelType(int bytes) {
        this.bytes = bytes;
    }

    static Optional<PixelType> ofCode(int code) {
        return code >= 1 && code <= values().length ? Optional.of(values()[code - 1]) : Optional.empty();
    }

    int code() {
        return List.of(values()).indexOf(this) + 1;
    }

    int bytes() {
        return bytes;
    }

    boolean isComplex() {
        return this == COMPLEX || this == DOUBLE_COMPLEX;
    }

    /** The next number, which for a complex pixel is one of its two. */
    float get(ByteBuffer from) {
        return switch (this) {
            case UNSIGNED_SHORT -> Short.toUnsignedInt(from.getShort());
            case SHORT -> from.getShort();
            case UNSIGNED_INT -> (float) Integer.toUnsignedLong(from.getInt());
            case INT -> (float) from.getInt();
            case FLOAT, COMPLEX -> from.getFloat();
            case DOUBLE, DOUBLE_COMPLEX -> (float) from.getDouble();
        };
    }

    ByteBuffer put(ByteBuffer to, float value) {
        return switch (this) {
            case UNSIGNED_SHORT, SHORT -> to.putShort((short) Math.round(value));
            case UNSIGNED_INT, INT -> to.putInt(Math.round(value));
            case FLOAT, COMPLEX -> to.putFloat(value);
            case DOUBLE, DOUBLE_COMPLEX -> to.putDouble(value);
        };
    }
}
