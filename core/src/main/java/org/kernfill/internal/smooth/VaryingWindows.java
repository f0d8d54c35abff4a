package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Products;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;

/**
 * Local fits in one continuous covariate whose bandwidth differs from query to query. No two queries share a kernel,
 * so these go window by window and cost the total number of donors in all windows.
 */
public final class VaryingWindows {
    /** A window that is widened to reach a donor goes this much further, so that the donor has real weight. */
    private static final double MARGIN = 1.2;

    private static final int QUERIES_PER_TASK = 32;

    final ProductKernel kernel;
    final int degree;
    final Rows queries;
    final Groups queryCells;
    final SortedDonors donors;
    final double[] widths;

    /** The continuous term takes {@code widths[query]} for its bandwidth; the discrete ones keep the kernel's. */
    public VaryingWindows(ProductKernel kernel, int degree, Rows queries, SortedDonors donors, double[] widths) {
        this.kernel = kernel;
        this.degree = degree;
        this.queries = queries;
        this.donors = donors;
        this.widths = widths;
        queryCells = SortedDonors.cellsOf(kernel.kernels(), queries);
    }

    /**
     * The same windows, each at least 1.2 times as wide as the distance to its k-th nearest donor of non-zero discrete
     * weight, or to the furthest if there are fewer.
     */
    public VaryingWindows reaching(int neighbours) {
        CellWeights cellWeights = new CellWeights(kernel, queries, queryCells, donors);
        double[] wider = new double[widths.length];
        for (int query = 0; query < wider.length; query++) {
            double x = queries.column(donors.term())[query];
            int donor = donors.nearest(x, cellWeights.of(query), neighbours, -1);
            double reach = donor < 0 ? 0 : Math.abs(donors.positions()[donor] - x);
            wider[query] = Math.max(Double.MIN_NORMAL, Math.max(widths[query], MARGIN * reach));
        }
        return new VaryingWindows(kernel, degree, queries, donors, wider);
    }

    /** Shows each window that is not empty to the visitor, with its query, from worker threads. */
    public void forEach(Job job, ObjIntConsumer<Window> visitor) {
        visit(job, false, visitor);
    }

    /** As {@link #forEach} where the queries are the donors, each left out of its own window. */
    public void forEachLeavingOut(Job job, ObjIntConsumer<Window> visitor) {
        visit(job, true, visitor);
    }

    private void visit(Job job, boolean leaveOut, ObjIntConsumer<Window> visitor) {
        job.forEachWith("windows", tasks(), () -> {
            Window window = new Window(this);
            return task -> {
                for (int query = task * QUERIES_PER_TASK; query < end(task); query++) {
                    if (window.moveTo(query, leaveOut ? query : -1)) {
                        visitor.accept(window, query);
                    }
                }
            };
        });
    }

    /** The fits of many responses at once, by response and query; 0 in an empty window. Best on sorted queries. */
    public double[][] fit(Job job, double[][] responses) {
        double[][] fits = new double[responses.length][queries.size()];
        job.forEachWith(tasks(), () -> new Multiplier(job.serial(), responses, fits));
        return fits;
    }

    private int tasks() {
        return (queries.size() + QUERIES_PER_TASK - 1) / QUERIES_PER_TASK;
    }

    private int end(int task) {
        return Math.min(queries.size(), (task + 1) * QUERIES_PER_TASK);
    }

    /** Takes a task's weights times the responses as one matrix product. */
    private final class Multiplier implements IntConsumer {
        private final Window window = new Window(VaryingWindows.this);
        private final double[][] tile = new double[QUERIES_PER_TASK][donors.positions().length];
        private final Job job;
        private final double[][] responses;
        private final double[][] fits;
        private final double[][] products;

        Multiplier(Job job, double[][] responses, double[][] fits) {
            this.job = job;
            this.responses = responses;
            this.fits = fits;
            products = new double[responses.length][QUERIES_PER_TASK];
        }

        @Override
        public void accept(int task) {
            int first = task * QUERIES_PER_TASK;
            int from = Integer.MAX_VALUE;
            int to = 0;
            for (int query = first; query < end(task); query++) {
                if (window.moveTo(query, -1)) {
                    int start = window.from();
                    System.arraycopy(window.weights(), start, tile[query - first], start, window.to() - start);
                    from = Math.min(from, start);
                    to = Math.max(to, window.to());
                }
            }
            if (from < to) {
                Products.multiply(job, responses, tile, from, to, products);
                for (int response = 0; response < fits.length; response++) {
                    System.arraycopy(products[response], 0, fits[response], first, end(task) - first);
                }
                for (double[] row : tile) {
                    Arrays.fill(row, from, to, 0);
                }
            }
        }
    }
}
