package org.ktcs.commands;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A picocli converter for {@code --accel}, which takes {@code 8x} as well as {@code 8}, since ktcs prints the former. */
public final class Acceleration implements ITypeConverter<Double> {
    @Override
    public Double convert(String word) {
        try {
            return Double.valueOf(word.replaceFirst("[xX\u00d7]$", ""));
        } catch (NumberFormatException notNumber) {
            throw new TypeConversionException("'" + word + "' is not a number, such as 8 or 8x");
        }
    }
}
