package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.estimators.regression.bandwidth.SmootherChoice;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;
import org.kernfill.kernel.Kernel;

/**
 * Chen and Tang's (4.1): the fit less Theorem 1's bias, plus or minus an extreme-value quantile times the root of its
 * leading variance. The unknown curves in these come from the {@link Pilots}.
 */
public final class AsymptoticBand {
    /** Goes with every such band. */
    public static final Warning UNCALIBRATED = Code.UNCALIBRATED.warning(
            "The asymptotic band is not calibrated: it can cover far less or more often than its level, on any number"
                    + " of rows. Use the bootstrap band unless the aim is to follow the paper.");

    private static final double BIWEIGHT_VARIANCE = 1.0 / 7;

    private final Regression regression;
    private final Job job;
    private final SymmetricFamily.Integrals integrals;
    private final Responses observed;
    private final Pilots onObserved;
    private final LocalSmoother cubic;
    private final Donors allDonors;
    private final int term;

    private AsymptoticBand(Regression regression, SymmetricFamily.Integrals integrals) {
        this.regression = regression;
        this.integrals = integrals;
        job = regression.job();
        observed = regression.observed().sorted(regression.sample().kernels());
        onObserved = new Pilots(regression, observed.rows());
        cubic = onObserved.cubic();
        // Without imputations f is the observed rows' density, and the imputed estimator's formulas reduce to m_c's.
        allDonors = regression.hasImputations()
                ? new Donors(cubic.donors().kernels(), regression.sample().rows())
                : cubic.donors();
        term = Terms.continuous(regression.sample().kernels())[0];
    }

    public static BandLimits at(Regression regression, Rows queries, double level) {
        int term =
                SmootherChoice.onlyContinuousTerm(regression.sample(), "A simultaneous band", "use the pointwise band");
        if (regression.smoother().degree() != 0) {
            throw new InvalidInputException("The asymptotic band is for degree 0, not "
                    + regression.smoother().degree() + "; use the bootstrap band, or degree 0.");
        }
        Kernel kernel = regression.sample().kernels().get(term);
        if (!(Terms.family(kernel) instanceof SymmetricFamily family)
                || Double.isNaN(family.integrals().slopeRoughness())) {
            throw new InvalidInputException("The asymptotic band needs a differentiable symmetric kernel, not "
                    + kernel.name() + "; use the bootstrap band, or a kernel such as biweight.");
        }
        return new AsymptoticBand(regression, family.integrals()).limits(queries, level);
    }

    private double criticalValue(double level) {
        Donors all =
                new Donors(regression.sample().kernels(), regression.sample().rows());
        double range = all.high(term) - all.low(term);
        double bandwidth = regression.smoother().kernel().bandwidths()[term];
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

    private BandLimits limits(Rows queries, double level) {
        double critical = criticalValue(level);
        Bandwidths widths = cubic.bandwidths().apply(queries);
        Bandwidths fitted = regression.smoother().rule().at(job, queries, false);
        Cell own = new Cell(queries, widths);
        double[] observedBias = new double[queries.size()];
        double[] allBias = new double[queries.size()];
        addNeighbourBias(queries, own, widths, observedBias, allBias);
        LocalFits shared = onObserved.sharedCubic().fit(job, queries, LocalFit::withSlopes, observed.values());
        for (int q = 0; q < queries.size(); q++) {
            double spread = 0.5 * Math.pow(fitted.at(term, q), 2) * integrals.variance();
            observedBias[q] += spread * (shared.curvature()[q] + 2 * shared.slope(term)[q] * own.observed.logSlope[q]);
            allBias[q] += spread * (shared.curvature()[q] + 2 * shared.slope(term)[q] * own.all.logSlope[q]);
        }
        double[] variances = onObserved.pooledAverage().apply(job, queries, regression.squaredResiduals(observed))[0];
        // Masses are sums of row weights, and this turns them into effective counts.
        double inflation = Columns.sum(observed.rows().weights())
                / Weighted.effectiveSize(observed.rows().weights());
        BandLimits limits =
                new BandLimits(Columns.filled(queries.size(), Double.NaN), Columns.filled(queries.size(), Double.NaN));
        for (int q = 0; q < queries.size(); q++) {
            double all = own.all.mass[q];
            double seen = own.observed.mass[q] / all;
            double unseen = 1 - seen;
            if (seen > 0) {
                double variance = integrals.roughness() * seen
                        + 2 * integrals.twice() * unseen
                        + integrals.thrice() * unseen * unseen / seen;
                limits.center()[q] = own.fit[q] - unseen * observedBias[q] - allBias[q];
                limits.halfWidth()[q] = critical
                        * Math.sqrt(inflation / all * Math.max(0, variances[q]) * variance / fitted.at(term, q));
            }
        }
        return limits;
    }

    /** Adds the bias that comes from the cells that differ from the query's in one discrete covariate. */
    private void addNeighbourBias(Rows queries, Cell own, Bandwidths widths, double[] observedBias, double[] allBias) {
        double[] bandwidths = regression.smoother().kernel().bandwidths();
        for (int discrete : Terms.discrete(regression.sample().kernels())) {
            Kernel kernel = regression.sample().kernels().get(discrete);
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
        final CellDensity observed;
        final CellDensity all;

        Cell(Rows queries, Bandwidths widths) {
            fit = regression.fit(queries).byQuery();
            observed = new CellDensity(cubic.donors(), queries, widths);
            all = new CellDensity(allDonors, queries, widths);
        }
    }

    /** The density within a cell times the total row weight, and the derivative of its log. */
    private final class CellDensity {
        final double[] mass;
        final double[] logSlope;

        CellDensity(Donors donors, Rows queries, Bandwidths widths) {
            mass = new double[queries.size()];
            logSlope = new double[queries.size()];
            SumPlan plan = SumPlan.of(Pairs.between(queries, donors), 1, new double[0][], new int[0]);
            plan.run(job, widths, () -> (query, moments, logScale) -> {
                if (moments[0] > 0) {
                    mass[query] = moments[0] * Math.exp(logScale);
                    // The donors' mean offset is the kernel's variance times f′/f, to first order.
                    double width = widths.at(term, query);
                    logSlope[query] = moments[1] / moments[0] * plan.unit(term) / width / (BIWEIGHT_VARIANCE * width);
                }
            });
        }
    }
}
