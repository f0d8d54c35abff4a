package org.kernfill.sweep;

/**
 * Runs one or more estimators on a replication's data, and records what they give. It is called from several threads at
 * once.
 *
 * @param <D> the data that the scenario's generator draws
 */
@FunctionalInterface
public interface Analysis<D> {
    /** Analyses {@code data} without changing it, since the scenario's other analyses see the same object. */
    void run(D data, Replication replication);
}
