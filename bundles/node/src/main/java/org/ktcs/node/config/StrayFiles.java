package org.ktcs.node.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ktcs.engine.SavedText;

/** Finds a file that was meant for the node and is not read, as when Notepad has added {@code .txt} to its name. */
final class StrayFiles {
    private static final Pattern READ = Pattern.compile("org\\.ktcs\\.(node|rule[~-](.+))\\.cfg");

    /** Any other ending, such as {@code .off} or {@code .bak}, is how a file is put aside. */
    private static final Pattern MEANT = Pattern.compile(
            "(?i) *(org[\\W_])?(k[a-z]{2,3}[\\W_])?(rules?|node)([\\W_].*)?\\.(cfg|conf|config|ini|properties)(\\.(txt|rtf))? *"
                    + "|org\\.ktcs\\.(node|rule[~-][^.]+)(\\.(txt|rtf))?"
                    + "|org\\.ktcs\\.(?!peer|plugin)\\w+[~-].+\\.cfg");

    private static final Pattern SETTINGS = Pattern.compile("(?i)[^.].*\\.cfg(\\.txt)*");
    private static final Pattern INPUT_LINE = Pattern.compile("(?im)^\\h*input\\h*[=:]\\W{0,9}(series|file|stream)\\b");
    private static final Pattern SEND_LINE = Pattern.compile("(?im)^\\h*send\\h*[=:]");
    private static final int MOST_BYTES = 1 << 16;

    private StrayFiles() {}

    /** Whether a file with a name of its own, such as {@code research.cfg}, has the keys that every rule has. */
    private static boolean holdsRule(Path file) {
        if (!SETTINGS.matcher(String.valueOf(file.getFileName())).matches() || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String text = SavedText.decode(in.readNBytes(MOST_BYTES));
            return INPUT_LINE.matcher(text).find() && SEND_LINE.matcher(text).find();
        } catch (IOException nothingPointsToARule) {
            return false;
        }
    }

    /**
     * The first such file, or folder that cannot be listed, with the remedy.
     *
     * @param loaded the names of the rules that there are
     */
    static Optional<String> in(List<Path> folders, Set<String> loaded) {
        for (Path folder : folders) {
            String[] names = folder.toFile().list();
            if (names == null && Files.exists(folder)) {
                return Optional.of(folder + ": cannot be listed, and may hold rules; change its permissions");
            }
            for (String name : new TreeSet<>(names == null ? List.of() : List.of(names))) {
                Matcher read = READ.matcher(name);
                boolean wellNamed = read.matches();
                if (wellNamed && read.group(2) != null && !loaded.contains(read.group(2))) {
                    return Optional.of(
                            folder.resolve(name) + ": has not been loaded; if that lasts, --verbose shows why");
                }
                if (!wellNamed && (MEANT.matcher(name).matches() || holdsRule(folder.resolve(name)))) {
                    return Optional.of(folder.resolve(name) + ": is not read under this name; name it"
                            + " org.ktcs.rule~NAME.cfg or org.ktcs.node.cfg, or end its name with .off");
                }
            }
        }
        return Optional.empty();
    }
}
