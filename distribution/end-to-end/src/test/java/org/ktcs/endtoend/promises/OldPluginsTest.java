package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ktcs.endtoend.Ktcs;
import org.ktcs.endtoend.SmallHeart;
import org.ktcs.testsupport.Needs;
import org.ktcs.testsupport.Ran;

/** Builds the plug-ins of 0.1.0's scaffold against 0.1.0's API, both from the history, and runs them in the product. */
class OldPluginsTest {
    private static final String RELEASE = "c7db5ec";
    private static final List<String> API = List.of("api/src/main/java", "bundles/numerics/src/main/java");
    private static final String TEMPLATES = "bundles/scaffold/src/main/resources/org/ktcs/scaffold";
    private static final List<String> KINDS = List.of("solver", "sampling", "estimator", "transform");

    @TempDir
    Path folder;

    @Test
    void eachKindStillRuns() throws Exception {
        Path old = unpackRelease();
        List<Path> api = List.of(compileApi(old));
        for (String kind : KINDS) {
            String packageName = "example.old" + kind;
            String code = Files.readString(old.resolve(TEMPLATES).resolve(kind + ".java.txt"))
                    .replace("@PACKAGE@", packageName)
                    .replace("@CLASS@", "OldPlugin")
                    .replace("@NAME@", "old-" + kind);
            Path source = Files.writeString(folder.resolve("OldPlugin.java"), code);
            Path classes = PluginJar.compile(List.of(source), api, folder.resolve(kind));
            PluginJar.bundle(packageName, classes, api, folder.resolve("plugins/" + kind + ".jar"));
        }
        SmallHeart.writeIn(folder);

        String out = Ktcs.in(folder)
                .with("KTCS_PLUGINS", folder.resolve("plugins"))
                .shell(Stream.of(
                                "--solver old-solver",
                                "--sampling old-sampling",
                                "--set estimator=old-estimator",
                                "--set priors=wavelet --set wavelet.transform=old-transform")
                        .map(choice -> "result = simulate heart.cfl --accel 4 --force -o out.cfl " + choice
                                + "; info out.cfl; echo snr= ((($result score) get) snr)")
                        .toArray(String[]::new))
                .succeeded()
                .out();

        assertThat(KINDS).allSatisfy(kind -> assertThat(out).contains("example.old" + kind));
        assertThat(out.lines().filter(line -> line.startsWith("snr=")))
                .hasSameSizeAs(KINDS)
                .allMatch(line -> Double.parseDouble(line.substring("snr=".length())) > 20);
    }

    private Path unpackRelease() throws Exception {
        Needs.that(
                Ran.peer("git", "-C", Needs.checkout(), "cat-file", "-e", RELEASE + "^{commit}")
                                .exitCode()
                        == 0,
                "the history lacks release 0.1.0, " + RELEASE + "; clone the project, or run 'git fetch --unshallow'");
        Path tar = folder.resolve("old.tar");
        Ran.peer("git", "-C", Needs.checkout(), "archive", "-o", tar, RELEASE, API.get(0), API.get(1), TEMPLATES)
                .succeeded();
        Path old = Files.createDirectory(folder.resolve("old"));
        Ran.peer("tar", "-xf", tar, "-C", old).succeeded();
        return old;
    }

    // The old sources need EJML and JTransforms, which today's numerics bundle embeds; sources hide its own classes.
    private Path compileApi(Path old) throws Exception {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(old)) {
            files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
        List<Path> libraries = List.of(Ktcs.home().resolve("bundles/ktcs-numerics.jar"));
        return PluginJar.compile(sources, libraries, folder.resolve("api"));
    }
}
