package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.LocalPlanes;

/**
 * Local planes through the residuals of a global fit. In a large table each batch of queries meets its own random pool
 * of donors, so that the work is linear in the rows and the pools' errors average out. For one thread.
 */
final class ResidualPlanes {
    static final int POOL = 2048;

    /** With four donors to a query, the pools add less noise than the draws themselves have. */
    private static final int BATCH = POOL / 4;

    private final Job job;
    private final FilledRows table;
    private final double[] weights;
    private final double[][] residuals;
    private final List<Feature> slopes;
    private final int[] terms;

    /** The rows of positive weight, shuffled if they are more than one pool, and each row's place among them. */
    private final int[] donors;

    private final int[] places;
    private final LocalPlanes firstPool;

    ResidualPlanes(
            Job job,
            FilledRows table,
            double[] weights,
            double[][] residuals,
            List<Feature> slopes,
            int[] terms,
            RandomStream random) {
        this.job = job;
        this.table = table;
        this.weights = weights;
        this.residuals = residuals;
        this.slopes = slopes;
        this.terms = terms;
        donors = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        if (donors.length > POOL) {
            PermutationSampler.shuffle(random, donors);
        }
        places = Sorting.places(donors, weights.length);
        firstPool = pool(0);
    }

    /**
     * The planes at some queries, and donors drawn as rows of the table.
     *
     * @param ownRows each query's row of the table, which is no donor of its own
     */
    LocalPlanes.Fits at(FilledRows queries, int[] ownRows, double[] bandwidths, double[][] uniforms) {
        int count = ownRows.length;
        LocalPlanes.Fits all = new LocalPlanes.Fits(new double[count][][], new int[count][]);
        int batch = donors.length > POOL ? BATCH : count;
        for (int first = 0, start = 0; first < count; first += batch, start = (start + POOL) % donors.length) {
            int[] some = IntStream.range(first, Math.min(count, first + batch)).toArray();
            int offset = start;
            LocalPlanes.Fits fits = (start == 0 ? firstPool : pool(start))
                    .at(
                            job,
                            termsOf(queries, some, Columns.ones(some.length)),
                            Arrays.stream(some)
                                    .map(query -> placeInPool(ownRows[query], offset))
                                    .toArray(),
                            bandwidths,
                            Arrays.copyOfRange(uniforms, first, first + some.length));
            for (int i = 0; i < some.length; i++) {
                all.planes()[first + i] = fits.planes()[i];
                int[] drawn = fits.donors()[i];
                Arrays.setAll(drawn, draw -> donors[(offset + drawn[draw]) % donors.length]);
                all.donors()[first + i] = drawn;
            }
        }
        return all;
    }

    /** The height of a plane at one of some rows. */
    double height(double[] plane, FilledRows rows, int row) {
        double height = plane[0];
        for (int slope = 0; slope < slopes.size(); slope++) {
            height += plane[slope + 1] * rows.feature(slopes.get(slope))[row];
        }
        return height;
    }

    /** The rows that {@link #leaveOneOutError} scores: at most so many, and at most one pool. */
    int[] scoredRows(int most) {
        int[] pool = Arrays.copyOf(donors, Math.min(POOL, donors.length));
        return Columns.gather(pool, Sorting.evenlySpaced(pool.length, most));
    }

    /** The mean squared error, over all classes of a categorical target, when each row is left out of its planes. */
    double leaveOneOutError(int[] rows, double[] bandwidths, boolean categorical) {
        Rows queries = termsOf(table, rows, Columns.gather(weights, rows));
        double[][][] planes = firstPool
                .at(job, queries, Columns.gather(places, rows), bandwidths, new double[rows.length][0])
                .planes();
        double[] squares = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double reference = 0;
            for (int k = 0; k < residuals.length; k++) {
                double error = residuals[k][rows[i]] - height(planes[i][k], table, rows[i]);
                squares[i] += error * error;
                reference -= error;
            }
            squares[i] += categorical ? reference * reference : 0;
        }
        return Weighted.mean(squares, queries.weights());
    }

    private int placeInPool(int row, int start) {
        int place = Math.floorMod(places[row] - start, donors.length);
        return places[row] < 0 || place >= POOL ? -1 : place;
    }

    private LocalPlanes pool(int start) {
        int[] rows = new int[Math.min(POOL, donors.length)];
        Arrays.setAll(rows, i -> donors[(start + i) % donors.length]);
        boolean[] isFactor = new boolean[terms.length];
        for (int i = 0; i < terms.length; i++) {
            isFactor[i] = table.variable(terms[i]).isCategorical();
        }
        return new LocalPlanes(
                termsOf(table, rows, Columns.gather(weights, rows)),
                isFactor,
                slopes.stream()
                        .map(slope -> Columns.gather(table.feature(slope), rows))
                        .toArray(double[][]::new),
                Arrays.stream(residuals)
                        .map(column -> Columns.gather(column, rows))
                        .toArray(double[][]::new));
    }

    private Rows termsOf(FilledRows source, int[] rows, double[] rowWeights) {
        double[][] columns = new double[terms.length][];
        Arrays.setAll(columns, i -> Columns.gather(source.values(terms[i]), rows));
        return new Rows(columns, rowWeights);
    }
}
