package org.kernfill.cli;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.cli.command.Subcommand;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help: its own options first, then the shared ones by group, then its footer's lines as examples. */
final class HelpPage {
    private static final int WIDTH = 100;
    private static final int OPTION_WIDTH = 26;
    private static final List<String> GROUPS =
            List.of("Without a formula", "Smoothing", "Inference", "Output", "Engine", "Reading");

    private HelpPage() {}

    static String of(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        spec.usageMessage().width(WIDTH).longOptionsMaxWidth(OPTION_WIDTH).sortOptions(false);
        command.setSeparator(" ");
        Help help = new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF));
        StringBuilder page = new StringBuilder("Usage: " + synopsis(spec) + "\n\n");
        page.append(help.header()).append(help.description());
        section(page, "Commands", help.commandList());
        section(page, "Arguments", help.parameterList());
        List<OptionSpec> own = new ArrayList<>(spec.options());
        StringBuilder shared = new StringBuilder();
        for (String heading : GROUPS) {
            CommandSpec group = spec.mixins().get(heading);
            if (group != null) {
                own.removeAll(group.options());
                section(shared, heading, options(help, group.options()));
            }
        }
        section(page, "Options", options(help, own));
        page.append(shared);
        StringBuilder examples = new StringBuilder();
        for (String example : spec.usageMessage().footer()) {
            examples.append("  ").append(example.strip()).append('\n');
        }
        section(page, "Examples", examples.toString());
        return page.toString();
    }

    static String synopsis(CommandSpec command) {
        String[] stated = command.usageMessage().customSynopsis();
        if (stated.length > 0) {
            return stated[0];
        }
        StringBuilder synopsis = new StringBuilder(command.qualifiedName());
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            synopsis.append(' ').append(parameter.paramLabel());
        }
        return synopsis + " [options]";
    }

    private static String options(Help help, List<OptionSpec> options) {
        List<OptionSpec> shown = new ArrayList<>(options);
        shown.removeIf(option -> option.hidden()
                || (help.commandSpec().userObject() instanceof Subcommand command
                        && !command.takes(option.longestName())));
        return shown.isEmpty() ? "" : help.optionListExcludingGroups(shown);
    }

    private static void section(StringBuilder page, String heading, String body) {
        if (!body.isBlank()) {
            page.append('\n').append(heading).append(":\n").append(body);
        }
    }
}
