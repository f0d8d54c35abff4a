package org.kernfill.internal.estimators.regression.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Resamples;
import org.kernfill.internal.estimators.regression.FitDonors;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.estimators.regression.bandwidth.SmootherChoice;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Wilson;
import org.kernfill.internal.smoothing.linear.CorrectedSmoother;
import org.kernfill.internal.smoothing.linear.ExplicitWeights;
import org.kernfill.internal.smoothing.linear.FallbackSmoother;
import org.kernfill.internal.smoothing.linear.KeptWeights;
import org.kernfill.internal.smoothing.linear.LinearSmoother;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * The studentised bootstrap band, simultaneous over the queries of each cell. It is centred at L·Y, where
 * L = l + p − lP takes the bias that a local cubic pilot predicts out of the fit, so that L's standard error also
 * covers the error of that correction. Where the fit borrows across cells, so does a second pilot, which corrects L in
 * the same way: a thin cell's own rows cannot follow the curve through its gaps.
 */
public final class BootstrapBand {
    /** The fits of all resamples are kept if they fill no more than this share of the heap, and otherwise made twice. */
    private static final double KEPT_SHARE = 0.125;

    private final Job job;
    private final Rows queries;
    private final Groups cells;
    private final double[] response;
    private final FitDonors donors;
    private final LocalSmoother fit;
    private final LocalSmoother widened;

    /** The pilot within cells, and then the shared one if the fit borrows across them. */
    private final List<LocalSmoother> cubics;

    private final LinearSmoother corrected;
    /** Null for a response of zeros and ones, whose variance follows from its mean. */
    private final @Nullable ErrorVariances variances;

    private final SimulatedErrors errors;

    /** By cell and resample: the largest |L·e*|/se* over the cell's queries. */
    private final double[][] maxima;

    private BootstrapBand(Regression regression, Rows queries, Resamples resamples) {
        this.queries = queries;
        job = regression.job();
        cells = queries.cells(regression.sample().kernels());
        Responses observed = regression.observed().sorted(regression.sample().kernels());
        response = observed.values();
        Pilots pilots = new Pilots(regression, observed.rows());
        donors = regression.donors();
        fit = regression.smoother().on(job, observed.rows());
        widened = new Pilots(regression, donors.all()).widened();
        cubics = pilots.borrows() ? List.of(pilots.cubic(), pilots.sharedCubic()) : List.of(pilots.cubic());
        corrected = corrected(donors, LocalSmoother::on);
        variances = Wilson.isBinary(response) ? null : new ErrorVariances(job, pilots, observed);
        errors = variances == null
                ? new SimulatedErrors(job, resamples, Columns.ones(response.length))
                : new SimulatedErrors(job, resamples, variances.values(), variances.shape());
        maxima = new double[cells.count()][resamples.count()];
    }

    /** L on the rows or on sites, to which {@code move} takes each local fit. */
    private LinearSmoother corrected(FitDonors rows, BiFunction<LocalSmoother, Rows, LocalSmoother> move) {
        LinearSmoother smoother = rows.estimator(
                some -> move.apply(fit, some), last -> new FallbackSmoother(last, move.apply(widened, rows.all())));
        for (LocalSmoother cubic : cubics) {
            smoother = new CorrectedSmoother(smoother, move.apply(cubic, rows.observed()));
        }
        return smoother;
    }

    public static BandLimits at(Regression regression, Rows queries, double level, Resamples resamples) {
        Sample sample = regression.sample();
        SmootherChoice.onlyContinuousTerm(sample, "A simultaneous band", "use the pointwise band");
        int rank = (int) Math.ceil(level * (resamples.count() + 1.0) - 1e-9);
        if (rank > resamples.count()) {
            throw new InvalidInputException("A band at level " + level + " needs at least "
                    + (long) Math.ceil(level / (1 - level) - 1e-9) + " resamples, not " + resamples.count()
                    + "; raise the resamples or lower the level.");
        }
        BootstrapBand band = new BootstrapBand(regression, queries, resamples);
        boolean small = sample.observed().length + sample.missing().length <= SimulatedErrors.MOST_EXPLICIT_ROWS;
        boolean binary = band.variances == null;
        BandLimits limits;
        if (small) {
            limits = band.onFewRows();
        } else {
            limits = SimulatedErrors.isAvoidable(sample, queries) ? band.atFewQueries() : band.onSites();
        }
        Arrays.stream(band.maxima).forEach(Arrays::sort);
        return BandLimits.of(
                limits.center(),
                limits.halfWidth(),
                query -> band.maxima[band.cells.groupOf()[query]][Math.max(1, rank) - 1],
                binary);
    }

    /** A small sample has exact standard errors, and estimates the variances anew from each resample. */
    private BandLimits onFewRows() {
        BandLimits limits = new BandLimits(new double[queries.size()], new double[queries.size()]);
        errors.inBatches(queries.size(), (first, draws) -> {
            double[][] estimates = variances == null ? new double[0][] : variances.of(draws);
            double[][] found = ExplicitWeights.products(
                    job, corrected, queries, after(response, draws), after(errors.variances(), estimates));
            double[] squares = found[draws.length + 1];
            Arrays.setAll(limits.center(), query -> found[0][query]);
            Arrays.setAll(limits.halfWidth(), query -> Math.sqrt(squares[query]));
            for (int k = 0; k < draws.length; k++) {
                double[] own = variances == null ? squares : found[draws.length + 2 + k];
                raise(first + k, cells.groupOf(), found[1 + k], own, squares);
            }
        });
        return limits;
    }

    private static double[][] after(double[] first, double[][] rest) {
        return Stream.concat(Stream.of(first), Arrays.stream(rest)).toArray(double[][]::new);
    }

    /** The weights of a few queries are kept, and give exact standard errors and the fits of all resamples. */
    private BandLimits atFewQueries() {
        KeptWeights weights = new KeptWeights(job, corrected, queries);
        double[] centres = Arrays.copyOf(weights.apply(job, response)[0], queries.size());
        double[] squares = weights.sumsOfSquares(errors.variances());
        errors.inBatches(queries.size(), (first, draws) -> {
            double[][] fits = weights.apply(job, draws);
            for (int k = 0; k < draws.length; k++) {
                raise(first + k, cells.groupOf(), fits[k], squares, squares);
            }
        });
        return new BandLimits(centres, Arrays.stream(squares).map(Math::sqrt).toArray());
    }

    /** At many queries the resamples are fitted on merged donors and at knots, and the standard errors are their spread. */
    private BandLimits onSites() {
        MergedDonors merged = new MergedDonors(
                job.quiet(), donors, queries, List.of(fit, cubics.get(0)), List.of(fit.on(donors.all()), widened));
        Knots knots = new Knots(queries.column(fit.donors().continuous[0]), cells, merged.queryPatches);
        Rows points = queries.select(knots.queries);
        int[] cellOf = Columns.gather(cells.groupOf(), knots.queries);
        LinearSmoother smoother = corrected(merged.sites, LocalSmoother::forNoiseOn);

        boolean keeps =
                (double) Double.BYTES * points.size() * errors.resamples().count()
                        <= KEPT_SHARE * Runtime.getRuntime().maxMemory();
        List<double[]> kept = new ArrayList<>();
        double[] atKnots = new double[points.size()];
        errors.inBatches(merged, points.size(), (first, draws) -> {
            double[][] fits = smoother.apply(job.quiet(), points, draws);
            errors.addSquares(fits, atKnots);
            kept.addAll(keeps ? Arrays.asList(fits) : List.of());
        });
        errors.markUnknown(corrected, points, atKnots);
        Resamples.Batches raiser = (first, fits) -> {
            for (int k = 0; k < fits.length; k++) {
                raise(first + k, cellOf, fits[k], atKnots, atKnots);
            }
        };
        if (keeps) {
            raiser.accept(0, kept.toArray(double[][]::new));
        } else {
            errors.inBatches(
                    merged,
                    points.size(),
                    (first, draws) -> raiser.accept(first, smoother.apply(job.quiet(), points, draws)));
        }
        return new BandLimits(
                corrected.apply(job, queries, response)[0],
                knots.interpolate(Arrays.stream(atKnots).map(Math::sqrt).toArray()));
    }

    /** Only the points whose own spread is positive have a band, and so count. */
    private void raise(int resample, int[] cellOf, double[] fits, double[] squaredErrors, double[] spreads) {
        for (int point = 0; point < cellOf.length; point++) {
            double statistic = Math.abs(fits[point]) / Math.sqrt(squaredErrors[point]);
            double[] cell = maxima[cellOf[point]];
            cell[resample] = spreads[point] > 0 && statistic > cell[resample] ? statistic : cell[resample];
        }
    }
}
