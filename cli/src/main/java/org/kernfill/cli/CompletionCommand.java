package org.kernfill.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kernfill.cli.command.Subcommand;
import org.kernfill.cli.option.Values;
import org.kernfill.cli.shell.Shell;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Prints the script for tab completion. */
@Command(
        name = "completion",
        header = "Print a script that completes commands and options in bash and zsh.",
        footer = "source <(kernfill completion)")
final class CompletionCommand extends Subcommand {
    private static final List<String> PATH_LABELS = List.of("FILE", "DIR", "FIT");

    @Override
    public void run(Shell shell) throws IOException {
        CommandSpec program = CommandSpec.create().name("kernfill").mixinStandardHelpOptions(true);
        Parser.forAll()
                .getSubcommands()
                .forEach((name, command) -> program.addSubcommand(name, forCompletion(command.getCommandSpec())));
        shell.print(AutoComplete.bash("kernfill", new CommandLine(program)));
    }

    /** A copy that spells enums as the command line does, and marks which strings are file names. */
    private static CommandSpec forCompletion(CommandSpec command) {
        CommandSpec copy = CommandSpec.create();
        for (OptionSpec option : command.options()) {
            OptionSpec.Builder builder = OptionSpec.builder(option.names())
                    .arity(option.arity())
                    .paramLabel(option.longestName().replace("-", ""))
                    .type(option.arity().max() == 0 ? boolean.class : typeFor(option.paramLabel()));
            if (option.type().isEnum()) {
                builder.completionCandidates(Values.words(option.type()));
            } else if (option.completionCandidates() != null) {
                builder.completionCandidates(option.completionCandidates());
            }
            copy.addOption(builder.build());
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            copy.addPositional(PositionalParamSpec.builder()
                    .index(parameter.index())
                    .paramLabel(parameter.paramLabel())
                    .type(typeFor(parameter.paramLabel()))
                    .completionCandidates(parameter.completionCandidates())
                    .build());
        }
        return copy;
    }

    private static Class<?> typeFor(String label) {
        return PATH_LABELS.stream().anyMatch(label::startsWith) ? Path.class : String.class;
    }
}
