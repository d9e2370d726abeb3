package org.ktcs.io.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ktcs.api.InputException;
import org.ktcs.io.arrays.spi.Values;
import org.ktcs.io.arrays.spi.Variable;

/** Opens a .npy file, or the arrays in a .npz file. Nothing is ever unpickled. */
final class NumpyFile {
    private static final String ENDING = ".npy";

    private NumpyFile() {}

    static boolean isNamed(Path path) {
        return FileNames.ends(path, ENDING, ".npz");
    }

    static ArrayFile open(Path path, Resources held) throws IOException {
        FileNames.requireReadable(path, "check the name");
        try {
            return FileNames.ends(path, ENDING) ? single(path) : archive(path, held.add(new ZipFile(path.toFile())));
        } catch (ZipException | EOFException e) {
            throw new InputException(path + ": not a .npz file, or cut short; copy or write it again", e);
        }
    }

    private static ArrayFile single(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            NumpyHeader header = NumpyHeader.read(path.toString(), in);
            PlainValues values = PlainValues.inFile(path, header.length(), header.type(), header.slowestFirst());
            in.skipNBytes(Math.min(values.length(), (long)
                    (Sizes.product(header.sizes()) * header.type().bytes())));
            List<Variable> array = List.of(variable("", header, values));
            return new ArrayFile(path.toString(), Dialect.NUMPY, array, List.of(), List.of(), Notes.read(in));
        }
    }

    private static ArrayFile archive(Path path, ZipFile zip) throws IOException {
        List<Variable> arrays = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (!entry.getName().endsWith(ENDING)) {
                continue;
            }
            String name = entry.getName().substring(0, entry.getName().length() - ENDING.length());
            try (InputStream in = zip.getInputStream(entry)) {
                NumpyHeader header = NumpyHeader.read(name, in);
                PlainValues values = new PlainValues(
                        Optional.empty(),
                        () -> new ZipMember(zip, entry),
                        header.length(),
                        header.type(),
                        header.slowestFirst(),
                        entry.getSize() - header.length());
                arrays.add(variable(name, header, values));
            } catch (InputException noNumbers) {
                others.add(name + " (damaged, or of a dtype that is not read)");
            }
        }
        return new ArrayFile(path.toString(), Dialect.NUMPY, arrays, others, List.of(), notes(zip));
    }

    private static Variable variable(String name, NumpyHeader header, Values values) {
        return new Variable(
                name,
                header.slowestFirst(),
                header.fortranOrder(),
                header.type().kind() == 'c',
                values);
    }

    private static Notes notes(ZipFile zip) throws IOException {
        ZipEntry entry = zip.getEntry(NumpyWriter.NOTES_MEMBER);
        if (entry == null) {
            return Notes.NONE;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return Notes.read(in);
        }
    }
}
