package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.assertClose;
import static org.kernfill.tests.regression.Checks.numbers;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.io.TableReader;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;

/** The values that R's np and KernSmooth give on the example data; each fixture names its source. */
class RegressionPeersTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/regression/np-birthwt.csv")
    void fitsAreThoseOfNp(String kernel, int degree, String bandwidths, String quantity, String rows, String values) {
        KernelRegression recipe = KernelRegression.of("bwt ~ age + lwt + factor(race) + factor(smoke) + ordered(ftv)")
                .withKernel(Kernel.named(kernel))
                .withDegree(degree)
                .withBandwidth(numbers(bandwidths));
        int[] picked = Arrays.stream(numbers(rows)).mapToInt(row -> (int) row).toArray();
        for (RegressionFit fit : Checks.fits(recipe, example("birthwt.csv"))) {
            double[] found =
                    switch (quantity) {
                        case "score" -> new double[] {fit.score()};
                        case "fitted" -> fit.fitted();
                        default -> fit.gradient("age").values();
                    };
            assertClose(numbers(values), Drawn.pick(found, picked), 1e-10);
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/regression/np-search.csv")
    void theSearchDoesAsWellAsNp(String file, String formula, int degree, double score) {
        RegressionFit fit = KernelRegression.of(formula).withDegree(degree).fit(example(file));
        assertTrue(fit.score() <= 1.0001 * score, fit.score() + " is above " + score);
        assertTrue(fit.score() >= 0.85 * score, fit.score() + " is too good to be a leave-one-out score");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/regression/kernsmooth-dpill.csv")
    void thePlugInBandwidthIsThatOfKernSmooth(String file, String formula, double binned, double exact) {
        KernelRegression recipe = KernelRegression.of(formula).withDegree(1).withBandwidth(Bandwidth.plugIn());
        for (RegressionFit fit : Checks.fits(recipe, example(file))) {
            assertClose(exact, fit.bandwidths()[0], 1e-8);
            assertClose(binned, fit.bandwidths()[0], 0.05);
        }
    }

    private static Table example(String file) {
        return TableReader.standard().read(Path.of("..", "examples", file)).table();
    }
}
