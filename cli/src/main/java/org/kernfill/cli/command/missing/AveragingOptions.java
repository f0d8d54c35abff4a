package org.kernfill.cli.command.missing;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that average imputations over all rows. */
final class AveragingOptions {
    static final String NEIGHBOURS_HELP = "How many nearest observed rows stand in where a window is empty (2).";

    @Option(names = "--neighbours", paramLabel = "K", description = NEIGHBOURS_HELP)
    @Nullable
    Integer neighbours;

    @Option(names = "--no-undersmoothing", description = "Use searched bandwidths as found, without narrowing them.")
    boolean asFound;
}
