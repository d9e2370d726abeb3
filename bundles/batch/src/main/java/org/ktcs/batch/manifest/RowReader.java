package org.ktcs.batch.manifest;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ktcs.api.InputException;
import org.ktcs.batch.manifest.Column.Kind;
import org.ktcs.batch.manifest.Sheet.Line;
import org.ktcs.commands.Acceleration;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SavedText;

/** Turns a sheet's lines into rows. */
final class RowReader {
    private static final String COMMENT = "#";

    private final Path folder;
    private final List<String> titles;
    private final Numbers numbers;

    RowReader(Path manifest, Sheet sheet) {
        folder = manifest.toAbsolutePath().resolveSibling("");
        titles = sheet.header().cells();
        numbers = new Numbers(sheet.separator());
        Set<String> seen = new HashSet<>();
        for (String title : titles) {
            if (!title.isEmpty() && !title.startsWith(COMMENT) && !seen.add(plain(title))) {
                throw new InputException(manifest + ", row " + sheet.header().number() + ": the column '" + title
                        + "' appears twice; remove one");
            }
        }
    }

    /** A line's row, with its words in lower case or as they were typed. */
    Row read(Line line, boolean lowerCase) {
        SortedMap<String, String> cells = new TreeMap<>();
        for (int i = 0; i < line.cells().size(); i++) {
            String title = i < titles.size() ? titles.get(i) : "";
            String cell = line.cells().get(i);
            if (cell.isEmpty() || title.startsWith(COMMENT)) {
                continue;
            }
            if (title.isEmpty()) {
                throw new InputException("'" + cell + "' stands in column " + (i + 1) + ", which has no title; put a"
                        + " value that holds the separator, such as a decimal comma, in quotes");
            }
            if (cell.indexOf(SavedText.UNREADABLE) >= 0) {
                throw new InputException(
                        title + " '" + cell + "' is not UTF-8 or UTF-16 text; save the manifest as 'CSV UTF-8'");
            }
            Optional<Column> column = Column.titled(plain(title));
            String key = column.isPresent() || lowerCase ? plain(title) : title;
            String typed = column.equals(Optional.of(Column.ACCEL)) ? Acceleration.number(cell) : cell;
            cells.put(key, value(key, column.map(Column::kind).orElse(Kind.NUMBER), typed, lowerCase));
        }
        for (Column required : List.of(Column.NAME, Column.INPUT)) {
            if (!cells.containsKey(required.title())) {
                throw new InputException("it has no " + required.title() + "; fill that in, or remove the row");
            }
        }
        settleSiteKey(cells);
        return new Row(line.number(), cells);
    }

    /** The environment's key becomes the row's own, so that it counts in the fingerprint and reaches a Slurm task. */
    private static void settleSiteKey(Map<String, String> cells) {
        String anonymize = cells.get(Column.ANONYMIZE.title());
        if (anonymize == null && cells.containsKey(Column.SITE_KEY.title())) {
            throw new InputException("site-key alone anonymises nothing; fill in anonymize");
        }
        File named = new File(System.getenv().getOrDefault("KTCS_SITE_KEY", ""));
        if (anonymize != null
                && named.isFile()
                && Column.ANONYMIZE.apply(JobOptions.DEFAULT, anonymize).anonymize()) {
            cells.putIfAbsent(Column.SITE_KEY.title(), named.getAbsolutePath());
        }
    }

    // As built-in parameters are spelt: 'State Power' is state-power.
    private static String plain(String title) {
        return title.toLowerCase(Locale.ROOT).replace(' ', '-').replace('_', '-');
    }

    // A parameter is read as a number where it looks like one, and as a word otherwise.
    private String value(String title, Kind kind, String cell, boolean lowerCase) {
        String word = lowerCase ? cell.toLowerCase(Locale.ROOT) : cell;
        return switch (kind) {
            case TEXT -> cell;
            case PATH -> path(title, cell).toString();
            case NUMBER -> numbers.plain(title, word);
            case WORD -> word;
        };
    }

    private Path path(String title, String cell) {
        try {
            Path typed = folder.resolve(cell);
            Path fromWindows = folder.resolve(cell.replace('\\', '/'));
            return !Files.exists(typed) && Files.exists(fromWindows) ? fromWindows : typed;
        } catch (InvalidPathException e) {
            throw new InputException(
                    title + " '" + cell + "' cannot be a file's name here; check it, and use a UTF-8 locale", e);
        }
    }
}
