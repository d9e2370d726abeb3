package org.ktcs.mat5;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.ktcs.api.InputException;
import org.ktcs.api.io.Archive;
import org.ktcs.io.arrays.spi.ArrayFormat;
import org.ktcs.io.arrays.spi.Variable;
import org.osgi.service.component.annotations.Component;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * MATLAB's version 5: a header, then one entry for each variable, which may be compressed. mfl-core's own reader would
 * load whole variables, in whatever size a damaged tag claims, so this walks their tags and reads values only on demand.
 */
@Component(service = ArrayFormat.class, property = ArrayFormat.NAME + "=" + ArrayFormat.MAT5)
public final class Mat5Format implements ArrayFormat {
    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;

    @Override
    public String name() {
        return MAT5;
    }

    @Override
    public Archive<Variable> open(Path path) throws IOException {
        Mat5Listing listing = new Mat5Listing();
        long size = Files.size(path);
        try {
            ByteOrder order = byteOrder(path);
            for (long at = HEADER_BYTES; at < size; ) {
                Entry entry = entryAt(path, order, at);
                if (entry.end() > size) {
                    throw new InputException(path + ": the file is cut short, with " + size + " of at least "
                            + entry.end() + " bytes; copy it again");
                }
                listing.add(entry);
                at = entry.end();
            }
        } catch (EOFException | ZipException | IllegalArgumentException e) {
            throw new InputException(path + ": the MATLAB file is damaged or cut short; copy or save it again", e);
        }
        return listing.archive();
    }

    private static ByteOrder byteOrder(Path path) throws IOException {
        try (Source source = Sources.wrapInputStream(Files.newInputStream(path))) {
            return Mat5File.readFileHeader(source.order(ByteOrder.LITTLE_ENDIAN))
                    .getByteOrder();
        }
    }

    private static Entry entryAt(Path path, ByteOrder order, long at) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            in.skipNBytes(at);
            Mat5Tag tag = Tags.read(Sources.wrapInputStream(in).order(order));
            boolean compressed = tag.getType() == Mat5Type.Compressed;
            Tags.require(compressed || tag.getType() == Mat5Type.Matrix);
            return new Entry(
                    path, order, compressed ? at + TAG_BYTES : at, at + TAG_BYTES + Tags.bytes(tag), compressed);
        }
    }
}
