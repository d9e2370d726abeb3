package org.ktcs.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.ktcs.testsupport.Needs;

/** A table of figures in the docs, so that a test fails when the product and the page part. */
final class DocumentedTable {
    private final List<List<String>> rows;

    /** The table on a page whose first heading is {@code corner}. */
    DocumentedTable(String page, String corner) throws IOException {
        rows = Files.readAllLines(Needs.checkout().resolve("docs").resolve(page)).stream()
                .dropWhile(line -> !line.startsWith("| " + corner + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> Stream.of(line.substring(1).replace("`", "").split("\\|", -1))
                        .map(String::strip)
                        .toList())
                .toList();
        assertThat(rows).as("the table '%s' of %s", corner, page).isNotEmpty();
    }

    /** The number that a cell starts with. */
    double figure(String row, String column) {
        List<String> names = rows.stream().map(cells -> cells.get(0)).toList();
        assertThat(names).contains(row);
        assertThat(rows.get(0)).contains(column);
        String cell = rows.get(names.indexOf(row)).get(rows.get(0).indexOf(column));
        return Double.parseDouble(cell.split(" ", -1)[0]);
    }
}
