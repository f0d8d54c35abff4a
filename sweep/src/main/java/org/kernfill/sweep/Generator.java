package org.kernfill.sweep;

import java.util.random.RandomGenerator;

/**
 * Draws the data of one replication. It is called from several threads at once.
 *
 * @param <D> the data: a table, or any type of the study's own
 */
@FunctionalInterface
public interface Generator<D> {
    /** Draws one data set, taking all its randomness from {@code random}. */
    D generate(RandomGenerator random);
}
