package org.kernfill.tests.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.kernel.Kernel;

/** A batch, a predictor and a table of one row give one answer, also where a local fit is nearly singular. */
class NearlySingularTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final int ROWS = 1500;

    private final SplittableRandom random = new SplittableRandom(3);
    private final double[] a = random.doubles(ROWS).toArray();

    private double[] near(double[] column, double gap) {
        double[] near = new double[ROWS];
        Arrays.setAll(near, row -> column[row] + gap * random.nextGaussian());
        return near;
    }

    @ParameterizedTest
    @CsvSource({
        "gaussian, 0.05, 3, 1e-3",
        "gaussian, 0.05, 3, 1e-4",
        "gaussian, 0.0005, 3, 1e-2",
        "gaussian, 0.1, 1, 1e-6",
        "gaussian, 0.1, 2, 0",
        "gaussian4, 0.1, 2, 1e-3",
        "epanechnikov, 0.1, 3, 1e-3",
        "biweight, 0.004, 2, 1e-3"
    })
    void regression(String name, double h, int degree, double gap) {
        double[] b = near(a, gap);
        double[] y = near(a, 0.5);
        Kernel kernel = Kernel.named(name);
        RegressionFit fit = KernelRegression.ofArrays()
                .withKernel(kernel)
                .withBandwidth(h, h)
                .withDegree(degree)
                .fit(y, a, b);
        double[] batch = fit.fitted();
        for (int row = 0; row < ROWS; row += 150) {
            double exact = inSixtyDigits(kernel, h, degree, b, y, row);
            double alone =
                    fit.predict(new double[] {a[row]}, new double[] {b[row]}).values()[0];
            assertEquals(exact, batch[row], 1e-7, "in a batch");
            assertEquals(exact, alone, 1e-7, "alone");
            assertEquals(exact, fit.predictor().predict(a[row], b[row]), 1e-7, "by the predictor");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 2e-5, 3e-6, 0})
    void varyingCoefficients(double gap) {
        double[] x = random.doubles(ROWS).toArray();
        double[] w = near(x, gap);
        Table table = Table.builder()
                .numeric("y", near(x, 0.5))
                .numeric("x", x)
                .numeric("w", w)
                .numeric("u", a)
                .build();
        VaryingFit fit =
                VaryingCoefficients.of("y ~ x + w | u").withBandwidth(0.05).fit(table);
        double[] batch = fit.predict(table).values();
        for (int row = 0; row < ROWS; row += 50) {
            Table one = Table.builder()
                    .numeric("x", new double[] {x[row]})
                    .numeric("w", new double[] {w[row]})
                    .numeric("u", new double[] {a[row]})
                    .build();
            assertEquals(batch[row], fit.predict(one).values()[0], 1e-7);
            assertEquals(batch[row], fit.predictor().predict(x[row], w[row], a[row]), 1e-7);
        }
    }

    /** Gaussian elimination in order, which drops a term that has less than 1e-10 of its square left. */
    private double inSixtyDigits(Kernel kernel, double h, int degree, double[] b, double[] y, int query) {
        int size = (degree + 1) * (degree + 2) / 2;
        BigDecimal[][] normal = new BigDecimal[size][size + 1];
        for (BigDecimal[] line : normal) {
            Arrays.fill(line, BigDecimal.ZERO);
        }
        for (int row = 0; row < ROWS; row++) {
            double weight = kernel.weight(a[query], a[row], h) * kernel.weight(b[query], b[row], h);
            List<BigDecimal> terms = new ArrayList<>();
            for (int total = 0; total <= degree && Math.abs(weight) > 1e-40; total++) {
                for (int power = 0; power <= total; power++) {
                    terms.add(new BigDecimal(a[row] - a[query])
                            .pow(total - power, DIGITS)
                            .multiply(new BigDecimal(b[row] - b[query]).pow(power, DIGITS), DIGITS));
                }
            }
            terms.add(new BigDecimal(y[row]));
            for (int i = 0; i < terms.size() - 1; i++) {
                BigDecimal weighted = terms.get(i).multiply(new BigDecimal(weight), DIGITS);
                for (int j = 0; j <= size; j++) {
                    normal[i][j] = normal[i][j].add(weighted.multiply(terms.get(j), DIGITS), DIGITS);
                }
            }
        }
        double[] magnitudes = new double[size];
        Arrays.setAll(magnitudes, i -> Math.abs(normal[i][i].doubleValue()));
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size && Math.abs(normal[i][i].doubleValue()) > 1e-10 * magnitudes[i]; k++) {
                BigDecimal share = k == i ? BigDecimal.ZERO : normal[k][i].divide(normal[i][i], DIGITS);
                for (int j = size; j >= i; j--) {
                    normal[k][j] = normal[k][j].subtract(share.multiply(normal[i][j], DIGITS), DIGITS);
                }
            }
        }
        return normal[0][size].divide(normal[0][0], DIGITS).doubleValue();
    }
}
