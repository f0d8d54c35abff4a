package org.kernfill.internal.engine.point;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.RowOrder;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

/** The order of a tree that parts all discrete cells before it divides any along a continuous term. */
record CellsFirstOrder(Donors donors, TreeOrder withinCell) implements RowOrder {
    @Override
    public int sortTerm() {
        return -1;
    }

    @Override
    public Arrangement arrange(Job job, Rows rows, int[] chosen) {
        if (donors.discrete.length == 0) {
            return withinCell.arrange(job, rows, chosen);
        }
        Groups cells = rows.terms(donors.discrete).select(chosen).groups();
        int[] order = Columns.gather(chosen, cells.members());
        return new Arrangement(order, new double[0], divide(job, rows, cells, 0, cells.count(), order));
    }

    private @Nullable Division divide(Job job, Rows rows, Groups cells, int first, int end, int[] order) {
        int from = cells.start(first);
        int to = cells.start(end);
        if (to - from <= TreeOrder.LEAF) {
            return null;
        }
        if (end - first == 1) {
            Arrangement cell = withinCell.arrange(job, rows, Arrays.copyOfRange(order, from, to));
            System.arraycopy(cell.rows(), 0, order, from, to - from);
            return shifted(cell.splits(), from);
        }
        int middle = (first + end) >>> 1;
        return new Division(
                cells.start(middle),
                divide(job, rows, cells, first, middle, order),
                divide(job, rows, cells, middle, end, order));
    }

    private static @Nullable Division shifted(@Nullable Division division, int by) {
        return division == null
                ? null
                : new Division(division.at() + by, shifted(division.first(), by), shifted(division.second(), by));
    }
}
