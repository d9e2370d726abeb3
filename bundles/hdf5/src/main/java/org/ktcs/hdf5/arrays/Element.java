package org.ktcs.hdf5.arrays;

import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.io.arrays.spi.ElementType;
import org.ktcs.io.arrays.spi.Numbers;

/** How a dataset stores one real or complex number, in the terms of {@link Numbers}. */
record Element(ElementType type, int step, int realAt, int imaginaryAt) {
    private static final int MOST_BYTES = 64;

    /** Empty for what is no number. A complex one is a compound: of r and i from h5py, of real and imag from MATLAB. */
    static Optional<Element> of(DataType stored) {
        if (!(stored instanceof CompoundDataType compound)) {
            return number(stored).map(type -> new Element(type, type.bytes(), 0, Numbers.ABSENT));
        }
        Optional<CompoundDataMember> real = member(compound, "r|re|real");
        Optional<CompoundDataMember> imaginary = member(compound, "i|im|imag|imaginary");
        if (real.isEmpty() || imaginary.isEmpty() || compound.getSize() > MOST_BYTES) {
            return Optional.empty();
        }
        return number(real.get().getDataType())
                .filter(type -> number(imaginary.get().getDataType()).equals(Optional.of(type)))
                .map(type -> new Element(
                        type,
                        compound.getSize(),
                        real.get().getOffset(),
                        imaginary.get().getOffset()))
                .filter(Element::holdsBothParts);
    }

    private static Optional<CompoundDataMember> member(CompoundDataType compound, String names) {
        return compound.getMembers().stream()
                .filter(member -> member.getName().toLowerCase(Locale.ROOT).matches(names))
                .findFirst();
    }

    private static Optional<ElementType> number(DataType stored) {
        ElementType type;
        if (stored instanceof FloatingPoint floating) {
            type = new ElementType('f', stored.getSize(), floating.getByteOrder());
        } else if (stored instanceof FixedPoint whole) {
            type = new ElementType(whole.isSigned() ? 'i' : 'u', stored.getSize(), whole.getByteOrder());
        } else {
            // h5py stores truth values as an enumeration.
            return stored instanceof EnumDataType named ? number(named.getBaseType()) : Optional.empty();
        }
        return Optional.of(type).filter(ElementType::isSupported);
    }

    private boolean holdsBothParts() {
        int first = Math.min(realAt, imaginaryAt);
        int second = Math.max(realAt, imaginaryAt);
        return first >= 0 && second <= step - type.bytes() && second - first >= type.bytes();
    }

    boolean isComplex() {
        return imaginaryAt != Numbers.ABSENT;
    }

    Numbers in(InputStream bytes) {
        return new Numbers(bytes, type, step, realAt, imaginaryAt);
    }
}
