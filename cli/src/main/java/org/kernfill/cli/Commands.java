package org.kernfill.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** The list of commands, in the order of the help. */
final class Commands {
    private Commands() {}

    static Map<String, Class<? extends Subcommand>> byName() {
        Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
        commands.put("regress", RegressCommand.class);
        commands.put("impute", ImputeCommand.class);
        commands.put("mean", MeanCommand.class);
        commands.put("distribution", DistributionCommand.class);
        commands.put("density", DensityCommand.class);
        commands.put("varying", VaryingCommand.class);
        commands.put("additive", AdditiveCommand.class);
        commands.put("predict", PredictCommand.class);
        commands.put("sweep", SweepCommand.class);
        commands.put("info", InfoCommand.class);
        commands.put("completion", CompletionCommand.class);
        return commands;
    }

    static List<String> names() {
        return List.copyOf(byName().keySet());
    }
}
