package org.ktcs.configuration;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.ktcs.api.InputException;
import org.ktcs.engine.SavedText;

/**
 * A file {@code PID.cfg}, or {@code FACTORY_PID~NAME.cfg}. Felix's own convention, with a hyphen for the tilde, is read
 * too.
 *
 * @param path where it is
 * @param pid its PID, or its factory's
 * @param name its name within the factory
 * @param stamp what changes when it does
 * @param twin another file in its folder that has the same PID
 */
record ConfigurationFile(Path path, String pid, Optional<String> name, String stamp, Optional<Path> twin) {
    /** The property that holds the path of a configuration's file. */
    static final String FILE = "ktcs.config.file";

    /** The property that holds a factory configuration's name. */
    static final String NAME = "ktcs.config.name";

    /** The property that stands in the place of the keys of a file that cannot be read, and says why. */
    static final String FAULT = "ktcs.config.fault";

    /** The property of a file without keys. A component cannot tell, since its defaults are among its properties. */
    static final String EMPTY = "ktcs.config.empty";

    private static final Set<String> OURS =
            Set.of("org.ktcs.node", "org.ktcs.rule", "org.ktcs.peer", PluginDefaults.PID);
    private static final String ENDING = ".cfg";
    private static final int MOST_BYTES = 1 << 20;

    /** The files in some folders, by {@link #id()}. One in a later folder replaces its namesake as a whole. */
    static Map<String, ConfigurationFile> in(List<Path> folders) {
        Map<String, ConfigurationFile> files = new TreeMap<>();
        for (Path folder : folders) {
            String[] listed = folder.toFile().list();
            String[] names = listed == null ? new String[0] : listed;
            Arrays.sort(names);
            for (String name : names) {
                if (name.endsWith(ENDING) && !name.startsWith(".")) {
                    ConfigurationFile file =
                            at(folder.resolve(name), name.substring(0, name.length() - ENDING.length()));
                    files.merge(file.id(), file, ConfigurationFile::replacedBy);
                }
            }
        }
        return files;
    }

    private static ConfigurationFile at(Path path, String base) {
        int tilde = base.replace('-', '~').indexOf('~');
        return tilde < 0
                ? new ConfigurationFile(path, base, Optional.empty(), stamp(path), Optional.empty())
                : new ConfigurationFile(
                        path,
                        base.substring(0, tilde),
                        Optional.of(base.substring(tilde + 1)),
                        stamp(path),
                        Optional.empty());
    }

    private ConfigurationFile replacedBy(ConfigurationFile later) {
        return path.resolveSibling(later.path.getFileName()).equals(later.path)
                ? new ConfigurationFile(later.path, pid, name, later.stamp + stamp, Optional.of(path))
                : later;
    }

    /** Whether its reader is one of ours, all of which refuse to work from a file that has a {@link #FAULT}. */
    boolean failsClosed() {
        return OURS.contains(pid);
    }

    private static String stamp(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return path + " " + file.size() + " " + file.lastModifiedTime().to(TimeUnit.NANOSECONDS) + " "
                    + file.fileKey() + " " + Files.isReadable(path);
        } catch (IOException dangling) {
            return path.toString();
        }
    }

    /** The PID that Config Admin knows it by. */
    String id() {
        return name.isPresent() ? pid + "~" + name.get() : pid;
    }

    /**
     * Reads its keys and values.
     *
     * @throws InputException if it cannot be read
     */
    Map<String, String> read() {
        if (twin.isPresent()) {
            throw new InputException(twin.get().getFileName() + " beside it has the same meaning; remove one");
        }
        try {
            if (!Files.isRegularFile(path) || Files.size(path) > MOST_BYTES) {
                throw new InputException("it is not a text file of at most 1 MB; remove it");
            }
            return ConfigurationText.parse(SavedText.decode(Files.readAllBytes(path)));
        } catch (AccessDeniedException e) {
            throw new InputException("it may not be read; change its permissions", e);
        } catch (IOException e) {
            throw new InputException("it cannot be read (" + e.getMessage() + ")", e);
        }
    }
}
