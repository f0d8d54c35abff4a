package org.kernfill.sweep.internal.replication;

import java.util.Map;
import java.util.Optional;

/** What one replication recorded, or why it failed. Callers see it as an {@code Outcome}. */
public record Recording(int index, long seed, Map<Quantity, double[]> recorded, Optional<String> failure) {
    public static Recording succeeded(int index, long seed, Map<Quantity, double[]> recorded) {
        return new Recording(index, seed, recorded, Optional.empty());
    }

    public static Recording failed(int index, long seed, String cause) {
        return new Recording(index, seed, Map.of(), Optional.of(cause));
    }
}
