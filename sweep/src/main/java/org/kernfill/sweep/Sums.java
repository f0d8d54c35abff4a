package org.kernfill.sweep;

import java.io.Serializable;

/** What a metric keeps of its replications. It is exact, so the order of adding and merging leaves no trace. */
interface Sums extends Serializable {
    void add(int replication, double[] observation);

    /** Adds the other's replications to these, and leaves the other as it is. */
    void merge(Sums other);

    int count();
}
