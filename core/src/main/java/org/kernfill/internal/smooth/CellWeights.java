package org.kernfill.internal.smooth;

import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** The discrete kernels' weight between one query and each cell of donors. For one thread. */
final class CellWeights {
    /** Rows of the table are kept for reuse while it has no more entries than this. */
    private static final int MOST_KEPT = 1 << 18;

    private final ProductKernel kernel;
    private final double[] bandwidths;
    private final int[] discrete;
    private final Rows queries;
    private final int[] queryCell;
    private final Rows cells;
    private final double[][] known;

    CellWeights(ProductKernel kernel, Rows queries, Groups queryCells, SortedDonors donors) {
        this.kernel = kernel;
        this.queries = queries;
        bandwidths = kernel.bandwidths();
        discrete = KernelFacts.discreteTerms(kernel.kernels());
        queryCell = queryCells.groupOf();
        cells = donors.rows().select(donors.cells().firsts());
        known = new double[Math.min(queryCells.count(), MOST_KEPT / cells.size())][];
    }

    /** The weight of each cell. */
    double[] of(int query) {
        int cell = queryCell[query];
        if (cell >= known.length) {
            return compute(query);
        }
        if (known[cell] == null) {
            known[cell] = compute(query);
        }
        return known[cell];
    }

    private double[] compute(int query) {
        double[] weights = Rows.ones(cells.size());
        for (int term : discrete) {
            Kernel factor = kernel.kernels().get(term);
            double level = queries.column(term)[query];
            for (int cell = 0; cell < weights.length; cell++) {
                weights[cell] *= factor.weight(level, cells.column(term)[cell], bandwidths[term]);
            }
        }
        return weights;
    }
}
