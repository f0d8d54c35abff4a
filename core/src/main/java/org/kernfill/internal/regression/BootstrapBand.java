package org.kernfill.internal.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.smooth.SortedDonors;
import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.Job;
import org.kernfill.internal.sums.Products;
import org.kernfill.internal.sums.Rows;

/**
 * The studentised bootstrap band, simultaneous over the queries of each cell. It is centred at L·Y, where
 * L = l + p − lP takes the bias that a local cubic pilot predicts out of the fit, so that L's standard error also
 * covers the error of that correction.
 */
public final class BootstrapBand {
    /** Resamples go in batches, so that memory does not grow with their number. */
    private static final int BATCH = 1024;

    private final Regression regression;
    private final Job serial;
    private final RegressionWeights weights;
    private final Pilots pilots;
    private final ErrorVariances variances;
    private final double[] deviations;
    private final long seed;

    private BootstrapBand(Regression regression, long seed) {
        this.regression = regression;
        this.seed = seed;
        serial = regression.job.serial().quiet();
        weights = new RegressionWeights(regression);
        pilots = new Pilots(regression.smoother, weights.observed.rows());
        variances = new ErrorVariances(regression.job, pilots, weights.observed);
        deviations = Arrays.stream(variances.values())
                .map(variance -> variance > 0 ? Math.sqrt(variance) : 0)
                .toArray();
    }

    public static Limits at(Regression regression, Rows queries, double level, int resamples, long seed) {
        SmootherChoice.onlyContinuousTerm(regression.sample, "A band", "use standard errors");
        int rank = (int) Math.ceil(level * (resamples + 1.0) - 1e-9);
        if (rank > resamples) {
            throw new InvalidInputException("A band at level " + level + " needs at least "
                    + (long) Math.ceil(level / (1 - level) - 1e-9) + " resamples, not " + resamples
                    + "; raise the resamples or lower the level.");
        }
        return new BootstrapBand(regression, seed).limits(queries, resamples, Math.max(1, rank));
    }

    private Limits limits(Rows queries, int resamples, int rank) {
        Groups cells = SortedDonors.cellsOf(regression.sample.kernels(), queries);
        Limits limits = new Limits(Values.unknown(queries.size()), Values.unknown(queries.size()));
        double[][] maxima = new double[cells.count()][resamples];
        for (int first = 0; first < resamples; first += BATCH) {
            Batch batch = new Batch(first, Math.min(BATCH, resamples - first));
            weights.forEachBlock(queries, true, (plain, members) -> {
                WeightBlock block = corrected(plain);
                double[] errors = new double[members.length];
                for (int i = 0; i < members.length; i++) {
                    if (block.known[i]) {
                        errors[i] = WeightBlock.standardError(block.rows[i], block.from, block.to, variances.values());
                        limits.center()[members[i]] = fit(block, i);
                        limits.halfWidth()[members[i]] = errors[i];
                    }
                }
                double[][] statistics = batch.statistics(block, errors);
                for (int i = 0; i < members.length; i++) {
                    if (errors[i] > 0) {
                        raise(maxima[cells.groupOf()[members[i]]], batch.first, statistics[i]);
                    }
                }
            });
        }
        for (double[] cell : maxima) {
            Arrays.sort(cell);
        }
        for (int query = 0; query < queries.size(); query++) {
            limits.halfWidth()[query] *= maxima[cells.groupOf()[query]][rank - 1];
        }
        return limits;
    }

    /** A maximum is the same in any order, so threads may take turns as they come. */
    private synchronized void raise(double[] maxima, int first, double[] statistics) {
        for (int i = 0; i < statistics.length; i++) {
            if (statistics[i] > maxima[first + i]) {
                maxima[first + i] = statistics[i];
            }
        }
    }

    private double fit(WeightBlock block, int query) {
        double sum = 0;
        for (int donor = block.from; donor < block.to; donor++) {
            sum += block.rows[query][donor] * weights.observed.values()[donor];
        }
        return sum;
    }

    /** L = p + l − lP; unknown where the query's own cell has no observed row. */
    private WeightBlock corrected(WeightBlock plain) {
        WeightBlock block = new WeightBlock(plain.points, weights.observed.size());
        pilots.cubic(plain.points)
                .forEach(serial, (window, query) -> block.set(query, window.weights(), window.from(), window.to()));
        block.cover(plain.from, plain.to);
        for (int query = 0; query < block.size(); query++) {
            block.known[query] &= plain.known[query];
            WeightBlock.add(block.rows[query], 1, plain.rows[query], plain.from, plain.to);
        }
        int[] support = plain.support();
        pilots.cubic(weights.observed.rows().select(support))
                .forEach(
                        serial,
                        (window, i) ->
                                block.addThrough(plain, support[i], -1, window.weights(), window.from(), window.to()));
        return block;
    }

    /** Some of the resamples. A small sample keeps their errors and estimates the variances anew from each. */
    private final class Batch {
        private final int first;
        private final int size;
        private final double @Nullable [][] errors;
        private final double @Nullable [][] errorVariances;

        Batch(int first, int size) {
            this.first = first;
            this.size = size;
            errors = regression.isLarge() ? null : draw(0, deviations.length);
            errorVariances = errors == null ? null : variances.of(errors);
        }

        private double[][] draw(int firstRow, int rows) {
            double[][] draws = new double[size][];
            for (int resample = 0; resample < size; resample++) {
                draws[resample] = NormalDraws.of(seed, first + resample, firstRow, rows);
                for (int row = 0; row < rows; row++) {
                    draws[resample][row] *= deviations[firstRow + row];
                }
            }
            return draws;
        }

        /** |L·e*|/se* by query and resample. */
        double[][] statistics(WeightBlock block, double[] standardErrors) {
            double[][] fits = new double[block.size()][size];
            if (block.from >= block.to) {
                return fits;
            }
            if (errors == null || errorVariances == null) {
                drawAndFit(block, fits);
                for (int query = 0; query < fits.length; query++) {
                    for (int resample = 0; resample < size; resample++) {
                        fits[query][resample] = Math.abs(fits[query][resample]) / standardErrors[query];
                    }
                }
                return fits;
            }
            Products.multiply(serial, block.rows, errors, block.from, block.to, fits);
            for (double[] row : block.rows) {
                for (int donor = block.from; donor < block.to; donor++) {
                    row[donor] *= row[donor];
                }
            }
            double[][] squaredErrors = new double[block.size()][size];
            Products.multiply(serial, block.rows, errorVariances, block.from, block.to, squaredErrors);
            for (int query = 0; query < fits.length; query++) {
                for (int resample = 0; resample < size; resample++) {
                    fits[query][resample] = Math.abs(fits[query][resample]) / Math.sqrt(squaredErrors[query][resample]);
                }
            }
            return fits;
        }

        /** Adds up L·e* over runs of rows, whose errors are drawn again for each block and never kept. */
        private void drawAndFit(WeightBlock block, double[][] fits) {
            double[][] run = new double[block.size()][NormalDraws.RUN];
            double[][] parts = new double[block.size()][size];
            for (int start = block.from - block.from % NormalDraws.RUN; start < block.to; start += NormalDraws.RUN) {
                serial.checkInterrupt();
                int rows = Math.min(NormalDraws.RUN, block.to - start);
                for (int query = 0; query < run.length; query++) {
                    System.arraycopy(block.rows[query], start, run[query], 0, rows);
                }
                Products.multiply(serial, run, draw(start, rows), 0, rows, parts);
                for (int query = 0; query < run.length; query++) {
                    WeightBlock.add(fits[query], 1, parts[query], 0, size);
                }
            }
        }
    }
}
