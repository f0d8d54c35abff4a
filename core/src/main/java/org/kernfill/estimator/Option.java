package org.kernfill.estimator;

import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** A typed key for one setting of a recipe. Keys are compared by identity, and values must be immutable. */
final class Option<T> {
    static final Option<Double> LEVEL = new Option<>("level", 0.95);
    static final Option<Long> SEED = new Option<>("seed", 1L);
    static final Option<Integer> RESAMPLES = new Option<>("resamples", 499);
    private static final int MOST_REPEATS = 1_000_000;

    static final Option<String> COUNTED_LEVEL = new Option<>("countedLevel");

    private final String name;
    private final @Nullable T fallback;

    Option(String name) {
        this(name, null);
    }

    Option(String name, @Nullable T fallback) {
        this.name = name;
        this.fallback = fallback;
    }

    String name() {
        return name;
    }

    @Nullable
    T fallback() {
        return fallback;
    }

    static double checkLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("level is " + level + "; expected a number between 0 and 1, such as 0.95");
        }
        return level;
    }

    static int checkResamples(int resamples) {
        if (resamples < 1) {
            throw new InvalidInputException("resamples is " + resamples + "; expected a positive count, such as 499");
        }
        return checkLimit("resamples", resamples);
    }

    /** A larger count is a slip, and would run out of time or memory before it said so. */
    static int checkLimit(String what, int count) {
        if (count > MOST_REPEATS) {
            throw new InvalidInputException("The number of " + what + " is " + count + ", above the limit of "
                    + MOST_REPEATS + "; a few thousand are ample.");
        }
        return count;
    }
}
