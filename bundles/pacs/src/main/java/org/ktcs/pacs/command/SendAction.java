package org.ktcs.pacs.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Text;
import org.ktcs.commands.Usage;
import org.ktcs.pacs.Instance;
import org.ktcs.pacs.client.Client;
import org.ktcs.pacs.files.InstanceFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "send", description = "Store DICOM files in a peer, by C-STORE or STOW-RS.")
@Usage(
        examples = "ktcs pacs send ORTHANC@pacs.example.org:4242 result/",
        ignores = {"--force", "--threads", "--plugins"})
final class SendAction extends PeerAction {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "A DICOM file, or a folder of them.")
    List<Path> paths;

    @Override
    public Object run(Invocation call) throws IOException {
        return send(client(), paths, call);
    }

    static int send(Client client, List<Path> paths, Invocation call) throws IOException {
        List<Instance> instances = paths.stream()
                .flatMap(path -> InstanceFolder.read(path, call.monitor()).stream())
                .toList();
        client.send(instances, call.monitor());
        call.out().println("Sent " + Text.count(instances.size(), "instance") + " to " + client.name());
        return instances.size();
    }
}
