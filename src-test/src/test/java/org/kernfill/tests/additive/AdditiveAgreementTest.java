package org.kernfill.tests.additive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.tests.additive.AdditiveCase.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;
import org.kernfill.textbook.TextbookAdditive;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookSums;

/** The additive model against the textbook's triple loop. */
class AdditiveAgreementTest {
    private static final List<String> KERNELS = List.of(
            "gaussian",
            "gaussian",
            "uniform",
            "triangular",
            "epanechnikov",
            "biweight",
            "triweight",
            "tricube",
            "gamma",
            "gamma-modified",
            "gamma-cls",
            "gamma-cls0",
            "inverse-gaussian",
            "reciprocal-inverse-gaussian",
            "beta",
            "factor:3",
            "ordered");

    @Property(tries = 80, seed = "2016", shrinking = ShrinkingMode.OFF)
    void anyMixOfKernels(
            @ForAll @IntRange(min = 1, max = 4) int terms,
            @ForAll @IntRange(min = 3, max = 45) int rows,
            @ForAll long seed,
            @ForAll boolean internal) {
        Random random = new Random(seed);
        String[] names = new String[terms];
        double[] bandwidths = new double[terms];
        for (int term = 0; term < terms; term++) {
            names[term] = KERNELS.get(random.nextInt(KERNELS.size()));
            boolean discrete = names[term].matches("factor:3|ordered");
            bandwidths[term] = discrete ? 0.3 * random.nextInt(3) : Math.pow(10, -2 * random.nextDouble());
        }
        new AdditiveCase(String.join(",", names), rows, seed).check(internal, bandwidths);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    # Through cells or the Gaussian grid; in the later ones a row's own weight is nearly all there is.
                    gaussian,gaussian            | 260 | 0.1 0.3
                    gaussian,gaussian            | 260 | 300 0.1
                    gaussian,gaussian            | 200 | 0.15 0.0005
                    gaussian,epanechnikov        | 260 | 0.1 0.01
                    gaussian                     | 900 | 0.03
                    # Tiles that few donors reach.
                    epanechnikov,biweight        | 260 | 0.04 0.07
                    factor:3,gaussian,tricube    | 200 | 0 0.2 0.2
                    # Factors that underflow apart.
                    gaussian,gaussian            | 70  | 0.001 0.0007
                    gaussian,gaussian,gaussian   | 50  | 0.004 0.005 0.003
                    gamma,gaussian,epanechnikov  | 60  | 0.00002 0.002 0.3
                    ordered,gaussian,factor:3    | 50  | 1e-200 0.002 1e-180
                    # Order 4.
                    gaussian4,epanechnikov4      | 150 | 0.3 0.6
                    gaussian4,gaussian           | 40  | 0.002 0.002
                    """)
    void eachWayOfTakingTheSums(String kernels, int rows, String bandwidths) {
        double[] h = Arrays.stream(bandwidths.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        new AdditiveCase(kernels, rows, rows).check(true, h);
    }

    @Test
    void tiedValuesShareTheirSums() {
        new AdditiveCase("epanechnikov,gaussian", 150, 1).tied(0, 20).tied(1, 8).check(false, 0.04, 0.01);
        new AdditiveCase("uniform,uniform", 120, 2).tied(0, 8).tied(1, 16).check(true, 0.125, 0.0625);
        new AdditiveCase("gamma,gamma-cls0", 80, 3).tied(0, 10).tied(1, 5).check(true, 0.05, 0.3);
    }

    @Test
    void aDonorWithNextToNoDensityLeavesTheOthersTheirWeights() {
        new AdditiveCase("gamma-cls,gaussian", 40, 3).tied(0, 5).check(true, 0.05, 0.3);
    }

    @Test
    void anOutlierAndFarQueriesTakeTheNearestDonors() {
        AdditiveCase data = new AdditiveCase("gaussian,gaussian", 330, 4);
        data.x[0][0] = 40;
        data.check(false, 0.3, 0.1);
        double[][] at = {new Random(5).doubles(600, -20, 60).toArray(), new double[600]};
        TextbookKernel kernel = data.kernel(0.6, 0.1);
        AdditiveFit fit = data.recipe().withBandwidth(0.6, 0.1).fit(data.table());
        TextbookAdditive textbook = data.textbook(Optional.of(kernel));
        double[] expected = Arrays.stream(textbook.marginal(kernel, 0, at[0], data.x, data.weights))
                .map(value -> value - fit.mean())
                .toArray();
        assertArrayEquals(
                expected, fit.component("x0", AdditiveCase.table(at).build()).values(), TOLERANCE);
        assertArrayEquals(
                textbook.pilot(kernel, at),
                fit.pilot(AdditiveCase.table(at).build()).values(),
                TOLERANCE);
    }

    @Test
    void sideBandwidthsAndNuisanceKernels() {
        AdditiveCase data = new AdditiveCase("gaussian,biweight,factor:3", 90, 6);
        AdditiveModel recipe = data.recipe()
                .withBandwidth(0.1, 0.3, 0.1)
                .withMeanBandwidth(0.2, 0.25, 0.3)
                .withDensityBandwidth(0.3, 0.4, 0.2)
                .withNuisanceKernel(Kernel.gaussian4())
                .withNuisanceBandwidth(0.5, 0.6, 0.4);
        TextbookAdditive textbook = data.textbook(Optional.of(data.kernel(0.3, 0.4, 0.2)));
        TextbookKernel[] byComponent = {
            TextbookKernel.of("gaussian,gaussian4,factor:3", 0.1, 0.6, 0.4),
            TextbookKernel.of("gaussian4,biweight,factor:3", 0.5, 0.3, 0.4),
            TextbookKernel.of("gaussian4,gaussian4,factor:3", 0.5, 0.6, 0.1)
        };
        double mean = textbook.regressionMean(data.kernel(0.2, 0.25, 0.3), data.x, data.weights);
        data.check(recipe, textbook, byComponent, mean, data.x, data.weights);
    }

    @Test
    void theMeanByInversePropensity() {
        AdditiveCase data = new AdditiveCase("gaussian,gaussian", 60, 7);
        TextbookKernel kernel = data.kernel(0.2, 0.3);
        double[] observed =
                Arrays.stream(data.y).map(y -> Double.isNaN(y) ? 0 : 1).toArray();
        double[] propensity = TextbookSums.between(kernel, data.x, data.x, data.weights, observed)
                .means(0);
        double[] inflated = new double[observed.length];
        Arrays.setAll(inflated, row -> observed[row] == 0 ? 0 : data.y[row] / propensity[row]);
        double[] inverse = new double[observed.length];
        Arrays.setAll(inverse, row -> observed[row] == 0 ? 0 : 1 / propensity[row]);
        double mean = TextbookAdditive.average(inflated, data.weights);
        for (Propensity source : List.of(Propensity.kernel(), Propensity.given(propensity))) {
            data.check(
                    data.recipe()
                            .withBandwidth(0.2, 0.3)
                            .withPropensity(source)
                            .withWeightedMean(AdditiveModel.WeightedMean.HORVITZ_THOMPSON),
                    data.textbook(Optional.of(kernel)),
                    new TextbookKernel[] {kernel, kernel},
                    mean,
                    data.x,
                    data.weights);
            data.check(
                    data.recipe().withBandwidth(0.2, 0.3).withPropensity(source),
                    data.textbook(Optional.of(kernel)),
                    new TextbookKernel[] {kernel, kernel},
                    mean / TextbookAdditive.average(inverse, data.weights),
                    data.x,
                    data.weights);
        }
    }

    @Test
    void integrationAgainstAProductMeasure() {
        AdditiveCase data = new AdditiveCase("epanechnikov,gaussian,factor:3", 70, 8);
        Integration measure = Integration.uniform()
                .withMasses("x0", new double[] {0.1, 0.5, 1.3}, new double[] {1, 2, 5})
                .withRange("x1", 0.2, 0.8)
                .withNodes(2);
        double[][] grid = new double[3][18];
        double[] masses = new double[18];
        for (int point = 0; point < masses.length; point++) {
            grid[0][point] = new double[] {0.1, 0.5, 1.3}[point % 3];
            grid[1][point] = 0.5 + (point / 3 % 2 == 0 ? -0.3 : 0.3) / Math.sqrt(3);
            grid[2][point] = Math.floor(point / 6.0);
            masses[point] = new double[] {1, 2, 5}[point % 3];
        }
        TextbookKernel kernel = data.kernel(0.2, 0.15, 0.2);
        TextbookAdditive textbook = data.textbook(Optional.of(kernel));
        data.check(
                data.recipe().withBandwidth(0.2, 0.15, 0.2).withIntegration(measure),
                textbook,
                new TextbookKernel[] {kernel, kernel, kernel},
                TextbookAdditive.average(textbook.pilot(kernel, grid), masses),
                grid,
                masses);
    }

    @Test
    void theUniformMeasureCentresEachComponentOverItsRange() {
        AdditiveCase data = new AdditiveCase("gaussian,gaussian", 80, 9);
        AdditiveFit fit = data.recipe()
                .withBandwidth(0.1, 0.15)
                .withIntegration(Integration.uniform())
                .fit(data.table());
        int steps = 2000;
        double[][] at = new double[2][steps + 1];
        double[] simpson = new double[steps + 1];
        Arrays.setAll(simpson, i -> i == 0 || i == steps ? 1 : 2 + 2 * (i % 2));
        for (int term = 0; term < 2; term++) {
            var range = Arrays.stream(data.x[term]).summaryStatistics();
            Arrays.setAll(at[term], i -> range.getMin() + (range.getMax() - range.getMin()) * i / steps);
            double[] component =
                    fit.component("x" + term, AdditiveCase.table(at).build()).values();
            assertEquals(0, TextbookAdditive.average(component, simpson), TOLERANCE);
        }
    }
}
