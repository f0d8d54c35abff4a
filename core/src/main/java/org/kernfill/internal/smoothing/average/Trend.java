package org.kernfill.internal.smoothing.average;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.Projection;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * A global quadratic in the covariates, fitted to the observed rows. A missing row's donors lie to one side of it
 * wherever observed rows thin out, and the trend tells what that costs (Abadie and Imbens 2011).
 */
public final class Trend {
    private static final int ROWS_PER_COLUMN = 5;
    private static final int MOST_COLUMNS = 60;
    private static final int MOST_VALUES = 1 << 23;

    /** Squares and products stop growing this many standard deviations out, so that lone rows cannot rule them. */
    private static final double REACH = 3;

    private final Sample sample;
    private final List<double[]> columns = new ArrayList<>();
    private final double limit;

    /** Takes the numeric terms, each factor, the squares and the products in turn, as far as the rows allow. */
    public Trend(Sample sample) {
        this.sample = sample;
        Rows rows = sample.rows();
        limit = Math.min(
                Weighted.effectiveSize(Columns.gather(rows.weights(), sample.observed())) / ROWS_PER_COLUMN,
                Math.min(MOST_COLUMNS, Math.max(6, MOST_VALUES / rows.size())));
        columns.add(Columns.ones(rows.size()));
        List<double[]> numeric = IntStream.range(0, rows.termCount())
                .filter(term -> sample.kernels().get(term).levels() == 0)
                .mapToObj(term -> standardised(rows.column(term), rows.weights()))
                .toList();
        boolean linear = offer(numeric.size(), numeric.stream());
        for (int term = 0; term < rows.termCount(); term++) {
            double[] codes = rows.column(term);
            int levels = sample.kernels().get(term).levels();
            offer(
                    Math.max(0, levels - 1),
                    IntStream.range(1, levels)
                            .mapToObj(level -> Arrays.stream(codes)
                                    .map(code -> code == level ? 1 : 0)
                                    .toArray()));
        }
        List<double[]> bounded = numeric.stream()
                .map(column -> Arrays.stream(column)
                        .map(z -> Math.max(-REACH, Math.min(REACH, z)))
                        .toArray())
                .toList();
        int count = bounded.size();
        if (linear && offer(count, bounded.stream().map(column -> Columns.product(column, column)))) {
            offer(
                    count * (count - 1) / 2,
                    IntStream.range(0, count)
                            .boxed()
                            .flatMap(term -> bounded.stream()
                                    .limit(term)
                                    .map(other -> Columns.product(other, bounded.get(term)))));
        }
    }

    private boolean offer(int count, Stream<double[]> more) {
        boolean fits = columns.size() + count <= limit;
        if (fits) {
            more.forEach(columns::add);
        }
        return fits;
    }

    private static double[] standardised(double[] column, double[] weights) {
        double mean = Weighted.mean(column, weights);
        double deviation = Math.sqrt(Weighted.variance(column, weights));
        return Arrays.stream(column)
                .map(value -> deviation > 0 ? (value - mean) / deviation : 0)
                .toArray();
    }

    /** The number of coefficients. */
    public int size() {
        return columns.size();
    }

    /** Least squares on the observed rows under these weights, which are by donor. Its arrays are by row. */
    public Projection projection(Job job, double[] donorWeights) {
        return new Projection(job, columns.toArray(double[][]::new), byRow(donorWeights));
    }

    /** The fit of the response at every row. */
    public double[] fitted(Projection projection) {
        double[] response = byRow(Columns.gather(sample.response(), sample.observed()));
        return Columns.plus(response, -1, projection.residuals(response));
    }

    /** Values by donor as values by row, with 0 in the other rows. */
    public double[] byRow(double[] byDonor) {
        double[] values = new double[sample.size()];
        for (int donor = 0; donor < byDonor.length; donor++) {
            values[sample.observed()[donor]] = byDonor[donor];
        }
        return values;
    }
}
