package org.ktcs.node.client;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.api.io.ReadOptions;
import org.ktcs.api.io.SpokeAngle;
import org.ktcs.commands.Action;
import org.ktcs.commands.CommandFailure;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Result;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import org.ktcs.engine.StagedOutput;
import org.ktcs.io.mrd.Message;
import org.ktcs.io.mrd.ScanReplay;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Replays a file to a server, and writes what comes back. */
@CommandLine.Command(footer = {"", "'ktcs serve --mrd PORT' is such a server. See docs/streaming.md."})
@Usage(examples = "ktcs stream scan.h5 127.0.0.1:9002 --real-time -o heart.gif", ignores = "--threads")
final class StreamAction implements Action {
    private static final Pattern SERVER = Pattern.compile("\\[?(.+?)]?:(\\d{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "Raw data: ISMRMRD, a Siemens .dat file, or a saved stream.")
    Path file;

    @Parameters(index = "1", paramLabel = "HOST:PORT", description = "The server, such as 127.0.0.1:9002.")
    String server;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            description = "Where the images go, as for 'recon'. Without it they are only counted.")
    @Nullable
    Path output;

    @Option(
            names = "--real-time",
            description = "Send at the scan's own pace, and let the server lower its effort to keep up.")
    boolean realTime;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The configuration to ask for: one of the server's rules or presets.")
    String name = "default";

    @Option(
            names = "--lag",
            paramLabel = "N",
            description = "The frames that each image of a real-time scan waits for.")
    @Nullable
    Integer lag;

    @Option(names = "--lines-per-frame", paramLabel = "N", description = "As for 'recon'.")
    @Nullable
    Integer linesPerFrame;

    @Option(names = "--spoke-angle", paramLabel = "ANGLE", description = "As for 'recon'.")
    @Nullable
    String spokeAngle;

    @Option(
            names = "--parameter",
            paramLabel = "KEY=VALUE",
            description = "Any other parameter for the server, such as mode=offline or preset=fast.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long the server may neither read nor reply (default: 600).")
    int timeout = 600;

    @Override
    public @Nullable Object run(Invocation call) throws IOException, InterruptedException {
        InetSocketAddress address = address();
        if (timeout < 1) {
            throw new InputException("--timeout must be 1 or more, not " + timeout);
        }
        ReadOptions given =
                linesPerFrame == null ? ReadOptions.NONE : ReadOptions.NONE.withLinesPerFrame(linesPerFrame);
        try (ScanReplay scan = ScanReplay.open(
                file, spokeAngle == null ? given : given.withSpokeAngle(SpokeAngle.parse(spokeAngle)))) {
            if (output != null) {
                // Finds an output that cannot be written before the scan is sent.
                StagedOutput.open(output, List.of(file), call.options().force()).close();
            }
            scan.warnings().forEach(call.monitor()::note);
            IntToDoubleFunction pace = realTime
                    ? scan.pace()
                            .orElseThrow(
                                    () -> new InputException(
                                            file
                                                    + ": has neither time stamps nor a TR, so its pace is unknown; leave out --real-time"))
                    : index -> 0;
            List<Message> opening =
                    List.of(new Message.ConfigName(name), scan.header(), new Message.Note(json(scan.reading())));
            ReceivedImages images = new ReceivedImages(output != null);
            Exchange.Times times = new Exchange(server, images, call.monitor())
                    .run(address, opening, scan, pace, Duration.ofSeconds(timeout));
            if (images.count() == 0) {
                throw new CommandFailure(Result.FAILED, server + ": sent no images");
            }
            List<Path> written = output == null ? List.of() : images.write(scan, output, call);
            call.out()
                    .println("Sent " + Text.count(scan.count(), "readout") + " in " + Text.decimal(times.sent(), 2)
                            + " s, and got " + Text.count(images.count(), "image") + ": the first after "
                            + Text.decimal(times.firstImage(), 2) + " s, the last after "
                            + Text.decimal(times.lastImage(), 2) + " s");
            written.forEach(path -> call.out().println("Wrote " + path));
            return written.size() == 1 ? written.get(0) : null;
        }
    }

    private InetSocketAddress address() {
        Matcher parts = SERVER.matcher(server);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
            throw new InputException("'" + server + "' is not HOST:PORT, such as 127.0.0.1:9002");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    private String json(ReadOptions reading) {
        JsonObject values = new JsonObject();
        values.addProperty("pixels", "complex");
        values.addProperty("fullEffort", !realTime);
        if (lag != null) {
            values.addProperty("lag", lag);
        }
        reading.linesPerFrame().ifPresent(count -> values.addProperty("linesPerFrame", count));
        reading.spokeAngle().ifPresent(angle -> values.addProperty("spokeAngle", angle.degrees()));
        parameters.forEach(values::addProperty);
        JsonObject all = new JsonObject();
        all.add("parameters", values);
        return all.toString();
    }
}
