package org.kernfill.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The level of a categorical response that a command reports. */
public final class LevelOptions {
    @Option(
            names = "--count",
            paramLabel = "LEVEL",
            description =
                    "For a categorical response: report this level alone. By default the second of two levels is counted, and more levels are all reported.")
    @Nullable
    String level;

    /** The level, if given. */
    public @Nullable String level() {
        return level;
    }
}
