package org.ktcs.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.report.page.Privacy;

/** What a comparison found, of simulated scans or of a measured one. */
interface Findings {
    /** The same with only the text that files may hold. */
    Findings shown(Privacy privacy);

    /** Lines for standard error. */
    List<String> messages();

    /** The figures for a terminal. */
    String toText();

    /** A row for each run. */
    Table<?> table();

    /** Writes the page. */
    void writePage(Privacy privacy, String version, Path file) throws IOException;
}
