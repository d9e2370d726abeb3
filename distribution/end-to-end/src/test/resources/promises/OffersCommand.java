package probe;

import java.io.PrintStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ktcs.api.plugin.Parameter;
import org.ktcs.api.plugin.Plugin;
import org.ktcs.commands.Action;
import org.ktcs.commands.Command;
import org.ktcs.commands.CommandInfo;
import org.ktcs.commands.Invocation;
import org.ktcs.engine.PluginEntry;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Prints a release's commands and plug-ins as facts. It is compiled against the release that it is dropped into. */
@Component(service = Command.class)
@CommandInfo(name = "offers", summary = "List what this release offers.")
public final class OffersCommand implements Command {
    private static final Pattern BOUNDS = Pattern.compile("from (\\S+) to (\\S+)");
    private static final Pattern WORDS = Pattern.compile("one of (.*)");

    @Override
    public Action newAction() {
        return new Offers();
    }

    @picocli.CommandLine.Command
    private static final class Offers implements Action {
        @Override
        public Object run(Invocation call) {
            for (String name : call.commands().summaries().keySet()) {
                if (!name.equals("offers")) {
                    print("command " + name, call.commands().spec(name).orElseThrow(), call.out());
                }
            }
            call.engine().plugins().entries().forEach(entry -> print(entry, call.out()));
            return null;
        }
    }

    private static void print(String command, CommandSpec spec, PrintStream out) {
        out.println(command);
        for (ArgSpec argument : spec.args()) {
            List<String> names = argument instanceof OptionSpec option
                    ? List.of(option.names())
                    : List.of("argument " + (((PositionalParamSpec) argument).index().min() + 1));
            for (String name : names) {
                if (argument.arity().min() == 0) {
                    out.println(command + " " + name + " takes no value");
                }
                if (argument.arity().max() > 0) {
                    out.println(command + " " + name + " takes a value");
                }
                if (argument.isMultiValue()) {
                    out.println(command + " " + name + " takes several values");
                }
            }
            if (argument.required()) {
                out.println(command + " requires " + names.get(0));
            }
        }
        spec.subcommands().forEach((name, sub) -> print(command + " " + name, sub.getCommandSpec(), out));
    }

    private static void print(PluginEntry entry, PrintStream out) {
        String name = "plug-in " + entry.name();
        String kind = name + " is " + entry.kind();
        out.println(kind);
        entry.endings().forEach(ending -> out.println(kind + " for '" + ending + "'"));
        Plugin plugin = entry.acquire();
        try {
            plugin.presets().forEach(preset -> out.println(name + " has the preset " + preset.name()));
            for (Parameter<?> parameter : plugin.parameters()) {
                values(parameter).forEach(value -> out.println(name + " " + parameter.key() + " takes " + value));
            }
        } finally {
            entry.release();
        }
    }

    private static Stream<String> values(Parameter<?> parameter) {
        String range = parameter.range().replaceFirst("^auto or ", "");
        Stream<String> auto = range.equals(parameter.range()) ? Stream.of() : Stream.of("auto");
        Matcher bounds = BOUNDS.matcher(range);
        if (bounds.find()) {
            Stream<String> fractions = range.contains("whole") ? Stream.of() : Stream.of("fractions");
            Stream<String> numbers = Stream.of("down to " + bounds.group(1), "up to " + bounds.group(2));
            return Stream.of(auto, fractions, numbers).flatMap(values -> values);
        }
        Matcher words = WORDS.matcher(range);
        return Stream.concat(auto, words.matches() ? Stream.of(words.group(1).split(", ")) : Stream.of(range));
    }
}
