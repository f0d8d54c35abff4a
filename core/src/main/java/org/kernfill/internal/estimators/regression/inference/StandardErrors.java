package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.estimators.regression.FitDonors;
import org.kernfill.internal.estimators.regression.QueryResults;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.linear.ExplicitWeights;
import org.kernfill.internal.smoothing.linear.ImputedAverages;
import org.kernfill.internal.smoothing.linear.LinearSmoother;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.Centres;
import org.kernfill.kernel.ProductKernel;

/** se² = Σ l² s², with the regression's weights l on the observed responses and smoothed error variances s². */
public final class StandardErrors {
    private final Regression regression;
    private final Job job;
    private final Resamples resamples;
    private final LocalSmoother completeCase;
    private final FitDonors donors;
    private final LinearSmoother estimator;
    private final double[] variances;

    public StandardErrors(Regression regression, Resamples resamples) {
        this.regression = regression;
        this.resamples = resamples;
        job = regression.job();
        Responses observed = regression.observed().sorted(regression.sample().kernels());
        completeCase = regression.smoother().on(job, observed.rows());
        donors = regression.donors();
        estimator = donors.estimator(completeCase::on, last -> last);
        variances = completeCase.donors().continuous.length == 1
                ? new ErrorVariances(job, new Pilots(regression, observed.rows()), observed).values()
                : averagedResiduals(regression, observed);
    }

    private static double[] averagedResiduals(Regression regression, Responses observed) {
        double[] squares = regression.squaredResiduals(observed);
        double[] averages = regression
                .averageOfSquares(observed.rows(), observed.rows(), squares)
                .byQuery();
        // An asymmetric kernel can leave a row out of its own window; its own residual is then all there is.
        Arrays.setAll(averages, row -> Double.isNaN(averages[row]) ? squares[row] : averages[row]);
        return averages;
    }

    /** NaN in an empty window, and where an error variance that counts is unknown. */
    public QueryResults at(Rows queries) {
        double[] squares;
        if (!regression.hasImputations()) {
            squares = completeCase.linearWeights(job, queries).sumsOfSquares(variances);
        } else if (SimulatedErrors.isAvoidable(regression.sample(), queries)) {
            squares = ExplicitWeights.sumsOfSquares(job, estimator, queries, variances);
        } else {
            squares = bySimulation(queries);
        }
        int empty = Double.isNaN(Columns.sum(squares)) ? regression.fit(queries).empty() : 0;
        return new QueryResults(Arrays.stream(squares).map(Math::sqrt).toArray(), empty, 0);
    }

    /**
     * The imputed fit's squared weights are no kernel sum, but those of the complete-case fit are. The two fits of the
     * same errors are so alike that the ratio of their mean squares has far less noise than either. That ratio changes
     * slowly, so it is found once for each patch of queries, on merged donors.
     */
    private double[] bySimulation(Rows queries) {
        MergedDonors merged = new MergedDonors(
                job.quiet(), donors, queries, List.of(completeCase), List.of(completeCase.on(donors.all())));
        Rows centres = Centres.of(queries.withWeights(Columns.ones(queries.size())), merged.queryPatches);
        BinaryOperator<double[][]> imputing = imputing(merged.sites, centres);
        LinearSmoother plain = completeCase.forNoiseOn(merged.sites.observed());
        double[] imputed = new double[centres.size()];
        double[] complete = new double[centres.size()];
        SimulatedErrors errors = new SimulatedErrors(job, resamples, variances);
        errors.inBatches(merged, centres.size(), (first, draws) -> {
            double[][] fits = plain.apply(job.quiet(), centres, draws);
            errors.addSquares(fits, complete);
            errors.addSquares(imputing.apply(draws, fits), imputed);
        });
        double[] squares = completeCase.linearWeights(job, queries).sumsOfSquares(variances);
        int[] lacking = Columns.where(squares.length, query -> Double.isNaN(squares[query]));
        for (int query = 0; query < squares.length; query++) {
            int patch = merged.queryPatches.groupOf()[query];
            boolean compared = squares[query] > 0 && complete[patch] > 0;
            squares[query] = imputed[patch] * (compared ? squares[query] / complete[patch] : 1);
        }
        // The corner of an empty window may hold a site, though it holds none of that site's rows.
        double[] fits = regression.fit(queries.select(lacking)).byQuery();
        for (int i = 0; i < lacking.length; i++) {
            squares[lacking[i]] = Double.isNaN(fits[i]) ? Double.NaN : squares[lacking[i]];
        }
        errors.markUnknown(estimator, queries, squares);
        return squares;
    }

    /** Gives the imputed fits from the errors and their complete-case fits, which it may overwrite. */
    private BinaryOperator<double[][]> imputing(FitDonors sites, Rows queries) {
        Job quiet = job.quiet();
        ProductKernel kernel = regression.smoother().kernel();
        if (completeCase.degree() == 0 && kernel.equals(kernel.order2())) {
            return new ImputedAverages(quiet, completeCase, sites.all(), sites.observedPlace(), queries)::of;
        }
        LinearSmoother whole = sites.estimator(completeCase::forNoiseOn, last -> last);
        return (errors, complete) -> whole.apply(quiet, queries, errors);
    }
}
