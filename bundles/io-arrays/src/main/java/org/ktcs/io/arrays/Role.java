package org.ktcs.io.arrays;

import org.ktcs.io.arrays.spi.Variable;

/** What an array is read as. It decides which of a file's arrays is taken, and what its axes are assumed to mean. */
enum Role {
    IMAGES("images", "images", "image|imgs?|reconstruction(_rss|_esc)?"),
    K_SPACE("k-space", "kspace", "k_space|kdata|ksp|kus|kspace_(single_)?(full|sub\\d+)"),
    PATTERN("a pattern", "pattern", "mask\\d*"),
    MAPS("coil maps", "maps", "b1|csm|sens|smaps|sens_maps|sensitivities"),
    TRAJECTORY("a trajectory", "trajectory", "k|k?_?traj|coords?"),
    NOISE("noise", "noise", "noise_?scan");

    private final String inWords;
    private final String arrayName;
    private final String otherNames;

    Role(String inWords, String arrayName, String otherNames) {
        this.inWords = inWords;
        this.arrayName = arrayName;
        this.otherNames = otherNames;
    }

    /** The name that such an array has among others. */
    String arrayName() {
        return arrayName;
    }

    /** Whether an array has that name or another usual one, in any case, and in any group or structure. */
    boolean names(Variable array) {
        return array.name().matches("(?i)(.*[./])?(" + arrayName + "|" + otherNames + ")");
    }

    @Override
    public String toString() {
        return inWords;
    }
}
