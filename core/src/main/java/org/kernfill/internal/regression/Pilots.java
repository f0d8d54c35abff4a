package org.kernfill.internal.regression;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.smooth.SortedDonors;
import org.kernfill.internal.smooth.VaryingWindows;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The auxiliary fits behind standard errors and bands. Their widths were calibrated by simulation under the biweight
 * kernel, so they use that kernel, with the fit's own bandwidth converted to it.
 */
final class Pilots {
    private static final Kernel BIWEIGHT = Kernel.biweight();

    private final Smoother smoother;
    private final SortedDonors donors;
    private final Kernel own;

    Pilots(Smoother smoother, SortedDonors donors) {
        this.smoother = smoother;
        this.donors = donors;
        own = smoother.kernel().kernels().get(donors.term());
    }

    Pilots(Smoother smoother, Rows sortedDonors) {
        this(smoother, new SortedDonors(smoother.kernel().kernels(), sortedDonors));
    }

    SortedDonors donors() {
        return donors;
    }

    /** The local cubic within the query's own cell, which estimates the fit's bias. */
    VaryingWindows cubic(Rows queries) {
        return windows(3, queries, 3, Cells.APART).reaching(6);
    }

    /** The same cubic with the cells smoothed as in the fit, for derivatives, which need more rows. */
    VaryingWindows sharedCubic(Rows queries) {
        return windows(3, queries, 3, Cells.AS_FITTED).reaching(6);
    }

    /** The local quadratic whose residuals are nearly free of bias. */
    VaryingWindows quadratic(Rows queries) {
        return windows(2, queries, 2, Cells.AS_FITTED).reaching(8);
    }

    /** The wide local average over all cells, which smooths squared residuals. */
    VaryingWindows pooledAverage(Rows queries) {
        return windows(0, queries, 4, Cells.POOLED).reaching(30);
    }

    /** Windows of given widths within the query's own cell, whose masses estimate a density. */
    VaryingWindows withinCell(Rows queries, double[] widths) {
        return new VaryingWindows(kernel(BIWEIGHT, Cells.APART), 0, queries, donors, widths);
    }

    /** The fit's own window, widened until it holds a donor. */
    VaryingWindows widened(Rows queries) {
        if (!own.isCompact()) {
            return windows(smoother.degree(), queries, 1, Cells.AS_FITTED).reaching(1);
        }
        double[] widths = queries.column(donors.term()).clone();
        for (int query = 0; query < widths.length; query++) {
            widths[query] = smoother.bandwidthAt(widths[query]);
        }
        return new VaryingWindows(kernel(own.order2(), Cells.AS_FITTED), smoother.degree(), queries, donors, widths)
                .reaching(1);
    }

    private enum Cells {
        APART,
        AS_FITTED,
        POOLED
    }

    private VaryingWindows windows(int degree, Rows queries, double multiple, Cells cells) {
        double scale = multiple * KernelFacts.convert(1, own.isSymmetric() ? own : Kernel.gaussian(), BIWEIGHT);
        double[] widths = new double[queries.size()];
        for (int query = 0; query < widths.length; query++) {
            double x = queries.column(donors.term())[query];
            double bandwidth = smoother.bandwidthAt(x);
            widths[query] = scale * (own.isSymmetric() ? bandwidth : KernelFacts.standardDeviation(own, bandwidth, x));
        }
        return new VaryingWindows(kernel(BIWEIGHT, cells), degree, queries, donors, widths);
    }

    private ProductKernel kernel(Kernel continuous, Cells cells) {
        List<Kernel> kernels = new ArrayList<>(smoother.kernel().kernels());
        double[] bandwidths = smoother.kernel().bandwidths();
        kernels.set(donors.term(), continuous);
        if (cells != Cells.AS_FITTED) {
            for (int term : KernelFacts.discreteTerms(kernels)) {
                bandwidths[term] = cells == Cells.POOLED ? KernelFacts.largestLambda(kernels.get(term)) : 0;
            }
        }
        return ProductKernel.of(kernels, bandwidths);
    }
}
