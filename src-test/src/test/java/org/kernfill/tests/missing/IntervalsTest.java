package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Estimates;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Estimate;
import org.kernfill.model.PooledEstimate;
import org.kernfill.model.Propensity;

/** What the intervals of means, distribution functions and pooled draws allow for. */
class IntervalsTest {
    private static final int ROWS = 400;

    private final SplittableRandom random = new SplittableRandom(3);
    private final double[] x =
            DoubleStream.generate(random::nextGaussian).limit(ROWS).toArray();
    private final double[] chances = Arrays.stream(x)
            .map(value -> 0.2 + 0.7 / (1 + Math.exp(-2 * value)))
            .toArray();

    private double[] response(DoubleUnaryOperator ofCovariate) {
        return Arrays.stream(x).map(ofCovariate).toArray();
    }

    private double[] hidden(double[] y) {
        return IntStream.range(0, ROWS)
                .mapToDouble(row -> random.nextDouble() < chances[row] ? y[row] : Double.NaN)
                .toArray();
    }

    private static List<Warning.Code> codes(List<Warning> warnings) {
        // The lowest of the normal covariates lies alone.
        return warnings.stream()
                .map(Warning::code)
                .filter(code -> code != Warning.Code.EXTRAPOLATED)
                .toList();
    }

    private static double errorOfMean(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum() / (ROWS - 1) / ROWS);
    }

    @Test
    void completeSymmetricDataGetStudentsInterval() {
        Estimate mean = KernelMean.ofArrays()
                .withBandwidth(1)
                .fit(new double[] {1, 2, 3, 4, 5}, new double[5])
                .completeCase();

        assertEquals(3 + 2.7764451051977987 * Math.sqrt(0.5), mean.upper(), 1e-9);
        assertEquals(6, mean.lower() + mean.upper(), 1e-12);
    }

    @Test
    void givenPropensitiesHaveTheirOwnInfluenceFunctions() {
        double[] y = hidden(response(value -> 100 + 5 * value + random.nextGaussian()));
        MeanFit fit = KernelMean.ofArrays()
                .withBandwidth(0.2)
                .withPropensity(Propensity.given(chances))
                .fit(y, x);
        DoubleFunction<double[]> weighted = centre -> IntStream.range(0, ROWS)
                .mapToDouble(row -> Double.isNaN(y[row]) ? 0 : (y[row] - centre) / chances[row])
                .toArray();
        double reach = fit.horvitzThompson().value() / fit.hajek().value();
        assertEquals(errorOfMean(weighted.apply(0)), fit.horvitzThompson().standardError(), 1e-10);
        assertEquals(
                errorOfMean(weighted.apply(fit.hajek().value())) / reach,
                fit.hajek().standardError(),
                1e-10);
    }

    /** With one coefficient for each of two values, weighting is post-stratification, whose influence is known. */
    @Test
    void aLogisticPropensityTakesOffTheProjectionOnItsScore() {
        double[] y = hidden(response(value -> 100 + 5 * value));
        double[] side = response(value -> value > 0 ? 1 : 0);
        double[] influence = new double[ROWS];
        for (int stratum = 0; stratum < 2; stratum++) {
            double own = stratum;
            int[] rows =
                    IntStream.range(0, ROWS).filter(row -> side[row] == own).toArray();
            DoubleSummaryStatistics seen = Arrays.stream(rows)
                    .mapToDouble(row -> y[row])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            for (int row : rows) {
                double residual = Double.isNaN(y[row]) ? 0 : y[row] - seen.getAverage();
                influence[row] = seen.getAverage() + residual * rows.length / seen.getCount();
            }
        }
        MeanFit fit = KernelMean.ofArrays()
                .withBandwidth(0.1)
                .withPropensity(Propensity.logistic())
                .fit(y, side);
        assertEquals(errorOfMean(influence), fit.horvitzThompson().standardError(), 1e-8);
        assertEquals(errorOfMean(influence), fit.hajek().standardError(), 1e-8);
    }

    @Test
    void wrongPropensitiesDrawAWarning() {
        double[] y = hidden(response(value -> value + 0.3 * random.nextGaussian()));
        KernelMean recipe = KernelMean.ofArrays().withBandwidth(0.2);
        assertEquals(
                List.of(),
                codes(recipe.withPropensity(Propensity.given(chances)).fit(y, x).codedWarnings()));
        MeanFit wrong =
                recipe.withPropensity(Propensity.given(response(value -> 0.55))).fit(y, x);
        assertEquals(List.of(Warning.Code.UNCALIBRATED), codes(wrong.codedWarnings()));
    }

    /** Without noise the trend is exact, so a corrected interval is about the mean that complete data would give. */
    @Test
    void intervalsAllowForTheBiasOfWideWindows() {
        double[] complete = response(value -> value);
        double[] y = hidden(complete);
        double mean = Arrays.stream(complete).average().orElseThrow();
        MeanFit fit = KernelMean.ofArrays().withBandwidth(3).fit(y, x);
        assertTrue(fit.imputed().value() - 2 * fit.imputed().standardError() > mean);
        assertEquals(mean - 1.97 * errorOfMean(complete), fit.imputed().lower(), 0.1 * errorOfMean(complete));
        assertEquals(fit.imputed().value(), fit.imputed().upper());
        assertEquals(List.of(Warning.Code.SMOOTHING_BIAS), codes(fit.codedWarnings()));

        double share = Arrays.stream(complete).filter(value -> value <= 0).count() / (double) ROWS;
        Estimates atZero =
                KernelDistribution.ofArrays().withBandwidth(3).fit(y, x).cdfIntervals(0);
        assertTrue(atZero.values()[0] + 2 * atZero.standardErrors()[0] < share);
        assertEquals(share + 0.049, atZero.upper()[0], 0.015);
        assertEquals(List.of(Warning.Code.SMOOTHING_BIAS), codes(atZero.codedWarnings()));

        MultipleImputation copies =
                KernelImputation.ofArrays().withBandwidth(3).fit(y, x).draws(5);
        assertEquals(List.of(Warning.Code.SMOOTHING_BIAS), codes(copies.codedWarnings()));
    }

    /** The response wants a far narrower window than the smooth propensity does. */
    @Test
    void theKernelPropensitySearchesItsOwnBandwidth() {
        double[] y = hidden(response(value -> Math.sin(20 * value)));
        double[] seen =
                Arrays.stream(y).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
        double[] expected = KernelRegression.ofArrays().fit(seen, x).fitted();
        MeanFit fit = KernelMean.ofArrays().fit(y, x);
        assertArrayEquals(expected, fit.propensities(), 1e-6);
        assertArrayEquals(
                expected, KernelRegression.ofArrays().fit(y, x).propensities().values(), 1e-6);
        assertEquals(0, fit.flooredRows());
        assertTrue(
                KernelMean.ofArrays().withBandwidth(fit.bandwidths()).fit(y, x).flooredRows() > 20);
    }

    @Test
    void sharesStayInsideAndHaveWidth() {
        for (double threshold : new double[] {2.3, 99}) {
            double[] y = hidden(response(value -> value > threshold ? 1 : 0));
            List<Estimate> estimates = new ArrayList<>(
                    Design.means(KernelMean.ofArrays().withBandwidth(0.3).fit(y, x)));
            estimates.add(KernelImputation.ofArrays()
                    .withBandwidth(0.3)
                    .fit(y, x)
                    .draws(5)
                    .mean()
                    .estimate(0.95));
            for (Estimate share : estimates) {
                assertTrue(
                        share.lower() >= 0 && share.upper() > share.value() + 0.01 && share.upper() < 0.06,
                        share::toString);
            }
        }
        // Wilson's upper limit for no event in 100 rows is z²/(100 + z²).
        Estimate none =
                PooledEstimate.of(new double[2], new double[2]).asShare(100).estimate(0.95);
        assertEquals(0.03699349820698568, none.upper(), 1e-12);
        assertThrows(
                InvalidInputException.class,
                () -> PooledEstimate.of(new double[] {2, 2}, new double[2]).asShare(9));
    }

    /** The range holds the search to a window that is far too wide. */
    @Test
    void afterASearchDrawsFollowTheTrendToTheNearestObservedValue() {
        KernelImputation recipe =
                KernelImputation.ofArrays().withBandwidth(Bandwidth.search().withRange("x1", 2, 3));
        double[] complete = response(value -> 3 * value);
        double[] y = hidden(complete);
        double[] drawn = recipe.fit(y, x).draws(2).values(1);
        for (int row = 0; row < ROWS; row++) {
            double wanted = complete[row];
            assertEquals(
                    Arrays.stream(y)
                            .filter(Double::isFinite)
                            .boxed()
                            .min(Comparator.comparingDouble(value -> Math.abs(value - wanted)))
                            .orElseThrow(),
                    drawn[row]);
        }

        double[] spending = hidden(response(value -> random.nextBoolean() ? 0 : 3 + value + random.nextDouble()));
        double zeros = (double) Arrays.stream(recipe.fit(spending, x).draws(1).values(0))
                .filter(value -> value == 0)
                .count();
        assertEquals(ROWS / 2.0, zeros, 40);
    }

    @Test
    void fiveObservedRowsDrawAWarning() {
        double[] y = IntStream.range(0, ROWS)
                .mapToDouble(row -> row < 5 ? x[row] : Double.NaN)
                .toArray();
        assertTrue(codes(KernelImputation.ofArrays().fit(y, x).draws(5).codedWarnings())
                .contains(Warning.Code.TOO_FEW_ROWS));
        assertTrue(codes(KernelMean.ofArrays().fit(y, x).codedWarnings()).contains(Warning.Code.TOO_FEW_ROWS));
    }

    @Test
    void anAdditiveModelsWeightedMeanFollowsTheOrigin() {
        double[] y = hidden(response(value -> 1000 + value));
        MeanFit means = KernelMean.ofArrays().withBandwidth(0.2).fit(y, x);
        AdditiveModel model = AdditiveModel.ofArrays().withBandwidth(0.2).withPropensity(Propensity.kernel());
        assertEquals(1000, model.fit(y, x).mean(), 0.2);
        assertEquals(means.hajek().value(), model.fit(y, x).mean(), 1e-9);
        assertEquals(
                means.horvitzThompson().value(),
                model.withWeightedMean(AdditiveModel.WeightedMean.HORVITZ_THOMPSON)
                        .fit(y, x)
                        .mean(),
                1e-9);
    }
}
