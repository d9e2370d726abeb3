package org.ktcs.io.scanner;

/** One slice of one cine. */
record Track(CineKey cine, int slice) {
    static Track of(Acquisition line) {
        return new Track(CineKey.of(line), line.counters().slice());
    }
}
