package org.ktcs.scaffold;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ktcs.api.InputException;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.commands.Usage;
import org.ktcs.engine.PluginEntry;
import org.ktcs.engine.StagedOutput;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ktcs scaffold}. */
@Component(service = Command.class)
@CommandInfo(name = "scaffold", summary = "Write a Maven project for a new plug-in, with its tests.")
public final class ScaffoldCommand implements Command {
    @Override
    public Action newAction() {
        return new Scaffold();
    }

    /** The kinds, for help and completion. */
    public static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Kind.words().iterator();
        }
    }

    @Usage(
            examples = {"ktcs scaffold solver view-sharing", "ktcs scaffold prior smooth -o projects/smooth"},
            ignores = {"--threads", "--config"})
    private static final class Scaffold implements Action {
        @Parameters(
                index = "0",
                paramLabel = "KIND",
                completionCandidates = Kinds.class,
                description = "One of ${COMPLETION-CANDIDATES}.")
        private String kindWord;

        @Parameters(index = "1", paramLabel = "NAME", description = "The name by which users will choose the plug-in.")
        private String name;

        @Option(
                names = {"-o", "--output"},
                paramLabel = "DIR",
                description = "The project's folder (default: NAME).")
        private @Nullable Path output;

        @Override
        public Object run(Invocation call) throws IOException {
            Kind kind = Kind.named(kindWord);
            String home = System.getProperty("ktcs.home");
            if (home == null) {
                throw new InputException("scaffold needs an installation to build against; run it through bin/ktcs");
            }
            Project project = new Project(kind, name, Path.of(home));
            for (PluginEntry entry : call.engine().plugins().entries()) {
                if (entry.name().equals(name)) {
                    throw new InputException(
                            "the name '" + name + "' is taken by " + entry.origin() + "; choose another");
                }
            }
            Path folder = output == null ? call.console().workingFolder().resolve(name) : output;
            try (StagedOutput staged = StagedOutput.open(
                    folder, List.of(Path.of(home)), call.options().force())) {
                project.writeTo(staged.path());
                staged.commit();
            }
            Path plugins = Path.of(System.getProperty("ktcs.site", home), "plugins");
            call.out().println("Wrote " + folder + ". The algorithm is in " + project.source() + ".");
            call.out()
                    .println("Build and test it there with 'mvn package'. Then put " + project.jar() + " in " + plugins
                            + ", or give --plugins " + folder.resolve("target") + ", and choose it with "
                            + kind.choice(name) + ".");
            return folder;
        }
    }
}
