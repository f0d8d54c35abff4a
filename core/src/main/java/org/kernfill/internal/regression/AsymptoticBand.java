package org.kernfill.internal.regression;

import java.util.Arrays;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;

/**
 * Chen and Tang's (4.1): the fit less Theorem 1's bias, plus or minus an extreme-value quantile times the root of its
 * leading variance. The unknown curves in these come from the {@link Pilots}.
 */
public final class AsymptoticBand {
    private static final double BIWEIGHT_VARIANCE = 1.0 / 7;

    private final Regression regression;
    private final Job job;
    private final KernelIntegrals integrals;
    private final Responses observed;
    private final Pilots onObserved;
    private final Pilots onAll;
    private final int term;

    private AsymptoticBand(Regression regression, KernelIntegrals integrals) {
        this.regression = regression;
        this.integrals = integrals;
        job = regression.job;
        observed = regression.observed().sorted(regression.sample.kernels());
        onObserved = new Pilots(regression.smoother, observed.rows());
        // Without imputations f is the observed rows' density, and the imputed estimator's formulas reduce to m_c's.
        Rows all = regression.sample.rows().select(regression.sample.rows().counted());
        onAll = regression.hasImputations()
                ? new Pilots(regression.smoother, all.select(Responses.order(regression.sample.kernels(), all)))
                : onObserved;
        term = onObserved.donors().term();
    }

    public static Limits at(Regression regression, Rows queries, double level) {
        int term = SmootherChoice.onlyContinuousTerm(regression.sample, "A band", "use standard errors");
        if (regression.smoother.degree() != 0) {
            throw new InvalidInputException("The asymptotic band is for degree 0, not " + regression.smoother.degree()
                    + "; use the bootstrap band, or degree 0.");
        }
        Kernel kernel = regression.sample.kernels().get(term);
        KernelIntegrals integrals = KernelIntegrals.of(kernel.name())
                .orElseThrow(
                        () -> new InvalidInputException("The asymptotic band needs a differentiable symmetric kernel,"
                                + " not " + kernel.name() + "; use the bootstrap band, or a kernel such as biweight."));
        return new AsymptoticBand(regression, integrals).limits(queries, level);
    }

    private double criticalValue(double level) {
        Rows rows = regression.sample.rows();
        double[] positions = Rows.gather(rows.column(term), rows.counted());
        double range = Arrays.stream(positions).max().orElseThrow()
                - Arrays.stream(positions).min().orElseThrow();
        double bandwidth = regression.smoother.kernel().bandwidths()[term];
        double root = Math.sqrt(-2 * Math.log(bandwidth / range));
        double shift = Math.log(Math.sqrt(integrals.slopeRoughness() / integrals.roughness()) / (2 * Math.PI));
        double critical = root + (shift - Math.log(-0.5 * Math.log(level))) / root;
        if (!(root > 0 && critical > 0)) {
            throw new InvalidInputException(
                    "The asymptotic band needs a bandwidth well below the covariate's range, but" + " they are "
                            + bandwidth + " and " + range + "; use the bootstrap band, or a smaller bandwidth.");
        }
        return critical;
    }

    private Limits limits(Rows queries, double level) {
        double critical = criticalValue(level);
        double[] widths = Rows.ones(queries.size());
        onObserved.cubic(queries).forEach(job, (window, query) -> widths[query] = window.width());
        Cell own = new Cell(queries, widths);
        double[] observedBias = new double[queries.size()];
        double[] allBias = new double[queries.size()];
        addNeighbourBias(queries, own, widths, observedBias, allBias);
        onObserved.sharedCubic(queries).forEach(job, (window, q) -> {
            double[] derivatives = window.derivatives(observed.values());
            double spread = 0.5 * Math.pow(bandwidth(queries, q), 2) * integrals.variance();
            observedBias[q] += spread * (derivatives[2] + 2 * derivatives[1] * own.observed.logSlope[q]);
            allBias[q] += spread * (derivatives[2] + 2 * derivatives[1] * own.all.logSlope[q]);
        });
        double[] variances = errorVariances(queries);
        double inflation = weightInflation();
        Limits limits = new Limits(Values.unknown(queries.size()), Values.unknown(queries.size()));
        for (int q = 0; q < queries.size(); q++) {
            double all = own.all.mass[q];
            double seen = own.observed.mass[q] / all;
            double unseen = 1 - seen;
            if (seen > 0) {
                double variance = integrals.roughness() * seen
                        + 2 * integrals.twice() * unseen
                        + integrals.thrice() * unseen * unseen / seen;
                limits.center()[q] = own.fit[q] - unseen * observedBias[q] - allBias[q];
                limits.halfWidth()[q] =
                        critical * Math.sqrt(inflation / all * variances[q] * variance / bandwidth(queries, q));
            }
        }
        return limits;
    }

    private double bandwidth(Rows queries, int query) {
        return regression.smoother.bandwidthAt(queries.column(term)[query]);
    }

    /** Masses are sums of row weights; Σw²/Σw turns them into effective counts (Kish). */
    private double weightInflation() {
        double[] weights = observed.rows().weights();
        double largest = Arrays.stream(weights).max().orElseThrow();
        return largest
                * observed.mean(Arrays.stream(weights).map(w -> w / largest).toArray());
    }

    private double[] errorVariances(Rows queries) {
        double[] squares = regression.squaredResiduals(observed).values();
        double[] variances = Values.unknown(queries.size());
        onObserved.pooledAverage(queries).forEach(job, (window, query) -> variances[query] = window.fit(squares));
        return variances;
    }

    /** Adds the bias that comes from the cells that differ from the query's in one discrete covariate. */
    private void addNeighbourBias(Rows queries, Cell own, double[] widths, double[] observedBias, double[] allBias) {
        double[] bandwidths = regression.smoother.kernel().bandwidths();
        for (int discrete : KernelFacts.discreteTerms(regression.sample.kernels())) {
            Kernel kernel = regression.sample.kernels().get(discrete);
            double[] column = observed.rows().column(discrete);
            for (int row :
                    bandwidths[discrete] > 0 ? Groups.of(column.length, column).firsts() : new int[0]) {
                Cell other = new Cell(atLevel(queries, discrete, column[row]), widths);
                for (int q = 0; q < queries.size(); q++) {
                    double level = queries.column(discrete)[q];
                    if (level != column[row] && !Double.isNaN(other.fit[q])) {
                        double pull =
                                kernel.weight(level, column[row], bandwidths[discrete]) * (other.fit[q] - own.fit[q]);
                        observedBias[q] += pull * other.observed.mass[q] / own.observed.mass[q];
                        allBias[q] += pull * other.all.mass[q] / own.all.mass[q];
                    }
                }
            }
        }
    }

    private static Rows atLevel(Rows queries, int discrete, double level) {
        double[][] columns = new double[queries.termCount()][];
        Arrays.setAll(columns, queries::column);
        columns[discrete] = new double[queries.size()];
        Arrays.fill(columns[discrete], level);
        return new Rows(columns, queries.weights());
    }

    /**
     * The fit and both densities in each query's cell. The fit stands in for the mean when cells are compared, because
     * a cubic within a thin cell is so noisy that the correction would swamp the band.
     */
    private final class Cell {
        final double[] fit;
        final Density observed;
        final Density all;

        Cell(Rows queries, double[] widths) {
            fit = regression.fit(queries).byQuery();
            observed = new Density(onObserved, queries, widths);
            all = new Density(onAll, queries, widths);
        }
    }

    /** The density within a cell times the total row weight, and the derivative of its log. */
    private final class Density {
        final double[] mass;
        final double[] logSlope;

        Density(Pilots pilots, Rows queries, double[] widths) {
            mass = new double[queries.size()];
            logSlope = new double[queries.size()];
            pilots.withinCell(queries, widths).forEach(job, (window, query) -> {
                mass[query] = window.mass();
                // The donors' mean offset is the kernel's variance times f′/f, to first order.
                logSlope[query] = window.meanOffset() / (BIWEIGHT_VARIANCE * window.width());
            });
        }
    }
}
