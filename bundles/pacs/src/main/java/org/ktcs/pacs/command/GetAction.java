package org.ktcs.pacs.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import org.ktcs.engine.Monitor;
import org.ktcs.engine.StagedOutput;
import org.ktcs.pacs.client.Client;
import org.ktcs.pacs.peers.PeerSetting;
import org.ktcs.pacs.peers.PeerSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "get", description = "Fetch series, whole or not at all, by C-GET, C-MOVE or WADO-RS.")
@Usage(
        examples = "ktcs pacs get ORTHANC@pacs.example.org:4242 --series 2.25.1234 -o cine",
        ignores = {"--threads", "--plugins"})
final class GetAction extends PeerAction {
    @Option(
            names = "--series",
            required = true,
            split = ",",
            paramLabel = "UID",
            description = "The series. Of several, each goes to a subfolder.")
    List<String> series;

    @Option(
            names = "--study",
            paramLabel = "UID",
            description = "Their study, for a PACS that cannot find a series without it.")
    @Nullable
    String study;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder to make.")
    Path output;

    @Option(
            names = "--move",
            paramLabel = "PORT",
            description = "Use C-MOVE, and listen on the port that the peer knows for our AE title.")
    @Nullable
    Integer movePort;

    @Option(
            names = "--move-from",
            paramLabel = "HOSTS",
            description = "Other hosts that send the images of a C-MOVE, separated by commas.")
    @Nullable
    String moveFrom;

    @Override
    PeerSettings settings() {
        return super.settings().with(PeerSetting.MOVE_PORT, movePort).with(PeerSetting.MOVE_FROM, moveFrom);
    }

    @Override
    public Object run(Invocation call) throws IOException {
        Client client = client();
        try (StagedOutput staged =
                StagedOutput.open(output, List.of(), call.options().force())) {
            int count = fetch(client, Optional.ofNullable(study), series, staged.path(), call.monitor());
            staged.commit();
            call.out().println("Fetched " + Text.count(count, "instance") + " to " + output);
        }
        return output;
    }

    static int fetch(Client client, Optional<String> study, List<String> series, Path folder, Monitor monitor)
            throws IOException {
        Optional<String> studyUid = study.map(uid -> QueryValues.uid("--study", uid));
        List<String> uids = series.stream()
                .map(uid -> QueryValues.uid("--series", uid))
                .distinct()
                .toList();
        int count = 0;
        for (int i = 0; i < uids.size(); i++) {
            Path into = uids.size() == 1 ? folder : folder.resolve("series-" + (i + 1));
            count += client.get(studyUid, uids.get(i), Files.createDirectories(into), monitor);
        }
        return count;
    }
}
