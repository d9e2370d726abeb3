package org.ktcs.commands;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A picocli converter for {@code --accel}, which takes {@code 8x} as well as {@code 8}, since ktcs prints the former. */
public final class Acceleration implements ITypeConverter<Double> {
    /** The word without the x that may end it. */
    public static String number(String word) {
        return word.replaceFirst("(?<=[\\d.]) ?[xX\u00d7]$", "");
    }

    @Override
    public Double convert(String word) {
        try {
            return Double.valueOf(number(word));
        } catch (NumberFormatException notNumber) {
            throw new TypeConversionException("'" + word + "' is not a number, such as 8 or 8x");
        }
    }
}
