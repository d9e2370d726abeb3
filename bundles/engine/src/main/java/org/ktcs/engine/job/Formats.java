package org.ktcs.engine.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.api.io.CoilMapReader;
import org.ktcs.api.io.ImageReader;
import org.ktcs.api.io.ImageWriter;
import org.ktcs.api.io.RawReader;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.engine.PluginCatalogue;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.settings.Host;
import org.ktcs.engine.settings.Loaded;

/** Picks the reader or writer for a name: by its ending first, so that other formats stay unloaded. */
final class Formats {
    private final Host host;
    private final PluginCatalogue catalogue;

    Formats(Host host) {
        this.host = host;
        this.catalogue = host.plugins().catalogue();
    }

    /** A reader of a kind that accepts the input. */
    Optional<Loaded> accepting(Class<? extends Plugin> kind, Path input) throws IOException {
        Optional<Loaded> reader = firstAccepting(byEnding(kind, input), input);
        return reader.isPresent() ? reader : firstAccepting(catalogue.entries(kind), input);
    }

    /** The reader for an input, or an error that says what the input is instead. */
    Loaded reader(Class<? extends Plugin> kind, Path input) throws IOException {
        if (Files.exists(input) && !Files.isReadable(input)) {
            throw new InputException(input + ": cannot be read (permission denied); ask its owner for access");
        }
        Optional<Loaded> reader = accepting(kind, input);
        if (reader.isPresent()) {
            return reader.get();
        }
        if (!Files.exists(input)) {
            throw new InputException(input + ": no such file or folder; check the path");
        }
        if (kind == RawReader.class && Files.isDirectory(input)) {
            throw new InputException(
                    input
                            + ": is a folder; name a file of k-space, such as kspace.cfl, or for DICOM images use 'simulate' with --accel");
        }
        if (kind == RawReader.class && accepting(ImageReader.class, input).isPresent()) {
            throw new InputException(input
                    + ": holds images, not k-space; to undersample and reconstruct them, use 'simulate' with --accel");
        }
        // An ISMRMRD file can hold images too, as arrays beside its scan.
        boolean arrayNamed = host.options().reading().variable().isPresent()
                && !byEnding(kind, input).isEmpty();
        if (kind == ImageReader.class
                && !arrayNamed
                && accepting(RawReader.class, input).isPresent()) {
            throw new InputException(input + ": holds k-space, not images; use 'recon' to make images of it");
        }
        // The format that its ending promises knows best what is wrong with it.
        List<PluginEntry> promised = byEnding(kind, input);
        if (!promised.isEmpty()) {
            return host.plugins().get(promised.get(0));
        }
        throw new InputException(input + ": is in no format that can be read here; use one of "
                + String.join(", ", catalogue.names(kind)));
    }

    /** The writer that an output's ending picks, or the one that writes folders. */
    Loaded writer(Path output) {
        List<PluginEntry> writers = byEnding(ImageWriter.class, output);
        if (writers.isEmpty()) {
            writers = catalogue.withEnding(ImageWriter.class, "");
            if (!writers.isEmpty() && lowerCaseName(output).matches(".+\\.[a-z][a-z0-9]{1,3}")) {
                host.progress().accept(output + ": no format has this ending, so it will be a folder");
            }
        }
        if (writers.isEmpty()) {
            throw new InputException(
                    output
                            + ": no installed format has this ending, and none writes folders; 'ktcs plugins' lists the formats");
        }
        return host.plugins().get(writers.get(0));
    }

    /** The longest of a format's endings that a name has; empty for a folder. */
    static String ending(PluginEntry format, Path path) {
        String longest = "";
        for (String ending : format.endings()) {
            if (ending.length() > longest.length() && lowerCaseName(path).endsWith(ending)) {
                longest = ending;
            }
        }
        return longest;
    }

    private List<PluginEntry> byEnding(Class<? extends Plugin> kind, Path path) {
        String name = lowerCaseName(path);
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            List<PluginEntry> formats = catalogue.withEnding(kind, name.substring(dot));
            if (!formats.isEmpty()) {
                return formats;
            }
        }
        return List.of();
    }

    private static String lowerCaseName(Path path) {
        Path name = path.getFileName();
        return name == null ? "" : name.toString().toLowerCase(Locale.ROOT);
    }

    private Optional<Loaded> firstAccepting(List<PluginEntry> entries, Path input) throws IOException {
        for (PluginEntry entry : entries) {
            try {
                Loaded reader = host.plugins().get(entry);
                if (accepts(reader, input)) {
                    return Optional.of(reader);
                }
            } catch (InputException broken) {
                host.progress().accept(String.valueOf(broken.getMessage()));
            }
        }
        return Optional.empty();
    }

    private static boolean accepts(Loaded reader, Path input) throws IOException {
        try {
            if (reader.entry().is(ImageReader.class)) {
                return ((ImageReader) reader.plugin()).accepts(input);
            }
            if (reader.entry().is(RawReader.class)) {
                return ((RawReader) reader.plugin()).accepts(input);
            }
            return ((CoilMapReader) reader.plugin()).accepts(input);
        } catch (NoSuchFileException absent) {
            return false;
        }
    }
}
