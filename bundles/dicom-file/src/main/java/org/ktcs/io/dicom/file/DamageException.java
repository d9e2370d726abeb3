package org.ktcs.io.dicom.file;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.ZipException;
import org.ktcs.api.InputException;

/** A fault in a file's contents, as against a failure of the disk. The message completes "FILE: ". */
public final class DamageException extends IOException {
    private static final long serialVersionUID = 1L;

    /** A fault with its cause in words. */
    public DamageException(String cause) {
        super(cause);
    }

    /** The fault that a failed read shows. Any other failure is thrown again. */
    public static DamageException from(IOException failure) throws IOException {
        if (failure instanceof DamageException damage) {
            return damage;
        }
        if (failure instanceof EOFException) {
            return truncated();
        }
        if (failure instanceof ZipException) {
            return new DamageException("its compressed data is corrupt");
        }
        throw failure;
    }

    /** A file that ends too soon. */
    public static DamageException truncated() {
        return new DamageException("it is truncated");
    }

    /** The line that the user sees. */
    public InputException refusal(Entry file) {
        return new InputException(
                file.name() + ": damaged DICOM image: " + getMessage() + "; export it again, or move it away", this);
    }
}
