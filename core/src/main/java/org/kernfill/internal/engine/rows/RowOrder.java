package org.kernfill.internal.engine.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.kernel.Kernel;

/** A way to order rows so that a query's neighbours lie close together. Equal orders arrange alike. */
public interface RowOrder {
    /** Leaves the rows as they are. */
    RowOrder GIVEN = new SortedBy(-1);

    /**
     * Some rows in order.
     *
     * @param keys their values in {@link #sortTerm}, with room for padding; empty if there is no such term
     * @param splits how a tree divides them; null if they are one leaf
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Arrangement(int[] rows, double[] keys, @Nullable Division splits) {}

    /** A range of positions, divided before {@code at}. A part that is null is a leaf. */
    record Division(
            int at, @Nullable Division first, @Nullable Division second) {}

    /** Orders these of the rows; it may overwrite their indices. */
    Arrangement arrange(Job job, Rows rows, int[] chosen);

    /** The term whose values rise along this order, or −1. */
    int sortTerm();

    /** By the values of one term. */
    record SortedBy(int sortTerm) implements RowOrder {
        @Override
        public Arrangement arrange(Job job, Rows rows, int[] chosen) {
            if (sortTerm < 0) {
                return new Arrangement(chosen, new double[0], null);
            }
            double[] keys = OrderedDonors.padded(rows.column(sortTerm), chosen);
            Sorting.sort(keys, chosen, job::forEach);
            OrderedDonors.repeatLast(keys, chosen.length);
            return new Arrangement(chosen, keys, null);
        }
    }

    /** Cell after cell, and within a cell by the first continuous term. */
    record ByCell(List<Kernel> kernels) implements RowOrder {
        @Override
        public Arrangement arrange(Job job, Rows rows, int[] chosen) {
            int[] sorted = Columns.gather(chosen, rows.select(chosen).order(kernels));
            int[] members = rows.select(sorted).cells(kernels).members();
            return new Arrangement(Columns.gather(sorted, members), new double[0], null);
        }

        @Override
        public int sortTerm() {
            return -1;
        }
    }
}
