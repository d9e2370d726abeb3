package org.ktcs.io.ismrmrd;

import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Vector3;

/** Where each field lies in a stored acquisition. Writers pack the fields differently, so the file's own type tells. */
final class RecordLayout {
    private final Path path;
    private final int size;
    private final Map<String, Field> fields = new HashMap<>();

    /** A field's offset, and the type of its value or of each of its values. */
    private record Field(int offset, DataType element) {}

    RecordLayout(Path path, CompoundDataType type) {
        this.path = path;
        this.size = type.getSize();
        collect(type, 0);
    }

    // ISMRMRD uses no name twice, so the nested records can be flattened.
    private void collect(CompoundDataType type, int base) {
        for (CompoundDataMember member : type.getMembers()) {
            int offset = base + member.getOffset();
            DataType memberType = member.getDataType();
            if (memberType instanceof CompoundDataType nested) {
                collect(nested, offset);
            } else if (memberType instanceof ArrayDataType array) {
                fields.put(member.getName(), new Field(offset, array.getBaseType()));
            } else {
                fields.put(member.getName(), new Field(offset, memberType));
            }
        }
    }

    int size() {
        return size;
    }

    /** An unsigned field of a little-endian record, or the first of an array. */
    long whole(ByteBuffer record, String name) {
        return whole(record, name, 0);
    }

    private long whole(ByteBuffer record, String name, int index) {
        Field field = field(name);
        int offset = field.offset() + index * field.element().getSize();
        require(field.element() instanceof FixedPoint && isLittleEndian(field.element()), name);
        return switch (field.element().getSize()) {
            case Short.BYTES -> Short.toUnsignedLong(record.getShort(offset));
            case Integer.BYTES -> Integer.toUnsignedLong(record.getInt(offset));
            case Long.BYTES -> record.getLong(offset);
            default -> throw foreign(name);
        };
    }

    /** A field of 16 bits. */
    int count(ByteBuffer record, String name) {
        return count(record, name, 0);
    }

    int count(ByteBuffer record, String name, int index) {
        long value = whole(record, name, index);
        require(value >= 0 && value <= 0xffff, name);
        return (int) value;
    }

    float real(ByteBuffer record, String name, int index) {
        Field field = field(name);
        require(isFloat(field.element()), name);
        return record.getFloat(field.offset() + index * Float.BYTES);
    }

    Vector3 vector(ByteBuffer record, String name) {
        return new Vector3(real(record, name, 0), real(record, name, 1), real(record, name, 2));
    }

    /** The offset of the reference to a list of floats: the samples, or their trajectory. */
    int listOffset(String name) {
        Field field = field(name);
        require(field.element() instanceof VariableLength list && isFloat(list.getParent()), name);
        return field.offset();
    }

    private static boolean isFloat(DataType type) {
        return type instanceof FloatingPoint && type.getSize() == Float.BYTES && isLittleEndian(type);
    }

    private static boolean isLittleEndian(DataType type) {
        return type instanceof OrderedDataType ordered && ordered.getByteOrder().equals(ByteOrder.LITTLE_ENDIAN);
    }

    private Field field(String name) {
        Field field = fields.get(name);
        if (field == null) {
            throw foreign(name);
        }
        return field;
    }

    private void require(boolean holds, String name) {
        if (!holds) {
            throw foreign(name);
        }
    }

    private InputException foreign(String name) {
        return new InputException(path + ": its acquisitions lack ISMRMRD's field '" + name
                + "'; write the file with an ISMRMRD library");
    }

    /** A field's bytes, with all its values. */
    ByteBuffer bytes(ByteBuffer record, String name, int valueBytes, int values) {
        Field field = field(name);
        require(
                field.element().getSize() == valueBytes
                        && isLittleEndian(field.element())
                        && field.offset() + valueBytes * values <= size,
                name);
        return record.slice(field.offset(), valueBytes * values);
    }
}
