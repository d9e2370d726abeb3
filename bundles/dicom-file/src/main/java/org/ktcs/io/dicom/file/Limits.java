package org.ktcs.io.dicom.file;

/** What the reader refuses, well above anything that an MR scanner makes. The manual lists the same figures. */
public final class Limits {
    /** Rows or columns in a frame. */
    public static final int FRAME_SIDE = 4096;

    /** Frames in one file. */
    public static final int FRAMES = 65_536;

    /** Sequences within sequences. */
    public static final int NESTING = 32;

    /** Elements, items and fragments in one file. */
    public static final int ELEMENTS = 10_000_000;

    /** Bytes in one value that is used. */
    public static final int VALUE_BYTES = 1 << 20;

    /** Bytes that a deflated file or a zip's member inflates to before its pixels. */
    public static final long INFLATED_HEADER_BYTES = 256L << 20;

    /** Bytes that a deflated file or a zip's member inflates to. */
    public static final long INFLATED_FILE_BYTES = 2L << 30;

    /** Bytes that a zip inflates to. */
    public static final long INFLATED_ZIP_BYTES = 64L << 30;

    /** Folders within folders. */
    public static final int FOLDER_DEPTH = 64;

    /** Files in one input. */
    public static final int FILES = 1_000_000;

    private Limits() {}

    /** A count of bytes for a message. */
    public static String size(long bytes) {
        return bytes >= 10L << 30 || bytes % (1L << 30) == 0 ? (bytes >> 30) + " GiB" : (bytes >> 20) + " MiB";
    }
}
