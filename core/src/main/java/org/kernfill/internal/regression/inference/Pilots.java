package org.kernfill.internal.regression.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.kernfill.internal.kernel.ContinuousFamily;
import org.kernfill.internal.neighbour.NeighbourSites;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.regression.Regression;
import org.kernfill.internal.regression.Smoother;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.smooth.linear.LocalSmoother;
import org.kernfill.internal.space.Bandwidths;
import org.kernfill.internal.space.Donors;
import org.kernfill.internal.space.Rows;
import org.kernfill.internal.space.Terms;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The auxiliary fits behind standard errors and bands, for one continuous term. Their widths were calibrated by
 * simulation under the biweight kernel, so they use that kernel, with the fit's own bandwidth converted to it.
 */
final class Pilots {
    /** A window that is widened to reach a donor goes this much further, so that the donor has real weight. */
    private static final double MARGIN = 1.2;

    private enum Cells {
        APART,
        AS_FITTED,
        POOLED
    }

    final int term;

    private final Job job;
    private final Smoother smoother;
    private final Rows donors;
    private final Kernel own;

    Pilots(Regression regression, Rows sortedDonors) {
        job = regression.job();
        smoother = regression.smoother();
        donors = sortedDonors;
        term = Terms.continuous(smoother.kernel().kernels())[0];
        own = smoother.kernel().kernels().get(term);
    }

    /** The local cubic within the query's own cell, which estimates the fit's bias. */
    LocalSmoother cubic() {
        return biweight(3, 3, Cells.APART, 6);
    }

    /** The same cubic with the cells smoothed as in the fit, for derivatives, which need more rows. */
    LocalSmoother sharedCubic() {
        return biweight(3, 3, Cells.AS_FITTED, 6);
    }

    /** The local quadratic whose residuals are nearly free of bias. */
    LocalSmoother quadratic() {
        return biweight(2, 2, Cells.AS_FITTED, 8);
    }

    /** The wide local average over all cells, which smooths squared residuals. */
    LocalSmoother pooledAverage() {
        return biweight(0, 4, Cells.POOLED, 30);
    }

    /** The fit's own window, widened until it holds a donor. */
    LocalSmoother widened() {
        return own.isCompact()
                ? smoother(own.order2(), smoother.degree(), (h, x) -> h, Cells.AS_FITTED, 1)
                : biweight(smoother.degree(), 1, Cells.AS_FITTED, 1);
    }

    private LocalSmoother biweight(int degree, double multiple, Cells cells, int neighbours) {
        double scale = multiple * Terms.convert(1, own.isSymmetric() ? own : Kernel.gaussian(), Kernel.biweight());
        ContinuousFamily family = Terms.continuousFamily(own);
        DoubleBinaryOperator width = (h, x) -> scale * (own.isSymmetric() ? h : family.standardDeviation(h, x));
        return smoother(Kernel.biweight(), degree, width, cells, neighbours);
    }

    /** Each window has the width given for the fit's bandwidth at x, or more if that holds too few neighbours. */
    private LocalSmoother smoother(
            Kernel continuous, int degree, DoubleBinaryOperator width, Cells cells, int neighbours) {
        List<Kernel> kernels = new ArrayList<>(smoother.kernel().kernels());
        double[] common = smoother.kernel().bandwidths();
        kernels.set(term, continuous);
        common[term] = 1;
        for (int discrete : cells == Cells.AS_FITTED ? new int[0] : Terms.discrete(kernels)) {
            common[discrete] = cells == Cells.POOLED
                    ? Terms.discreteFamily(kernels.get(discrete)).largestLambda()
                    : 0;
        }
        NeighbourSites sites = new NeighbourSites(job, ProductKernel.of(kernels, common), donors, donors, weight -> 1);
        // Each batch of resamples asks for the same queries again.
        Memo<Rows, Bandwidths> known = new Memo<>(2);
        return new LocalSmoother(
                new Donors(kernels, donors),
                degree,
                queries -> known.get(queries, () -> {
                    Bandwidths fitted = smoother.rule().at(job, queries, false);
                    double[] reach = sites.distances(queries, neighbours, false, false);
                    double[] widths = new double[reach.length];
                    Arrays.setAll(
                            widths,
                            q -> Math.max(
                                    MARGIN * reach[q],
                                    width.applyAsDouble(fitted.at(term, q), queries.column(term)[q])));
                    // Only tied rows at the edge of an asymmetric kernel's support have no width, and for them any will
                    // do.
                    Arrays.setAll(widths, q -> Math.max(1e-150, widths[q]));
                    return Bandwidths.of(common).withByQuery(term, widths);
                }));
    }
}
