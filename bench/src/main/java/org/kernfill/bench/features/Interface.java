package org.kernfill.bench.features;

import java.io.IOException;

/** A way to use Kernfill. */
interface Interface {
    /** What the report calls it. */
    String name();

    /** Whether a user can ask for the feature this way. */
    boolean offers(Feature feature);

    /** Does, untimed, what a user pays for only once. */
    void prepare(Subject subject) throws IOException, InterruptedException;

    /** Times a feature, and stops it once a run has taken the limit. */
    Time time(Feature feature, Subject subject, double limitSeconds) throws IOException, InterruptedException;
}
