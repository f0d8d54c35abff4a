package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Weighted;

/** Chooses one column's model from its observed rows: the ridge, any products, and what to smooth over. */
public final class ModelChoice {
    /** A local plane's work grows with the square of its slopes, and its variance with their number. */
    private static final int MOST_SLOPES = 7;

    /** With fewer rows to a regressor than this, a global fit needs a ridge, and a plane fewer slopes. */
    private static final int ROWS_PER_REGRESSOR = 10;

    /** Every window holds a mass of 10, so with fewer rows than this none is local. */
    private static final int FEWEST_TO_SMOOTH = 20;

    /** An analysis averages away the noise of the draws but not their bias, so the best bandwidths go down one rung. */
    private static final double UNDERSMOOTHING = Math.sqrt(0.5);

    private static final int ROUGH_ROWS = 512;

    private final Job job;
    private final FilledRows table;
    private final int target;
    private final double[] weights;
    private final double rows;

    public ModelChoice(Job job, FilledRows table, int target) {
        this.job = job;
        this.table = table;
        this.target = target;
        weights = Chain.withMeanOne(table.variable(target).weights());
        rows = Weighted.effectiveSize(weights);
    }

    /** A global fit on all other columns, and nothing else. */
    ColumnModel plain() {
        return globalOnly(withRidge(regressors(-1)));
    }

    /**
     * The model for the table as it is filled now.
     *
     * @param response the named response, or −1; it gains products as the target, and is otherwise no regressor
     * @param isRough whether the model serves one cycle of the pilot only, and so may be found with less work
     */
    public ColumnModel choose(int response, boolean isRough, RandomStream random) {
        List<Feature> features = regressors(response);
        GlobalModel global = withRidge(features);
        if (features.isEmpty() || rows < FEWEST_TO_SMOOTH) {
            return globalOnly(global);
        }
        double[][] coefficients = global.fit(job, table, weights, new double[0][]);
        int most = (int) Math.min(MOST_SLOPES, rows / ROWS_PER_REGRESSOR);
        double[][] residuals = global.residuals(table, coefficients);
        if (target == response) {
            List<Feature> likeliest = new Screening(job, table, weights, residuals).strongest(features, most);
            global = global.withProducts(ProductChoice.of(job, table, global, likeliest, weights, residuals));
            coefficients = global.fit(job, table, weights, new double[0][]);
            residuals = global.residuals(table, coefficients);
        }
        Screening screening = new Screening(job, table, weights, residuals);
        List<Feature> slopes = screening.strongest(features, most);
        int[] terms = slopes.stream().mapToInt(Feature::variable).distinct().toArray();
        ResidualPlanes planes = new ResidualPlanes(job, table, weights, residuals, slopes, terms, random);
        int[] scored = planes.scoredRows(isRough ? ROUGH_ROWS : ResidualPlanes.POOL);
        boolean categorical = table.variable(target).isCategorical();
        double[] bandwidths = new LadderSearch(
                        terms.length,
                        widths -> planes.leaveOneOutError(scored, widths, categorical),
                        Weighted.effectiveSize(Columns.gather(weights, scored)),
                        features.size())
                .search(term -> screening.isWavy(terms[term]), isRough);
        int[] finite = IntStream.range(0, terms.length)
                .filter(term -> Double.isFinite(bandwidths[term]))
                .toArray();
        double[] narrowed = Arrays.stream(finite)
                .mapToDouble(term -> UNDERSMOOTHING * bandwidths[term])
                .toArray();
        return new ColumnModel(global, coefficients, slopes, Columns.gather(terms, finite), narrowed);
    }

    /** A constant column needs none. */
    private List<Feature> regressors(int leftOut) {
        return table.variable(target).featureCount() == 0 ? List.of() : table.featuresWithout(target, leftOut);
    }

    private ColumnModel globalOnly(GlobalModel global) {
        return new ColumnModel(
                global, global.fit(job, table, weights, new double[0][]), List.of(), new int[0], new double[0]);
    }

    private GlobalModel withRidge(List<Feature> features) {
        GlobalModel plain = new GlobalModel(target, features, List.of(), GlobalModel.LEAST_RIDGE, features.size() + 1);
        return features.size() * ROWS_PER_REGRESSOR <= rows ? plain : RidgeChoice.of(job, table, plain, weights);
    }
}
