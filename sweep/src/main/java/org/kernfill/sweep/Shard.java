package org.kernfill.sweep;

import java.io.Serializable;
import java.util.List;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.internal.replication.BackendUsed;
import org.kernfill.sweep.internal.summary.Tally;

/**
 * The sums from one share of a sweep's replications, on their way from {@link Sweep#runShard} to {@link Sweep#combine}.
 * Immutable. Its serialized form is for transport between processes of one Kernfill version, not for storage.
 */
public final class Shard implements Serializable {
    private static final long serialVersionUID = 1;

    private final String sweep;
    private final int index;
    private final int count;
    private final BackendUsed backendUsed;
    private final Tally[] tallies;
    private final long ofOtherRelease;

    Shard(String sweep, int index, int count, BackendUsed backendUsed, List<Tally> tallies, long ofOtherRelease) {
        this.sweep = sweep;
        this.index = index;
        this.count = count;
        this.backendUsed = backendUsed;
        this.tallies = tallies.toArray(Tally[]::new);
        this.ofOtherRelease = ofOtherRelease;
    }

    /** Returns the back end that ran this shard: SIMD or SCALAR. */
    public Backend backend() {
        return backendUsed.backend();
    }

    /** Returns the number of doubles in one of that back end's vectors. */
    public int lanes() {
        return backendUsed.lanes();
    }

    /** Returns the number of replications in this shard. */
    public long replications() {
        return List.of(tallies).stream().mapToLong(Tally::replications).sum();
    }

    String sweep() {
        return sweep;
    }

    int index() {
        return index;
    }

    int count() {
        return count;
    }

    BackendUsed backendUsed() {
        return backendUsed;
    }

    /** How many replications came from a checkpoint that was started by a release that computes differently. */
    long ofOtherRelease() {
        return ofOtherRelease;
    }

    Tally tally(int scenario) {
        return tallies[scenario];
    }
}
