package org.kernfill.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.InfoCommand;
import org.kernfill.cli.command.Subcommand;
import org.kernfill.cli.command.curve.AdditiveCommand;
import org.kernfill.cli.command.curve.DensityCommand;
import org.kernfill.cli.command.curve.RegressCommand;
import org.kernfill.cli.command.curve.VaryingCommand;
import org.kernfill.cli.command.missing.DistributionCommand;
import org.kernfill.cli.command.missing.ImputeCommand;
import org.kernfill.cli.command.missing.MeanCommand;
import org.kernfill.cli.command.sweep.SweepCommand;
import org.kernfill.cli.option.Values;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.UnmatchedArgumentException;

/** Builds the picocli parser. Reading a command's annotations is slow, so a run reads only its own. */
@Command(
        name = "kernfill",
        customSynopsis = "kernfill COMMAND FILE FORMULA [options]",
        description = "Kernel smoothing when data are missing.",
        footer = {
            "kernfill regress examples/airquality.csv 'Ozone ~ Wind + Temp + factor(Month)'",
            "kernfill mean examples/orthodontic.csv 'age14 ~ age12' --kernel gamma",
            "kernfill varying examples/airquality.csv 'Temp ~ Solar.R | Wind' --test-all-constant",
            "kernfill help regress"
        })
public final class Parser {
    /** In the order of the help. */
    static final Map<String, Class<? extends Subcommand>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("regress", RegressCommand.class);
        COMMANDS.put("impute", ImputeCommand.class);
        COMMANDS.put("mean", MeanCommand.class);
        COMMANDS.put("distribution", DistributionCommand.class);
        COMMANDS.put("density", DensityCommand.class);
        COMMANDS.put("varying", VaryingCommand.class);
        COMMANDS.put("additive", AdditiveCommand.class);
        COMMANDS.put("predict", PredictCommand.class);
        COMMANDS.put("sweep", SweepCommand.class);
        COMMANDS.put("info", InfoCommand.class);
        COMMANDS.put("completion", CompletionCommand.class);
    }

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help. After a command, show its options.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Parser() {}

    /** A parser for the arguments that start with this word. */
    public static CommandLine forCommand(String word) {
        if (word.startsWith("-")) {
            return forAll();
        }
        Class<? extends Subcommand> command = COMMANDS.get(word);
        if (command == null) {
            List<String> similar = new UnmatchedArgumentException(forAll(), List.of(word)).getSuggestions();
            throw new InvalidInputException("There is no command '" + word + "'. "
                    + Failure.suggest(similar.stream().limit(1).toList()) + "The commands are "
                    + String.join(", ", COMMANDS.keySet()) + ".");
        }
        return of(Map.of(word, command));
    }

    static CommandLine forAll() {
        return of(COMMANDS);
    }

    private static CommandLine of(Map<String, Class<? extends Subcommand>> commands) {
        CommandLine parser = new CommandLine(new Parser());
        for (Map.Entry<String, Class<? extends Subcommand>> entry : commands.entrySet()) {
            CommandLine command = new CommandLine(entry.getValue());
            Values.registerNumbers(command);
            for (OptionSpec option : command.getCommandSpec().options()) {
                if (option.type().isEnum()) {
                    Values.registerWords(command, option.type());
                }
            }
            parser.addSubcommand(entry.getKey(), command);
        }
        return parser.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setPosixClusteredShortOptionsAllowed(false);
    }
}
