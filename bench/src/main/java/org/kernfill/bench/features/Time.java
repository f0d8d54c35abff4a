package org.kernfill.bench.features;

import org.kernfill.bench.harness.TextTable;

/**
 * How long a job took, or how it ended otherwise.
 *
 * @param seconds the limit, if it was stopped; NaN if it failed
 * @param failure empty unless it failed
 */
record Time(double seconds, boolean stopped, String failure) {
    static Time since(long startNanos) {
        return new Time((System.nanoTime() - startNanos) * 1e-9, false, "");
    }

    static Time stoppedAt(double limitSeconds) {
        return new Time(limitSeconds, true, "");
    }

    static Time failed(String why) {
        return new Time(Double.NaN, false, why);
    }

    boolean isFinished() {
        return !stopped && failure.isEmpty();
    }

    /** The ratio to another time, for ranking. An unfinished job may be any amount slower, so it ranks highest. */
    double rankOver(Time other) {
        return isFinished() ? other.isFinished() ? seconds / other.seconds : 0 : Double.POSITIVE_INFINITY;
    }

    /** The ratio to another time in words, as far as it is known. */
    String over(Time other) {
        if (!failure.isEmpty() || !other.isFinished()) {
            return "unknown";
        }
        return (stopped ? "> " : "") + TextTable.number(seconds / other.seconds) + "x";
    }

    @Override
    public String toString() {
        return failure.isEmpty() ? (stopped ? "stopped at " : "") + TextTable.time(seconds) : "failed";
    }
}
