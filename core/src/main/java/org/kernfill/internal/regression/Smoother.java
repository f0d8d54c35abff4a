package org.kernfill.internal.regression;

import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The local fit at settled bandwidths, whether they are the same everywhere or vary along the covariate. */
public interface Smoother {
    /** Sees one query's weights, which have a meaning in [from, to). It may be called from several threads at once. */
    interface RowVisitor {
        void visit(int query, double[] weights, int from, int to);
    }

    /** The kernel, with the global bandwidths. */
    ProductKernel kernel();

    int degree();

    /** The first continuous term's bandwidth for a query at x. */
    double bandwidthAt(double x);

    /** The local average at the same bandwidths: degree 0, with no negative weight. */
    Smoother average();

    Values fit(Job job, Rows queries, Rows donors, double[] response);

    Values slope(Job job, Rows queries, Rows donors, double[] response, int term);

    /** The fit at each row without that row; NaN in an empty window. */
    double[] leaveOneOut(Job job, Rows rows, double[] response);

    /** The fit at each row with that row, and the row's weight in it; NaN and 0 in an empty window. */
    void fitOwnRows(Job job, Rows sortedRows, double[] response, double[] fits, double[] leverages);

    /** Visits the fit's weights at each query whose window is not empty. The donors must be {@link Responses#sorted}. */
    void weights(Job job, Rows queries, Rows donors, RowVisitor visitor);

    /** The criterion for a response with NaN where it is missing. */
    double score(Job job, Criterion criterion, Rows rows, double[] response);
}
