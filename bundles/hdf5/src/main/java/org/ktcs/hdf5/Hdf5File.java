package org.ktcs.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.Superblock;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.CompoundDataType;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.ktcs.api.InputException;

/** An open HDF5 file, whose damage gives an {@link InputException} and nothing worse. */
public final class Hdf5File implements Closeable {
    private final Path path;
    private final HdfFile file;
    private final Hdf5Storage storage;

    static {
        FilterManager.addFilter(new Fletcher32());
    }

    /** What a file holds, which decides who reads it. */
    public enum Content {
        ISMRMRD,
        OTHER,
        /** It is damaged, or no HDF5 at all. */
        UNREADABLE
    }

    private Hdf5File(Path path, HdfFile file) {
        this.path = path;
        this.file = file;
        this.storage = new Hdf5Storage(file.getHdfBackingStorage());
    }

    /** Opens a file that is as long as it says. */
    public static Hdf5File open(Path path) throws IOException {
        requireWhole(path);
        return walking(path, () -> new Hdf5File(path, new HdfFile(path)));
    }

    /** Looks into a file, without reading more than its top groups. */
    public static Content content(Path path) throws IOException {
        try (Hdf5File file = open(path)) {
            return file.ismrmrdGroups().isEmpty() ? Content.OTHER : Content.ISMRMRD;
        } catch (InputException unreadable) {
            return Content.UNREADABLE;
        }
    }

    private static void requireWhole(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            long size = channel.size();
            long start = signatureOffset(path, channel);
            long expected = guarded(
                    path, () -> Superblock.readSuperblock(channel, start).getEndOfFileAddress());
            if (size < expected) {
                throw new InputException(
                        path + ": the file is truncated, with " + size + " of " + expected + " bytes; copy it again");
            }
        }
    }

    // HDF5 allows a user block of 512, 1024, 2048... bytes before its signature.
    private static long signatureOffset(Path path, FileChannel channel) throws IOException {
        for (long offset = 0; offset < channel.size(); offset = Math.max(512, 2 * offset)) {
            if (Hdf5Signature.isAt(channel, offset)) {
                return offset;
            }
        }
        throw new InputException(path + ": not an HDF5 file; copy it again, or convert a scan to ISMRMRD's HDF5 form");
    }

    /** Runs a step of jhdf, which meets a damaged file with any kind of exception. */
    public static <T> T guarded(Path path, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            if (Thread.currentThread().isInterrupted()) {
                // An interrupt closes the channel, which is no fault of the file.
                throw new CancellationException("interrupted while reading " + path);
            }
            throw damaged(path, e);
        }
    }

    /** The same for a step in the tree of groups, where jhdf allocates whatever size a damaged header claims. */
    public static <T> T walking(Path path, Supplier<T> step) {
        try {
            return guarded(path, step);
        } catch (OutOfMemoryError e) {
            throw damaged(path, e);
        }
    }

    private static InputException damaged(Path path, Throwable cause) {
        String line = ": the HDF5 file is damaged, truncated or of a form too new to read; copy or convert it again";
        return new InputException(path + line, cause);
    }

    /** The group that holds all others. */
    public Group root() {
        return file;
    }

    /** A group's members, by name. Links are left out: they can lead into other files. */
    public Map<String, Node> children(Group group) {
        Map<String, Node> members = walking(path, () -> new TreeMap<>(group.getChildren()));
        members.values().removeIf(Node::isLink);
        return members;
    }

    /** The measurements of an ISMRMRD file: the top groups that hold an {@code xml} header and a {@code data} table. */
    public List<Group> ismrmrdGroups() {
        List<Group> found = new ArrayList<>();
        for (Node node : children(file).values()) {
            if (node instanceof Group group && guarded(path, () -> isMeasurement(children(group)))) {
                found.add(group);
            }
        }
        return found;
    }

    private static boolean isMeasurement(Map<String, Node> members) {
        return members.get("xml") instanceof Dataset
                && members.get("data") instanceof Dataset data
                && data.getDataType() instanceof CompoundDataType
                && data.getDimensionsAsLong().length == 1;
    }

    /** The file's bytes, for values of variable length. */
    public Hdf5Storage storage() {
        return storage;
    }

    /** The same dataset, read through {@link #storage()}. */
    public DatasetBase reopened(Dataset dataset) {
        ObjectHeader header = ObjectHeader.readObjectHeader(storage, dataset.getAddress());
        return (DatasetBase) DatasetLoader.createDataset(storage, header, dataset.getName(), dataset.getParent());
    }

    @Override
    public void close() {
        file.close();
    }
}
