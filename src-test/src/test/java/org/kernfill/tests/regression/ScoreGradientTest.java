package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.density.Likelihood;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.smoothing.score.Scores;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.SumOfSquares;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Criterion;

class ScoreGradientTest {
    @ParameterizedTest
    @CsvSource({
        "0, gaussian gaussian gaussian factor ordered",
        "0, gaussian gaussian gaussian gaussian",
        "0, factor ordered",
        "0, factor gaussian ordered",
        "1, gaussian factor",
        "1, gaussian gaussian",
        "1, gaussian gamma gaussian ordered",
        "2, beta gaussian factor",
        "0, gamma-cls inverse-gaussian gamma-modified"
    })
    void agreesWithDifferencesOfTheScore(int degree, String names) {
        Random random = new Random(3);
        int count = 530;
        List<Kernel> kernels = new ArrayList<>();
        for (String name : names.split(" ", -1)) {
            kernels.add(
                    name.equals("factor")
                            ? Kernel.factor(3)
                            : name.equals("ordered") ? Kernel.ordered() : Kernel.named(name));
        }
        double[][] columns = new double[kernels.size()][count];
        double[] bandwidths = new double[kernels.size()];
        double[] response = new double[count];
        for (int term = 0; term < columns.length; term++) {
            bandwidths[term] = 0.15 + 0.05 * term;
            for (int row = 0; row < count; row++) {
                columns[term][row] = kernels.get(term).isDiscrete() ? random.nextInt(3) : random.nextDouble();
                response[row] += Math.sin(5 * columns[term][row]) + 0.2 * random.nextGaussian();
            }
        }
        Rows rows = new Rows(columns, random.doubles(count, 0.5, 2).toArray());
        SumOfSquares objective = (SumOfSquares) Scores.of(Criterion.CV, kernels, degree, rows, response);
        for (String path : List.of("dense", "tree", "grid")) {
            check(objective, path, kernels, bandwidths);
            checkLikelihood(rows, path, kernels, bandwidths);
        }
    }

    private static void checkLikelihood(Rows rows, String path, List<Kernel> kernels, double[] bandwidths) {
        Job job = Forced.on(new Job(Job.Mode.SCALAR, Runnable::run, 1, null), path);
        Objective likelihood = Likelihood.of(
                kernels.stream()
                        .map(kernel -> kernel.isDiscrete() ? Kernel.factor(3) : kernel)
                        .toList(),
                rows,
                Sorting.identity(rows.size()));
        double[][] found = likelihood.differentiate(job, bandwidths);
        for (int term = 0; term < bandwidths.length; term++) {
            assertEquals(
                    difference(likelihood, job, kernels, bandwidths, term),
                    Columns.sum(found[term]),
                    1e-5,
                    path + ", term " + term);
        }
    }

    private static double difference(
            Objective objective, Job job, List<Kernel> kernels, double[] bandwidths, int term) {
        double step = 1e-4;
        double[] up = bandwidths.clone();
        double[] down = bandwidths.clone();
        boolean discrete = kernels.get(term).isDiscrete();
        up[term] = discrete ? up[term] + step : up[term] * Math.exp(step);
        down[term] = discrete ? down[term] - step : down[term] * Math.exp(-step);
        Job dense = Forced.on(job, "dense");
        return (objective.score(dense, up) - objective.score(dense, down)) / (2 * step);
    }

    private static void check(SumOfSquares objective, String path, List<Kernel> kernels, double[] bandwidths) {
        Job job = Forced.on(new Job(Job.Mode.SCALAR, Runnable::run, 1, null), path);

        double[][] found = objective.differentiate(job, bandwidths);
        double[] residuals = found[bandwidths.length];
        double score = Columns.dot(residuals, residuals);

        // The dense path only rounds, and the others keep 1e-10 of each sum.
        Job dense = Forced.on(job, "dense");
        assertEquals(objective.score(dense, bandwidths), score, ("dense".equals(path) ? 1e-12 : 1e-10) * score);
        for (int term = 0; term < bandwidths.length; term++) {
            double difference = difference(objective, job, kernels, bandwidths, term);
            assertEquals(difference, 2 * Columns.dot(found[term], residuals), 1e-6 * score, path + ", term " + term);
        }
    }
}
