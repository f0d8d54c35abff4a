package org.kernfill.internal.space;

import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.run.Job;

/** A way to order rows so that a query's neighbours lie close together. Equal orders arrange alike. */
public interface RowOrder {
    /** Leaves the rows as they are. */
    RowOrder GIVEN = new SortedBy(-1);

    /**
     * Some rows in order.
     *
     * @param keys their values in {@link #sortTerm}, with room for padding; empty if there is no such term
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Arrangement(int[] rows, double[] keys) {}

    /** Orders these of the rows; it may overwrite their indices. */
    Arrangement arrange(Job job, Rows rows, int[] chosen);

    /** The term whose values rise along this order, or −1. */
    int sortTerm();

    /** By the values of one term. */
    record SortedBy(int sortTerm) implements RowOrder {
        @Override
        public Arrangement arrange(Job job, Rows rows, int[] chosen) {
            if (sortTerm < 0) {
                return new Arrangement(chosen, new double[0]);
            }
            double[] keys = OrderedDonors.padded(rows.column(sortTerm), chosen);
            Sorting.sort(keys, chosen, job::forEach);
            OrderedDonors.repeatLast(keys, chosen.length);
            return new Arrangement(chosen, keys);
        }
    }
}
