package org.kernfill.sweep.internal.summary;

import java.io.Serializable;

/** What a metric keeps of its replications. It is exact, so the order of adding and merging does not matter. */
public interface Sums extends Serializable {
    void add(int replication, double[] observation);

    /** Adds the other's replications to these, and leaves the other as it is. */
    void merge(Sums other);

    int count();
}
