package org.ktcs.commands.basic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ktcs.api.InputException;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Reports;
import org.ktcs.engine.Assessment;
import org.ktcs.engine.Input;
import org.ktcs.engine.JobOptions;
import org.ktcs.engine.SliceDetail;
import org.ktcs.engine.StagedOutput;

/** The page of {@code --report}: checked before the work, and written whole or not at all after it. */
final class ReportFile {
    private final Path target;
    private final List<Path> inputs;
    private final boolean force;
    private final Reports.Page page;

    ReportFile(Path target, Input input, Optional<Path> output, JobOptions options, Invocation call)
            throws IOException {
        String name = target.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".html") && !name.endsWith(".htm")) {
            throw new InputException(target + ": a report is a web page; give --report a name that ends in .html");
        }
        if (Files.isDirectory(target)
                || (output.isPresent() && whole(output.get()).startsWith(whole(target)))) {
            throw new InputException(target + ": is a folder or the images' own output; give --report another name");
        }
        this.target = target;
        this.inputs = input.paths();
        this.force = options.force();
        // Only tried for now: the page may lie in the images' folder, which has yet to be made or replaced.
        StagedOutput.open(target, inputs, force).close();
        page = call.reports()
                .orElseThrow(() -> new InputException("--report needs the report bundle, which is not installed"))
                .begin(options, call);
    }

    private static Path whole(Path path) {
        return path.toAbsolutePath().normalize();
    }

    void add(SliceDetail slice) {
        page.add(slice);
    }

    void write(List<Assessment> series, Invocation call) throws IOException {
        try (StagedOutput staged = StagedOutput.open(target, inputs, force)) {
            page.write(series, staged.path());
            staged.commit();
        } catch (IOException e) {
            throw new IOException(target + ": was not written, though the images were: " + e.getMessage(), e);
        }
        call.out().println("Wrote " + target + ": open it in a browser to see the result");
    }
}
