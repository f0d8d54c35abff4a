package org.kernfill.cli.option;

import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import picocli.CommandLine.Option;

/** The level of intervals and the control of random draws. What is null is left to the library's default. */
public final class InferenceOptions {
    @Option(names = "--level", paramLabel = "P", description = "The level of intervals and bands (0.95).")
    double level = 0.95;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of random draws. The default is fixed.")
    @Nullable
    Long seed;

    @Option(names = "--resamples", paramLabel = "N", description = "The number of bootstrap resamples.")
    @Nullable
    Integer resamples;

    /** Refuses impossible values, whether or not the command uses them. */
    public void check() {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "--level is " + level + "; expected a share between 0 and 1, such as 0.95.");
        }
        if (resamples != null && resamples < 1) {
            throw new InvalidInputException(
                    "--resamples is " + resamples + "; expected a positive number, such as 999.");
        }
    }

    /** The level of intervals and bands. */
    public double level() {
        return level;
    }

    /** The seed, if given. */
    public @Nullable Long seed() {
        return seed;
    }

    /** The number of resamples, if given. */
    public @Nullable Integer resamples() {
        return resamples;
    }
}
