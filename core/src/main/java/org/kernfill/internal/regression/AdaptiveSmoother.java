package org.kernfill.internal.regression;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.kernfill.internal.smooth.SortedDonors;
import org.kernfill.internal.smooth.VaryingWindows;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.Criterion;

/** The local fit whose one continuous bandwidth is the global one times a curve along the covariate. */
public record AdaptiveSmoother(ProductKernel kernel, int degree, BandwidthCurve curve) implements Smoother {
    @Override
    public double bandwidthAt(double x) {
        return curve.at(x);
    }

    @Override
    public Smoother average() {
        return new AdaptiveSmoother(kernel.order2(), 0, curve);
    }

    @Override
    public Values fit(Job job, Rows queries, Rows donors, double[] response) {
        Responses sorted = new Responses(donors, response).sorted(kernel.kernels());
        double[] fits = Values.unknown(queries.size());
        AtomicInteger singular = new AtomicInteger();
        windows(queries, sorted.rows()).forEach(job, (window, query) -> {
            fits[query] = window.fit(sorted.values());
            if (window.isSingular()) {
                singular.incrementAndGet();
            }
        });
        return Values.of(fits, singular.get());
    }

    /** The slope of the fit that keeps the query's own bandwidth. */
    @Override
    public Values slope(Job job, Rows queries, Rows donors, double[] response, int term) {
        Responses sorted = new Responses(donors, response).sorted(kernel.kernels());
        double[] slopes = new double[queries.size()];
        AtomicInteger singular = new AtomicInteger();
        job.forEach(slopes.length, query -> {
            double[] bandwidths = kernel.bandwidths();
            bandwidths[term] = curve.at(queries.column(term)[query]);
            Values one = new GlobalSmoother(ProductKernel.of(kernel.kernels(), bandwidths), degree)
                    .slope(
                            job.serial().quiet(),
                            queries.select(new int[] {query}),
                            sorted.rows(),
                            sorted.values(),
                            term);
            slopes[query] = one.byQuery()[0];
            singular.addAndGet(one.singular());
        });
        return Values.of(slopes, singular.get());
    }

    @Override
    public double[] leaveOneOut(Job job, Rows rows, double[] response) {
        int[] order = Responses.order(kernel.kernels(), rows);
        Responses sorted = new Responses(rows, response).select(order);
        double[] fits = Values.unknown(order.length);
        windows(sorted.rows(), sorted.rows())
                .forEachLeavingOut(job, (window, row) -> fits[order[row]] = window.fit(sorted.values()));
        return fits;
    }

    @Override
    public void fitOwnRows(Job job, Rows sortedRows, double[] response, double[] fits, double[] leverages) {
        Arrays.fill(fits, Double.NaN);
        Arrays.fill(leverages, 0);
        windows(sortedRows, sortedRows).forEach(job, (window, row) -> {
            fits[row] = window.fit(response);
            leverages[row] = window.from() <= row && row < window.to() ? window.weights()[row] : 0;
        });
    }

    @Override
    public void weights(Job job, Rows queries, Rows donors, RowVisitor visitor) {
        windows(queries, donors)
                .forEach(job, (window, query) -> visitor.visit(query, window.weights(), window.from(), window.to()));
    }

    @Override
    public double score(Job job, Criterion criterion, Rows rows, double[] response) {
        Responses observed = new Responses(rows, response).counted().sorted(kernel.kernels());
        return RowScores.of(job, this, criterion, observed).total();
    }

    private VaryingWindows windows(Rows queries, Rows sortedDonors) {
        double[] widths =
                queries.column(KernelFacts.continuousTerms(kernel.kernels())[0]).clone();
        for (int query = 0; query < widths.length; query++) {
            widths[query] = curve.at(widths[query]);
        }
        return new VaryingWindows(kernel, degree, queries, new SortedDonors(kernel.kernels(), sortedDonors), widths);
    }
}
