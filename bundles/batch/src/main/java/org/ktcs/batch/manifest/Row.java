package org.ktcs.batch.manifest;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ktcs.api.InputException;
import org.ktcs.engine.JobOptions;

/**
 * One job of a batch.
 *
 * @param number its row in the manifest, as a spreadsheet counts
 * @param cells the cells that are not empty, by their columns' titles: paths are absolute and numbers plain
 */
public record Row(int number, SortedMap<String, String> cells) {
    /** Copies the cells. */
    public Row {
        cells = Collections.unmodifiableSortedMap(new TreeMap<>(cells));
    }

    /** Its name, which may be any text. */
    public String name() {
        return cells.getOrDefault(Column.NAME.title(), "");
    }

    /** The name of its result's folder. */
    public String folderName() {
        return FolderNames.of(name());
    }

    /** What it reads. */
    public Path input() {
        return Path.of(cells.getOrDefault(Column.INPUT.title(), ""));
    }

    /** The peer to send the result to. */
    public Optional<String> peer() {
        return Optional.ofNullable(cells.get(Column.SEND.title()));
    }

    /** The input and the other files that it reads, by their columns. */
    public SortedMap<String, Path> paths() {
        SortedMap<String, Path> paths = new TreeMap<>();
        cells.forEach((title, value) -> {
            if (isPath(title)) {
                paths.put(title, Path.of(value));
            }
        });
        return paths;
    }

    /** The cells, other than paths, that shape the images. */
    public SortedMap<String, String> settings() {
        SortedMap<String, String> settings = new TreeMap<>(cells);
        settings.keySet()
                .removeIf(title ->
                        isPath(title) || title.equals(Column.NAME.title()) || title.equals(Column.SEND.title()));
        return settings;
    }

    boolean has(Column column) {
        return cells.containsKey(column.title());
    }

    private static boolean isPath(String title) {
        return Column.titled(title)
                .filter(column -> column.kind() == Column.Kind.PATH)
                .isPresent();
    }

    /** The job's options. It throws {@link InputException} for a value that its column does not take. */
    public JobOptions options(int threads) {
        JobOptions options = JobOptions.DEFAULT.withThreads(threads);
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            Optional<Column> column = Column.titled(cell.getKey());
            options = column.isPresent()
                    ? column.get().apply(options, cell.getValue())
                    : options.withSetting(cell.getKey(), cell.getValue());
        }
        return options;
    }
}
