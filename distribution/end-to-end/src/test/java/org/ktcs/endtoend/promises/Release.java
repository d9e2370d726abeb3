package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.testsupport.Needs;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * An installation of ktcs, of which the facts can be taken.
 *
 * @param home the folder that holds {@code bin} and {@code bundles}
 */
record Release(Path home) {
    /** The recorded facts, and the commands that look into a release. */
    static final Path RESOURCES = Needs.checkout().resolve("distribution/end-to-end/src/test/resources/promises");

    List<Path> jars() throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String folder : List.of("bundles", "sdk", "lib")) {
            try (Stream<Path> files = Files.list(home.resolve(folder))) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
            }
        }
        return jars;
    }

    /** Builds one of the commands among the resources against it, and returns what that prints. */
    String probe(String command, Path scratch) throws Exception {
        Path classes = scratch.resolve("classes");
        String source = Character.toUpperCase(command.charAt(0)) + command.substring(1) + "Command.java";
        PluginJar.compile(List.of(RESOURCES.resolve(source)), jars(), classes);
        PluginJar.bundle("probe", classes, jars(), scratch.resolve("plugins/probe.jar"));
        return Ktcs.in(scratch)
                .through(home.resolve("bin/ktcs"))
                .with("KTCS_CACHE", "off")
                .run(command, "--plugins", "plugins")
                .succeeded()
                .out();
    }

    /** Its commands with their options, its plug-ins with their parameters, and its configuration keys. */
    SortedSet<String> usage(Path scratch) throws Exception {
        SortedSet<String> facts = new TreeSet<>(probe("offers", scratch).lines().toList());
        for (Path path : jars()) {
            try (JarFile jar = new JarFile(path.toFile())) {
                for (ZipEntry entry : jar.stream().toList()) {
                    if (entry.getName().matches("OSGI-INF/metatype/org\\.ktcs\\..*\\.xml")) {
                        addKeys(jar.getInputStream(entry), facts);
                    }
                }
            }
        }
        return facts;
    }

    private static void addKeys(InputStream metatype, SortedSet<String> facts) throws Exception {
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(metatype)
                .getDocumentElement();
        for (Element file : within(root, "Designate")) {
            String subject = "configuration " + file.getAttribute("pid") + file.getAttribute("factoryPid");
            facts.add(subject);
            for (Element key : within(root, "AD")) {
                String takes = subject + " " + key.getAttribute("id") + " takes ";
                facts.add(takes + key.getAttribute("type"));
                if (key.getAttribute("type").matches("Integer|Long|Double")) {
                    facts.add(takes + "down to " + (key.hasAttribute("min") ? key.getAttribute("min") : "-Infinity"));
                    facts.add(takes + "up to " + (key.hasAttribute("max") ? key.getAttribute("max") : "Infinity"));
                }
                within(key, "Option").forEach(option -> facts.add(takes + option.getAttribute("value")));
                if (!key.getAttribute("required").equals("false")) {
                    facts.add(subject + Facts.REQUIRES + key.getAttribute("id"));
                }
            }
        }
    }

    private static List<Element> within(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
