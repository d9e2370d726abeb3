package org.ktcs.commands.runner;

import java.util.ArrayList;
import java.util.List;
import org.ktcs.commands.Usage;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lays out the help of a command, with its {@link Usage}. */
final class HelpPage {
    private static final int WIDTH = 110;

    private HelpPage() {}

    /** Does so for its subcommands too. */
    static void layOut(CommandSpec spec) {
        spec.usageMessage()
                .width(WIDTH)
                .longOptionsMaxWidth(30)
                .sortOptions(false)
                .abbreviateSynopsis(true);
        Object action = spec.userObject();
        Usage usage = action == null ? null : action.getClass().getAnnotation(Usage.class);
        if (usage != null) {
            List<String> footer = new ArrayList<>(List.of(spec.usageMessage().footer()));
            footer.addAll(List.of("", usage.examples().length == 1 ? "Example:" : "Examples:"));
            for (String example : usage.examples()) {
                // picocli takes each line as a format.
                footer.add("  " + example.replace("%", "%%"));
            }
            spec.usageMessage().footer(footer.toArray(new String[0]));
            for (String name : usage.ignores()) {
                OptionSpec option = spec.findOption(name);
                if (option != null) {
                    spec.remove(option)
                            .addOption(option.toBuilder().hidden(true).build());
                }
            }
        }
        for (CommandLine subcommand : spec.subcommands().values()) {
            layOut(subcommand.getCommandSpec());
        }
    }
}
