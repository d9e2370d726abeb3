package org.ktcs.io.dicom.file;

import java.io.IOException;

/**
 * Where a file's pixels lie.
 *
 * @param transferSyntax the file's transfer syntax, or empty text where it names none
 * @param deflatedFrom the position from which the file is deflated, or -1
 * @param offset the position of the value
 * @param length its bytes, or -1 where it is a list of fragments
 * @param swappedWords whether each 16-bit word has its high byte first
 */
public record PixelData(String transferSyntax, long deflatedFrom, long offset, long length, boolean swappedWords) {
    /** Whether the frames are compressed into fragments. */
    public boolean isEncapsulated() {
        return length < 0;
    }

    /** Moves a file that was just opened to the start of the value. */
    public void seek(ByteInput input) throws IOException {
        if (deflatedFrom >= 0) {
            input.skipTo(deflatedFrom);
            input.inflateRest();
        }
        input.skipTo(offset);
    }
}
