package probe;

import java.util.List;
import java.util.stream.Stream;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Prints the help of every command, and parses its examples without running them. It fails on one that is refused. */
@Component(service = Command.class)
@CommandInfo(name = "examples", summary = "Show every command's help.")
public final class ExamplesCommand implements Command {
    @Override
    public Action newAction() {
        return new Examples();
    }

    @CommandLine.Command
    private static final class Examples implements Action {
        @Override
        public Object run(Invocation call) {
            for (String name : call.commands().summaries().keySet()) {
                if (!name.equals("examples")) {
                    print(name, call.commands().spec(name).orElseThrow(), call);
                }
            }
            return null;
        }
    }

    private static void print(String command, CommandSpec spec, Invocation call) {
        String help = spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
        call.out().println("=== " + command + "\n" + help);
        for (String example : help.lines().filter(line -> line.startsWith("  ktcs ")).toList()) {
            List<String> words = Stream.of(example.strip().split(" ")).map(word -> word.replace("'", "")).toList();
            call.commands().spec(words.get(1)).orElseThrow().commandLine()
                    .parseArgs(words.subList(2, words.size()).toArray(String[]::new));
        }
        spec.subcommands().forEach((name, sub) -> print(command + " " + name, sub.getCommandSpec(), call));
    }
}
