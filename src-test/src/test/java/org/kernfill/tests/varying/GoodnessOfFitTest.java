package org.kernfill.tests.varying;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.varying.VaryingEdgeTest.assertMentions;
import static org.kernfill.tests.varying.VaryingEdgeTest.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kernfill.data.Table;
import org.kernfill.estimator.GoodnessOfFit;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingCoefficients.Bootstrap;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.regressors.BinnedSmoother;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Propensity;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookVarying;

class GoodnessOfFitTest {
    private static final int RESAMPLES = 69;

    private static final VaryingCoefficients RECIPE = VaryingCoefficients.of("y ~ x1 + x2 | u")
            .withBandwidth(0.12)
            .withPropensity(Propensity.given("chance"))
            .withResamples(RESAMPLES);

    /** A caller's family sees every resample, so the textbook can refit each and count for itself. */
    @ParameterizedTest
    @EnumSource(Bootstrap.class)
    void pValueIsThatOfRefittingEachResample(Bootstrap bootstrap) {
        Data data = new Data(80, 1);
        // In order of the index, the product and the textbook list the rows alike.
        Arrays.sort(data.u);
        TextbookVarying book = new TextbookVarying(
                TextbookKernel.of("gaussian", 0.12), data.y, data.regressors(true), data.u, data.ones(), data.chance);
        List<double[]> responses = new ArrayList<>();
        VaryingFit fit = RECIPE.withBootstrap(bootstrap).fit(data.table());
        GoodnessOfFit own = fit.test(Hypothesis.family((index, regressors, response, weights) -> {
            Data.assertClose(book.ofComplete(data.u), index, 0);
            Data.assertClose(book.ofComplete(data.x2), regressors[2], 0);
            Data.assertClose(book.ofComplete(Data.map(data.chance, chance -> 1 / chance)), weights, 1e-15);
            responses.add(response);
            return minus(response, book.profileResiduals(response, 2));
        }));
        assertEquals(1 + RESAMPLES, responses.size());
        double[] statistics = responses.stream()
                .mapToDouble(y -> book.wrss(book.profileResiduals(y, 2)) / book.wrss(book.residuals(y)) - 1)
                .toArray();
        double expected =
                Arrays.stream(statistics).filter(t -> t >= statistics[0]).count() / (RESAMPLES + 1.0);
        assertTrue(expected > 0.05 && expected < 0.95, "an extreme p-value would test little: " + expected);
        assertEquals(expected, own.pValue());

        double[] y = book.ofComplete(data.y);
        double[] residuals = book.residuals(y);
        double mean = Arrays.stream(residuals).average().orElseThrow();
        double[] errors = minus(responses.get(RESAMPLES), minus(y, book.profileResiduals(y, 2)));
        if (bootstrap == Bootstrap.WILD) {
            Data.assertClose(Data.map(book.profileResiduals(y, 2), Math::abs), Data.map(errors, Math::abs), 1e-9);
            assertEquals(
                    byScaledResiduals(book, responses),
                    fit.test(Hypothesis.polynomial(2)).pValue());
        } else {
            assertEquals(expected, fit.test(Hypothesis.constant("x2")).pValue());
            assertMentions(own.warnings(), "too often");
            for (double error : errors) {
                assertTrue(Arrays.stream(residuals).anyMatch(residual -> Math.abs(residual - mean - error) < 1e-9));
            }
        }
    }

    /** The p-value of the quadratic null, from its residuals over √(1 − leverage) with the signs of these resamples. */
    private static double byScaledResiduals(TextbookVarying book, List<double[]> responses) {
        double[] y = responses.get(0);
        double[] residuals = book.polynomialResiduals(y, 2);
        double[] drawnFrom = book.profileResiduals(y, 2);
        double[] freedom = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double[] impulse = new double[y.length];
            impulse[i] = 1;
            freedom[i] = book.polynomialResiduals(impulse, 2)[i];
        }
        ToDoubleFunction<double[]> statistic =
                of -> book.wrss(book.polynomialResiduals(of, 2)) / book.wrss(book.residuals(of));
        double observed = statistic.applyAsDouble(y);
        long asLarge = responses.stream()
                .skip(1)
                .filter(response -> {
                    double[] resample = new double[y.length];
                    Arrays.setAll(resample, i -> {
                        double sign = Math.signum((response[i] - y[i]) / drawnFrom[i] + 1);
                        return y[i] + residuals[i] * (sign / Math.sqrt(freedom[i]) - 1);
                    });
                    return statistic.applyAsDouble(resample) >= observed;
                })
                .count();
        return (1 + asLarge) / (RESAMPLES + 1.0);
    }

    @Test
    void afterASearchThePValueDoesNotFollowTheBandwidth() {
        Table table = new Data(100, 5).table();
        List<GoodnessOfFit> tests = Stream.of(0.05, 0.5)
                .map(h -> RECIPE.withBandwidth(Bandwidth.search().withRange("u", h, 1.1 * h))
                        .fit(table)
                        .test(Hypothesis.polynomial(3)))
                .toList();
        assertNotEquals(tests.get(0).statistic(), tests.get(1).statistic());
        assertEquals(tests.get(0).pValue(), tests.get(1).pValue());
        assertTrue(tests.get(0).pValue() > 0.05 && tests.get(0).pValue() < 1, tests::toString);
    }

    /** With ties that are further apart than a bin is long, the bins are the ties, and binning changes nothing. */
    @Test
    void aBinnedRungOnTiedRowsIsTheLocalLinearFit() {
        Data data = new Data(300, 6);
        Arrays.setAll(data.u, i -> Math.floor(i / 30.0) / 10);
        TextbookVarying book = new TextbookVarying(
                TextbookKernel.of("gaussian", 0.12), data.y, data.regressors(true), data.u, data.ones(), data.chance);
        double[] y = book.ofComplete(data.y);
        double[] weights = book.ofComplete(Data.map(data.chance, chance -> 1 / chance));
        double[][] columns =
                Stream.of(data.regressors(true)).map(book::ofComplete).toArray(double[][]::new);
        Job job = new Job(Job.Mode.AUTO, Runnable::run, 1, null);
        BinnedSmoother binned = new BinnedSmoother(
                job,
                Kernel.gaussian(),
                0.12,
                new Rows(new double[][] {book.ofComplete(data.u)}, weights),
                new Regressors(columns, true, weights));
        Data.assertClose(book.residuals(y), binned.residuals(job, new double[][] {y})[0], 1e-9);
    }

    @Test
    void theBinnedLadderOfALargeSampleKeepsItsLevelAndItsPower() {
        VaryingCoefficients recipe = RECIPE.withBandwidth(Bandwidth.search().withRange("u", 0.1, 0.11))
                .withResamples(19);
        int tries = 20;
        double total = 0;
        for (int seed = 0; seed < tries; seed++) {
            Data data = new Data(1800, seed);
            double[] noise =
                    new SplittableRandom(-1 - seed).doubles(1800, -1, 1).toArray();
            Arrays.setAll(data.y, i -> Double.isNaN(data.x1[i]) ? 0 : data.x1[i] + (1 + data.u[i]) * noise[i]);
            total += recipe.fit(data.table()).test(Hypothesis.allConstant()).pValue();
            if (seed == 0) {
                Arrays.setAll(data.y, i -> data.y[i] + 0.4 * Math.sin(100 * data.u[i]));
                assertEquals(
                        0.05,
                        recipe.fit(data.table()).test(Hypothesis.allConstant()).pValue());
            }
        }
        assertEquals(0.525, total / tries, 3 / Math.sqrt(12.0 * tries));
    }

    @Test
    void falseNullsAreRejectedAndTheSeedMovesThePValue() {
        VaryingFit fit = RECIPE.fit(new Data(400, 2).table());
        assertEquals(1 / (RESAMPLES + 1.0), fit.test(Hypothesis.allConstant()).pValue());
        assertEquals(1 / (RESAMPLES + 1.0), fit.test(Hypothesis.constant("x1")).pValue());
        assertEquals(
                fit.test(Hypothesis.allConstant()).statistic(),
                fit.test(Hypothesis.constant("x2", "(Intercept)", "x1")).statistic());
        VaryingCoefficients finer = RECIPE.withResamples(999);
        assertNotEquals(
                finer.withSeed(1)
                        .fit(new Data(100, 2).table())
                        .test(Hypothesis.constant("x2"))
                        .pValue(),
                finer.withSeed(2)
                        .fit(new Data(100, 2).table())
                        .test(Hypothesis.constant("x2"))
                        .pValue());
    }

    @Test
    void exactFitHasNoTest() {
        Data data = new Data(100, 3);
        Arrays.setAll(data.y, i -> Double.isNaN(data.x1[i]) ? 0 : data.u[i] * data.x1[i]);
        GoodnessOfFit test = RECIPE.fit(data.table()).test(Hypothesis.allConstant());
        assertTrue(Double.isNaN(test.pValue()));
        assertMentions(test.warnings(), "exactly");
    }

    @Test
    void nullThatFitsAsTheAlternativeDoesIsNeverRejectedByRounding() {
        for (long seed = 0; seed < 5; seed++) {
            Data data = new Data(100, seed);
            Arrays.setAll(data.u, i -> i % 4);
            GoodnessOfFit test = RECIPE.withBandwidth(0.01).fit(data.table()).test(Hypothesis.polynomial(7));
            assertEquals(0, test.statistic(), 1e-12);
            assertEquals(1, test.pValue());
            assertMentions(test.warnings(), "no power");
        }
    }

    @Test
    void familyMustReturnAFit() {
        VaryingFit fit = RECIPE.fit(new Data(50, 4).table());
        assertRefused("returned 2", () -> fit.test(Hypothesis.family((u, x, y, w) -> new double[2])));
        assertRefused("finite", () -> fit.test(Hypothesis.family((u, x, y, w) -> Data.map(y, value -> Double.NaN))));
    }

    private static double[] minus(double[] left, double[] right) {
        double[] difference = new double[left.length];
        Arrays.setAll(difference, i -> left[i] - right[i]);
        return difference;
    }
}
