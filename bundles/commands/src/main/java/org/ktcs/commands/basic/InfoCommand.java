package org.ktcs.commands.basic;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import org.ktcs.api.io.RawSeries;
import org.ktcs.api.io.SeriesInfo;
import org.ktcs.api.io.SliceInfo;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.JoinOption;
import org.ktcs.commands.SelectionOptions;
import org.ktcs.commands.Text;
import org.ktcs.commands.TrajectoryOptions;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Input;
import org.ktcs.engine.Job;
import org.ktcs.engine.JobOptions;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ktcs info}. */
@Component(service = Command.class)
@CommandInfo(name = "info", summary = "Show the cines in an input: their sizes, order and provenance.")
public final class InfoCommand implements Command {
    @Override
    public Action newAction() {
        return new Info();
    }

    @Usage(
            examples = {"ktcs info cine/", "ktcs info scan.h5 --json"},
            ignores = {"--force", "--threads"})
    private static final class Info implements Action {
        @Parameters(paramLabel = "INPUT", description = "Images or k-space, in any format that can be read.")
        private Input input;

        @Option(names = "--json", description = "Print JSON.")
        private boolean json;

        @Mixin
        private SelectionOptions selection;

        @Mixin
        private JoinOption join;

        @Mixin
        private TrajectoryOptions trajectory;

        @Override
        public Object run(Invocation call) throws IOException {
            Listing listing;
            JobOptions options = selection.applyTo(join.applyTo(trajectory.applyTo(call.options())));
            try (Job job = call.engine().job(options.withAuxiliary(true), call.monitor())) {
                listing = options.reading().describesReadouts() && input instanceof Input.Stored stored
                        ? Listing.ofRaw(job, stored)
                        : Listing.of(job, input);
            }
            if (json) {
                call.out().println(ListingJson.of(listing));
            } else {
                listing.series().forEach(entry -> print(entry, call.out()));
            }
            for (Listing.Entry entry : listing.series()) {
                entry.info()
                        .warnings()
                        .forEach(warning -> call.monitor().note("series " + entry.label() + ": " + warning));
            }
            listing.warnings().forEach(call.monitor()::note);
            return input;
        }
    }

    private static void print(Listing.Entry entry, PrintStream out) {
        SeriesInfo info = entry.info();
        out.println("Series " + entry.label()
                + (info.description().isEmpty() ? "" : ": " + Text.oneLine(info.description())));
        row(out, "Size", Text.count(info.slices().size(), "slice") + ", " + info.shape());
        entry.raw().ifPresent(raw -> print(raw, out));
        SliceInfo first = info.slices().get(0);
        first.geometry()
                .ifPresent(place -> row(
                        out,
                        "Pixels",
                        Text.decimal(place.rowSpacing(), 2) + " x " + Text.decimal(place.columnSpacing(), 2) + " mm"
                                + (place.thickness() > 0
                                        ? ", " + Text.decimal(place.thickness(), 1) + " mm thick"
                                        : "")));
        first.frameStepMillis().ifPresent(step -> row(out, "Frame step", Text.decimal(step, 1) + " ms"));
        row(out, "Ordered by", info.orderedBy());
        row(out, "UID", info.uid());

        info.provenance().ifPresent(made -> {
            out.println("  Provenance");
            made.entries().forEach((key, value) -> out.println("    " + Text.oneLine(key + " = " + value)));
        });
    }

    private static void print(Listing.Raw raw, PrintStream out) {
        String grid =
                ", on a grid of " + raw.encoded().rows() + " x " + raw.encoded().columns();
        row(
                out,
                "k-space",
                Text.count(raw.coils(), "coil") + (raw.trajectory().equals(RawSeries.CARTESIAN) ? grid : ""));
        row(out, "Trajectory", raw.trajectory());
        raw.acceleration().ifPresent(factor -> row(out, "Sampling", Text.decimal(factor, 1) + "x acceleration"));
    }

    private static void row(PrintStream out, String name, String value) {
        if (!value.isEmpty()) {
            out.printf(Locale.ROOT, "  %-11s %s%n", name, Text.oneLine(value));
        }
    }
}
