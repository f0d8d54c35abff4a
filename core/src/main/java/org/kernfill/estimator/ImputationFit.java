package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.average.DonorDraws;
import org.kernfill.internal.smoothing.average.NormalisedWeights;
import org.kernfill.internal.smoothing.average.ObservedDonors;
import org.kernfill.internal.smoothing.average.PointMeans;
import org.kernfill.internal.smoothing.average.SparseRule;
import org.kernfill.internal.smoothing.average.TrendShift;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.sample.Sample;

/** The result of {@link KernelImputation}. A row of weight zero lends nothing, but its own gap is filled. */
@SuppressWarnings("serial") // written as a SerialForm
public final class ImputationFit extends Fit {
    /** Where a row's value comes from. */
    public enum Status {
        /** The response was there. */
        OBSERVED,
        /** The kernel-weighted mean of the observed responses. */
        IMPUTED,
        /** The window was empty, so the mean of the nearest observed rows. */
        FALLBACK,
        /** The row lacks a covariate and was not used. */
        DROPPED
    }

    /** Probabilities closer than this differ by rounding. */
    private static final double TIED = 1e-9;

    private final transient ObservedDonors donors;
    private final transient int[] gaps;
    private final transient double[] imputed;
    private final transient int[] fallbackGaps;
    private final transient long seed;
    private final transient Lazy<Predictor> predictor;

    private ImputationFit(DonorSetup setup, int[] gaps, NormalisedWeights windows, long seed) {
        super(setup.basis(windows.warnings()));
        this.donors = setup.donors;
        this.gaps = gaps;
        this.imputed = windows.meanResponse();
        this.fallbackGaps = windows.sparse();
        this.seed = seed;
        predictor = new Lazy<>(() ->
                new Predictor(this, new PointMeans(setup.donors, setup.donors.response(), SparseRule.NONE)::function));
    }

    static ImputationFit of(Sample sample, DonorSetup setup, long seed) {
        int[] gaps = Columns.where(sample.size(), row -> !sample.isComplete(row));
        NormalisedWeights windows =
                NormalisedWeights.at(setup.donors, sample.rows().select(gaps), SparseRule.NONE);
        return new ImputationFit(setup, gaps, windows, seed);
    }

    @Override
    public KernelImputation recipe() {
        return (KernelImputation) super.recipe();
    }

    /** Returns the fit for one of {@link #responseLevels()} at the same bandwidths, so that the levels' results add up. */
    public ImputationFit forLevel(String level) {
        return refit(recipe().withCountedLevel(level));
    }

    /** Returns the response with its gaps filled, on the formula's scale. */
    public double[] values() {
        double[] values = sample().expand(sample().response());
        for (int gap = 0; gap < gaps.length; gap++) {
            values[sample().tableRow(gaps[gap])] = imputed[gap];
        }
        return values;
    }

    /**
     * Returns a categorical response with the likeliest level in each gap; of equally likely ones, the first. That
     * overstates common levels, so for an analysis use {@link #draws}.
     */
    public Column likeliestLevels() {
        double[] highest = new double[sample().tableRows()];
        int[] likeliest = new int[highest.length];
        Arrays.fill(likeliest, -1);
        for (int level = 0; level < responseLevels().size(); level++) {
            double[] probabilities = forLevel(responseLevels().get(level)).values();
            for (int row = 0; row < highest.length; row++) {
                if (probabilities[row] > highest[row] + TIED) {
                    highest[row] = probabilities[row];
                    likeliest[row] = level;
                }
            }
        }
        return sample().fillLevels(row -> likeliest[row]);
    }

    /** Returns the source of each of {@link #values()}. */
    public List<Status> status() {
        Status[] status = new Status[sample().tableRows()];
        Arrays.fill(status, Status.DROPPED);
        for (int row = 0; row < sample().size(); row++) {
            status[sample().tableRow(row)] = sample().isComplete(row) ? Status.OBSERVED : Status.IMPUTED;
        }
        for (int gap : fallbackGaps) {
            status[sample().tableRow(gaps[gap])] = Status.FALLBACK;
        }
        return List.of(status);
    }

    /**
     * Returns the number of rows whose status is {@link Status#FALLBACK}, those of weight zero included. The warning
     * gives the same count.
     */
    public int fallbacks() {
        return fallbackGaps.length;
    }

    /** Returns the value that would be imputed at each row of another table, fallback included. */
    public Prediction predict(Table at) {
        return predict(at, predictor, this::predictBatch);
    }

    private Prediction predictBatch(Table at) {
        Queries queries = queries(at);
        NormalisedWeights windows = NormalisedWeights.at(donors, queries.rows(), SparseRule.NONE);
        return new Prediction(queries.expand(windows.meanResponse()), join(queries.warnings(), windows.warnings()));
    }

    /** As {@link #predict(Table)}, with one array for each covariate. */
    public Prediction predict(double[]... covariates) {
        return predict(table(covariates));
    }

    /** Returns the value at one point, as {@link Predictor#predict(double, double...)} of {@link #predictor()} does. */
    public double predict(double first, double... others) {
        return predictor().predict(first, others);
    }

    /** Returns this fit made ready for single points. The first call builds that, and the fit keeps it. */
    public Predictor predictor() {
        return predictor.getOnce();
    }

    /**
     * Draws completed copies of the response. Each copy gives the observed rows Bayesian-bootstrap weights, then draws
     * every missing value from them in proportion to W. If the bandwidths were searched, the weights vary more where windows are
     * small, and the value then moves along a
     * global trend from its donor to its gap, to the nearest observed value. Asking for more copies leaves the earlier ones as they were.
     */
    public MultipleImputation draws(int copies) {
        if (copies < 1) {
            throw new InvalidInputException("The number of draws is " + copies + "; expected 1 or more, such as 20.");
        }
        Option.checkLimit("draws", copies);
        boolean searched = search().isPresent() && gaps.length > 0;
        Rows queries = sample().rows().select(gaps);
        TrendShift shift =
                new TrendShift(donors, gaps, searched && responseLevels().isEmpty());
        double concentration = searched ? DonorDraws.concentrationFor(donors, queries) : 1;
        DonorDraws draws = new DonorDraws(donors, queries, copies, seed, concentration, shift::apply);
        return new MultipleImputation(sample(), gaps, draws, copies, join(draws.warnings(), shift.warnings()));
    }
}
