package org.kernfill.bench.main;

import org.kernfill.bench.features.FeaturesCommand;
import org.kernfill.bench.harness.JmhCommand;
import org.kernfill.bench.harness.WorkloadCommand;
import org.kernfill.bench.peers.PeersCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command behind {@code bench/run}. */
@Command(
        name = "bench/run",
        description = "Measures Kernfill. Run it on an idle machine.",
        subcommands = {FeaturesCommand.class, JmhCommand.class, PeersCommand.class, WorkloadCommand.class})
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    /** Runs one subcommand. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }
}
