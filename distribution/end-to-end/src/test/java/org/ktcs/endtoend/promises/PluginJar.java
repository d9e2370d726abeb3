package org.ktcs.endtoend.promises;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.Version;
import org.osgi.service.component.annotations.Component;

/** Builds plug-ins with javac and bnd, as a scaffold's pom does, but without the seconds that Maven takes. */
final class PluginJar {
    private PluginJar() {}

    /** Compiles sources into a folder. They see the given libraries and the annotations, and nothing else of ktcs. */
    static Path compile(List<Path> sources, List<Path> libraries, Path classes) throws Exception {
        String classPath =
                withAnnotations(libraries).stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("--release", "17", "-proc:none", "-cp", classPath));
        arguments.addAll(List.of("-d", Files.createDirectories(classes).toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as(errors::toString).isZero();
        return classes;
    }

    /** Writes the bundle of one package. Its imports' versions are those of the libraries. */
    static void bundle(String packageName, Path classes, List<Path> libraries, Path jar) throws Exception {
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(classes.toFile());
            for (Path library : withAnnotations(libraries)) {
                bnd.addClasspath(library.toFile());
            }
            bnd.setProperty("Bundle-SymbolicName", packageName);
            bnd.setProperty("Import-Package", "!org.jspecify.*, *");
            bnd.setProperty("-privatepackage", packageName);
            bnd.setProperty("-noimportjava", "true");
            Files.createDirectories(jar.getParent());
            bnd.build().write(jar.toFile());
            assertThat(bnd.getErrors()).isEmpty();
        }
    }

    private static List<Path> withAnnotations(List<Path> libraries) {
        Stream<Path> annotations = Stream.of(Component.class, Version.class, Nullable.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .map(location -> Path.of(URI.create(location.toString())));
        return Stream.concat(libraries.stream(), annotations).toList();
    }
}
