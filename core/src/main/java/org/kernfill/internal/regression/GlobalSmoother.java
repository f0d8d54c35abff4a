package org.kernfill.internal.regression;

import org.kernfill.internal.smooth.LinearWeights;
import org.kernfill.internal.smooth.LocalFit;
import org.kernfill.internal.smooth.LocalFits;
import org.kernfill.internal.smooth.Scores;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The local fit with the same bandwidths for every query, on the engine's fast paths. */
public record GlobalSmoother(ProductKernel kernel, int degree) implements Smoother {
    @Override
    public double bandwidthAt(double x) {
        return kernel.bandwidths()[KernelFacts.continuousTerms(kernel.kernels())[0]];
    }

    @Override
    public Smoother average() {
        return new GlobalSmoother(kernel.order2(), 0);
    }

    @Override
    public Values fit(Job job, Rows queries, Rows donors, double[] response) {
        LocalFits fits = LocalFit.between(kernel.kernels(), degree, queries, donors, response)
                .fit(job, kernel.bandwidths());
        return new Values(fits.fitted(0), fits.empty(), fits.singular());
    }

    @Override
    public Values slope(Job job, Rows queries, Rows donors, double[] response, int term) {
        LocalFits fits = LocalFit.between(kernel.kernels(), degree, queries, donors, response)
                .withSlopes()
                .fit(job, kernel.bandwidths());
        return new Values(fits.slope(term), fits.empty(), fits.singular());
    }

    @Override
    public double[] leaveOneOut(Job job, Rows rows, double[] response) {
        return LocalFit.leaveOneOut(kernel.kernels(), degree, rows, response)
                .fit(job, kernel.bandwidths())
                .fitted(0);
    }

    @Override
    public void fitOwnRows(Job job, Rows sortedRows, double[] response, double[] fits, double[] leverages) {
        LocalFits own = LocalFit.between(kernel.kernels(), degree, sortedRows, sortedRows, response)
                .withLeverage()
                .fit(job, kernel.bandwidths());
        for (int row = 0; row < fits.length; row++) {
            fits[row] = own.fitted(0)[row];
            leverages[row] = Double.isNaN(fits[row])
                    ? 0
                    : own.leverage()[row] * sortedRows.weights()[row];
        }
    }

    @Override
    public void weights(Job job, Rows queries, Rows donors, RowVisitor visitor) {
        LinearWeights.forEach(job, kernel, degree, queries, donors, () -> (query, weights, from, to) -> {
            if (from < to) {
                visitor.visit(query, weights, from, to);
            }
        });
    }

    @Override
    public double score(Job job, Criterion criterion, Rows rows, double[] response) {
        return Scores.of(criterion, kernel.kernels(), degree, rows, response).exactScore(job, kernel.bandwidths());
    }
}
