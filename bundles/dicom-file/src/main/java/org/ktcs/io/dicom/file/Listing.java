package org.ktcs.io.dicom.file;

import com.pixelmed.dicom.SOPClass;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ktcs.api.InputException;

/** Every file of an input: a file, a folder with all below it, the folder of a DICOMDIR, or a zip. */
public final class Listing implements Closeable {
    private static final byte[] ZIP_MAGIC = {'P', 'K', 3, 4};
    private static final int BYTES_TO_THE_CLASS = 256;

    private final List<Entry> entries = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private final List<String> brokenZips = new ArrayList<>();
    private final List<ZipFile> zips = new ArrayList<>();

    private Listing() {}

    /** Lists an input. Zips stay open until this is closed. */
    public static Listing of(Path input) throws IOException {
        Listing listing = new Listing();
        try {
            if (Files.isDirectory(input)) {
                listing.addFolder(input);
            } else if (isDicomdir(input)) {
                listing.addFolder(input.resolveSibling("."));
            } else if (isZip(input)) {
                if (!listing.addZip(input)) {
                    throw new InputException(
                            input + ": the zip is truncated, damaged or encrypted; copy it again, or unpack it");
                }
            } else {
                listing.add(new Entry.OnDisk(input));
            }
        } catch (IOException | RuntimeException failure) {
            listing.close();
            throw failure;
        }
        // The order of a folder is chance, and messages should not depend on it.
        listing.entries.sort(Comparator.comparing(Entry::name));
        return listing;
    }

    /** By its name or, since exports and mail rename it, by the class in its file meta information. */
    private static boolean isDicomdir(Path file) throws IOException {
        if (String.valueOf(file.getFileName()).equalsIgnoreCase("DICOMDIR")) {
            return true;
        }
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] start = stream.readNBytes(BYTES_TO_THE_CLASS);
            return HeaderParser.isDicom(start)
                    && new String(start, StandardCharsets.ISO_8859_1).contains(SOPClass.MediaStorageDirectoryStorage);
        }
    }

    /** Whether a file starts as a zip does. */
    public static boolean isZip(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return Arrays.equals(stream.readNBytes(ZIP_MAGIC.length), ZIP_MAGIC);
        }
    }

    /** The files, by name. */
    public List<Entry> entries() {
        return entries;
    }

    /** The names of files and folders that could not be opened. */
    public List<String> unreadable() {
        return unreadable;
    }

    /** The names of zips in the input's folders that could not be opened. */
    public List<String> brokenZips() {
        return brokenZips;
    }

    private void add(Entry entry) {
        if (entries.size() == Limits.FILES) {
            throw new InputException(
                    entry.name() + ": the input holds over " + Limits.FILES + " files; name one study's folder");
        }
        entries.add(entry);
    }

    private void addFolder(Path folder) throws IOException {
        Set<FileVisitOption> followLinks = Set.of(FileVisitOption.FOLLOW_LINKS);
        Files.walkFileTree(folder, followLinks, Limits.FOLDER_DEPTH + 1, new Walk());
    }

    /** Adds a zip's members, and tells whether it could be opened. */
    private boolean addZip(Path file) throws IOException {
        ZipFile zip;
        try {
            // Names that are not flagged as UTF-8 are in some code page, and this one decodes any bytes.
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException | EOFException damaged) {
            return false;
        }
        zips.add(zip);
        long inflated = 0;
        for (ZipEntry member : Collections.list(zip.entries())) {
            inflated += member.getSize();
            if (member.getSize() > Limits.INFLATED_FILE_BYTES || inflated > Limits.INFLATED_ZIP_BYTES) {
                throw new InputException(file + ": the zip inflates beyond the limit of "
                        + Limits.size(Limits.INFLATED_FILE_BYTES) + " a file or "
                        + Limits.size(Limits.INFLATED_ZIP_BYTES) + " in all; unpack the series that you need");
            }
            if (!member.isDirectory()) {
                add(new Entry.InZip(zip, member));
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        for (ZipFile zip : zips) {
            zip.close();
        }
    }

    private final class Walk extends SimpleFileVisitor<Path> {
        private final Set<Object> seenFolders = new HashSet<>();

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            boolean fresh = seenFolders.add(Objects.requireNonNullElse(attributes.fileKey(), folder));
            return fresh ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
            if (attributes.isDirectory()) {
                throw new InputException(file + ": folders are nested beyond the limit of " + Limits.FOLDER_DEPTH
                        + "; name a folder nearer to the images");
            }
            if (!attributes.isRegularFile() || !Files.isReadable(file)) {
                unreadable.add(file.toString());
            } else if (file.toString().toLowerCase(Locale.ROOT).endsWith(".zip") && isZip(file)) {
                if (!addZip(file)) {
                    brokenZips.add(file.toString());
                }
            } else {
                add(new Entry.OnDisk(file));
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException failure) {
            if (!(failure instanceof FileSystemLoopException)) {
                unreadable.add(file.toString());
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
