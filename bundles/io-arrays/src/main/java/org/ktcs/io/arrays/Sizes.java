package org.ktcs.io.arrays;

import org.ktcs.api.InputException;

/** Checks of a size against the heap, before anything is allocated. */
final class Sizes {
    private Sizes() {}

    /** Whether some bytes leave a part of the heap for the work on them. */
    static boolean fit(long bytes) {
        return bytes <= Runtime.getRuntime().maxMemory() / 3 * 2;
    }

    static void requireHeap(String source, String what, long bytes) {
        if (!fit(bytes)) {
            throw new InputException(source + ": reading " + what + " needs a heap of " + text(1.5 * (double) bytes)
                    + ", and Java has " + text((double) Runtime.getRuntime().maxMemory())
                    + "; give it more with KTCS_HEAP (java -Xmx), or use fewer frames");
        }
    }

    /** The refusal of a file whose length is not what its header says. */
    static InputException wrongLength(String source, String sizes, long needed, long present) {
        return new InputException(source + ": the header describes " + sizes + " in " + needed + " bytes, but there"
                + " are " + present + "; the file is " + (present < needed ? "cut short" : "too long")
                + " or the header is wrong, so copy or write it again");
    }

    /** The number of values in an array, which cannot overflow. */
    static double product(long[] sizes) {
        double product = 1;
        for (long size : sizes) {
            product *= (double) size;
        }
        return product;
    }

    static String text(double bytes) {
        String[] units = {"bytes", "kB", "MB", "GB", "TB"};
        int unit = 0;
        double count = bytes;
        while (count >= 10_000 && unit < units.length - 1) {
            count /= 1000;
            unit++;
        }
        return count > 1e9 ? "over a billion TB" : Math.round(count) + " " + units[unit];
    }
}
