package org.ktcs.io.arrays.spi;

/**
 * An array of numbers in a file, whose axes have no meaning yet.
 *
 * @param name its name among the file's arrays, or empty text
 * @param sizes its size along each axis, from the slowest in the file to the fastest; they are not checked
 * @param listedFastestFirst whether the program that wrote it lists the axes the other way round, as MATLAB does
 * @param complex whether it has imaginary parts
 * @param values where to read it
 */
public record Variable(String name, long[] sizes, boolean listedFastestFirst, boolean complex, Values values) {
    /** The sizes in the order in which the program that wrote it lists them. */
    public long[] listedSizes() {
        return listedFastestFirst ? reversed(sizes) : sizes.clone();
    }

    /** A copy of some sizes, with the last first. */
    public static long[] reversed(long[] sizes) {
        long[] reversed = new long[sizes.length];
        for (int axis = 0; axis < sizes.length; axis++) {
            reversed[axis] = sizes[sizes.length - 1 - axis];
        }
        return reversed;
    }
}
