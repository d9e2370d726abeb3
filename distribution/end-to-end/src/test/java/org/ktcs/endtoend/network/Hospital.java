package org.ktcs.endtoend.network;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.testsupport.Daemon;
import org.ktcs.testsupport.Orthanc;
import org.ktcs.testsupport.Ports;

/** An Orthanc, and a ktcs that knows it as {@code dimse} and {@code web}, with the files that a node needs. */
final class Hospital implements AutoCloseable {
    final int ktcsPort = Ports.free();
    final Orthanc orthanc;
    final Ktcs ktcs;
    private final Path folder;
    private final List<Daemon> nodes = new ArrayList<>();

    Hospital(Path folder) throws IOException {
        this.folder = folder;
        ktcs = Ktcs.in(folder).with("KTCS_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        Files.createDirectories(folder.resolve("config"));
        Files.createDirectories(folder.resolve("plugins"));
        orthanc = new Orthanc(folder.resolve("orthanc"), ktcsPort, "");
        Files.writeString(folder.resolve("config/password"), Orthanc.PASSWORD + "\n");
        configure("peer~dimse", "address = " + orthanc.dimse());
        configure("peer~web", "address = " + orthanc.web(), "user = " + Orthanc.USER, "passwordFile = password");
        configureNode("SCANNER@127.0.0.1");
    }

    void configureNode(String callers) throws IOException {
        configureNode(callers, 0.2);
    }

    void configureNode(String callers, double quietSeconds) throws IOException {
        configure(
                "node",
                "port = " + ktcsPort,
                "allowedCallers = " + callers,
                "queue = ../queue",
                "watch = ../raw",
                "quietSeconds = " + quietSeconds,
                "retrySeconds = 0.1",
                "longestRetrySeconds = 0.4");
    }

    void configure(String name, String... lines) throws IOException {
        Files.move(
                Files.write(folder.resolve("draft"), List.of(lines)),
                folder.resolve("config/org.ktcs." + name + ".cfg"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** Drops in {@link SlowSolver} as {@code slow}, and returns its jar. */
    Path dropInSolver() throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "slow");
        headers.putValue("Import-Package", "org.ktcs.api.algorithm,org.ktcs.api.data,org.ktcs.api.plugin");
        headers.putValue("Service-Component", "OSGI-INF/slow.xml");
        String entry = SlowSolver.class.getName().replace('.', '/') + ".class";
        Path draft = folder.resolve("draft");
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(draft), manifest);
                InputStream code = SlowSolver.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new ZipEntry(entry));
            code.transferTo(jar);
            jar.putNextEntry(new ZipEntry("OSGI-INF/slow.xml"));
            jar.write("""
                    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="slow">
                      <property name="ktcs.plugin.name" type="String" value="slow"/>
                      <service><provide interface="org.ktcs.api.algorithm.Solver"/></service>
                      <implementation class="%s"/>
                    </scr:component>
                    """.formatted(SlowSolver.class.getName()).getBytes(StandardCharsets.UTF_8));
        }
        return Files.move(draft, folder.resolve("plugins/slow.jar"), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Starts a node, and waits until it listens. */
    Daemon serve() throws IOException {
        return serve(List.of());
    }

    /** The same, through a program that takes the command as its last arguments. */
    Daemon serve(List<String> wrapper) throws IOException {
        ProcessBuilder command = ktcs.command("serve", "--plugins", "plugins", "--threads", 1);
        Daemon node = new Daemon(
                command.command(Stream.concat(wrapper.stream(), command.command().stream())
                        .toList()),
                folder.resolve("node-" + nodes.size() + ".log"));
        nodes.add(node);
        awaitLog(node, "Listening as KTCS@127.0.0.1:" + ktcsPort);
        return node;
    }

    static void awaitLog(Daemon node, String words) {
        node.await("it says " + words, () -> node.output().contains(words));
    }

    /** The state of a job on disk, or empty text if there is no such job. */
    String state(int job) throws IOException {
        Path record = folder.resolve("queue/jobs/" + job + "/job.properties");
        Properties values = new Properties();
        if (Files.exists(record)) {
            values.load(new StringReader(Files.readString(record)));
        }
        return values.getProperty("state", "");
    }

    /** How many Patients, Studies, Series or Instances Orthanc holds. */
    int count(String level) throws IOException {
        return JsonParser.parseString(orthanc.rest("/statistics"))
                .getAsJsonObject()
                .get("Count" + level)
                .getAsInt();
    }

    /** The number of instances in each series that Orthanc holds. */
    List<Integer> seriesSizes() throws IOException {
        return objects(orthanc.rest("/series?expand")).stream()
                .map(series -> series.getAsJsonArray("Instances").size())
                .toList();
    }

    static List<JsonObject> objects(String json) {
        JsonArray array = JsonParser.parseString(json).getAsJsonArray();
        return array.asList().stream().map(JsonElement::getAsJsonObject).toList();
    }

    @Override
    public void close() {
        nodes.forEach(Daemon::close);
        orthanc.close();
    }
}
