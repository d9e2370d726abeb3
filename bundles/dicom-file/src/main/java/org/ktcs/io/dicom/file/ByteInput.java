package org.ktcs.io.dicom.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A stream that knows its position and its end, so that a claimed length is checked before it is believed. */
public final class ByteInput extends InputStream {
    private static final int BUFFER_BYTES = 4096;

    private final InputStream source;
    private final long checksum;
    private InputStream stream;
    private @Nullable Inflater inflater;
    private long position;
    private long end;

    private ByteInput(InputStream source, long size, long checksum) {
        this.source = source;
        this.stream = new BufferedInputStream(source, BUFFER_BYTES);
        this.end = size;
        this.checksum = checksum;
    }

    static ByteInput ofFile(InputStream file, long size) {
        return new ByteInput(file, size, 0);
    }

    static ByteInput ofZipMember(InputStream member, long size, long checksum) {
        return new ByteInput(new CheckedInputStream(member, new CRC32()), size, checksum);
    }

    /** The bytes before the next one. Inflated bytes count as such. */
    public long position() {
        return position;
    }

    /** Whether to skip bytes means to inflate them. */
    public boolean isCompressed() {
        return inflater != null || source instanceof CheckedInputStream;
    }

    /** Treats all that follows as deflated. */
    public void inflateRest() throws IOException {
        // PS3.5 A.5 asks for no zlib header, but some writers add one.
        byte[] first = peek(2);
        boolean zlib = first.length == 2 && first[0] == 0x78 && (0x7800 + (first[1] & 0xFF)) % 31 == 0;
        inflater = new Inflater(!zlib);
        stream = new BufferedInputStream(new InflaterInputStream(stream, inflater, BUFFER_BYTES), BUFFER_BYTES);
        end = Long.MAX_VALUE;
    }

    /** The next bytes, or as many as there are, which stay unread. */
    public byte[] peek(int count) throws IOException {
        stream.mark(count);
        byte[] bytes = stream.readNBytes(count);
        stream.reset();
        return bytes;
    }

    /** Whether so many bytes may follow, as far as is known without reading them. */
    boolean mayHold(long count) {
        return count <= end - position;
    }

    /** Checks, as far as is known without reading them, that so many bytes follow. */
    public void require(long count) throws DamageException {
        if (!mayHold(count)) {
            throw DamageException.truncated();
        }
        if (isCompressed() && position + count > Limits.INFLATED_FILE_BYTES) {
            throw new DamageException("it inflates beyond the limit of " + Limits.size(Limits.INFLATED_FILE_BYTES));
        }
    }

    /** Exactly so many bytes. */
    public byte[] take(int count) throws IOException {
        require(count);
        byte[] bytes = new byte[count];
        if (readNBytes(bytes, 0, count) < count) {
            throw DamageException.truncated();
        }
        return bytes;
    }

    /** Moves on to a later position. */
    public void skipTo(long target) throws IOException {
        require(target - position);
        stream.skipNBytes(target - position);
        position = target;
    }

    /** Reads a zip's member to its end, and checks it against the zip's checksum, which {@code ZipFile} does not. */
    public void verify() throws IOException {
        if (source instanceof CheckedInputStream checked) {
            byte[] buffer = new byte[BUFFER_BYTES];
            long drained = 0;
            for (int got = 0; got >= 0 && drained <= Limits.INFLATED_FILE_BYTES; got = checked.read(buffer)) {
                drained += got;
            }
            if (checked.getChecksum().getValue() != checksum) {
                throw new DamageException("it fails the zip's checksum");
            }
        }
    }

    @Override
    public int read() throws IOException {
        int next = stream.read();
        position += next < 0 ? 0 : 1;
        return next;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = stream.read(bytes, offset, length);
        position += Math.max(count, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        if (inflater != null) {
            inflater.end();
        }
        source.close();
    }
}
