package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.regression.Checks.numbers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.internal.numeric.Columns;

/** Errors and bands that are simulated on merged rows, against those from the exact weights at a few of the queries. */
class MergedRowsTest {
    private static final int ROWS = 2500;
    private static final int FEW = 60;

    /** The queries run through the gap and past the end, where a fit leans on the last few rows. */
    private static Drawn queries(String terms) {
        return Drawn.of(terms, 1500, 2).mapColumn(0, x -> 1.05 * x);
    }

    private static Drawn withGap(String terms) {
        return Drawn.of(terms, ROWS, 1).mapColumn(0, x -> x < 0.5 ? 0.7 * x : 0.3 + 0.7 * x);
    }

    private static Table first(Drawn queries) {
        return queries.select(IntStream.range(0, FEW).toArray()).table();
    }

    /** Many resamples leave the error of merging to be seen. */
    @ParameterizedTest
    @CsvSource({
        "gaussian, 0.04, 0",
        "epanechnikov, 0.1, 1",
        "uniform, 0.2, 0",
        "gamma, 0.01, 0",
        "gaussian, 100, 3",
        "gaussian+factor, 0.1 0.1, 1",
        "epanechnikov+epanechnikov, 0.2 0.3, 0",
        "gaussian+gaussian, 0.15 0.2, 0"
    })
    void standardErrors(String terms, String bandwidths, int degree) {
        Drawn data = withGap(terms);
        Arrays.setAll(data.w, row -> 1 + row % 3);
        Drawn queries = queries(terms);
        RegressionFit fit = data.recipe()
                .withDegree(degree)
                .withBandwidth(numbers(bandwidths))
                .withResamples(1999)
                .fit(data.table());
        assertRatios(
                fit.standardErrors(first(queries)).values(),
                fit.standardErrors(queries.table()).values(),
                0.006,
                0.03);
    }

    /** Each band has the critical value of its own queries, so the widths are compared on a common scale. */
    @ParameterizedTest
    @CsvSource({"gaussian, 0.04, 0", "epanechnikov, 0.1, 1", "biweight+factor, 0.3 0.1, 0"})
    void theBandFollowsTheExactErrors(String terms, String bandwidths, int degree) {
        Drawn data = withGap(terms);
        Drawn queries = queries(terms);
        for (int term = 1; term < queries.x.length; term++) {
            Arrays.fill(queries.x[term], 1);
        }
        RegressionFit fit = data.recipe()
                .withDegree(degree)
                .withBandwidth(numbers(bandwidths))
                .withResamples(1999)
                .fit(data.table());
        Band exact = fit.bootstrapBand(first(queries));
        Band merged = fit.bootstrapBand(queries.table());
        double[] expected = Columns.plus(exact.upper(), -1, exact.lower());
        double[] widths = Arrays.copyOf(Columns.plus(merged.upper(), -1, merged.lower()), FEW);
        double scale = IntStream.range(0, FEW)
                .mapToDouble(q -> widths[q] / expected[q])
                .average()
                .orElseThrow();
        assertTrue(scale > 0.97 && scale < 1.15, "more queries raise the critical value a little, not by " + scale);
        assertRatios(Columns.plus(new double[FEW], scale, expected), widths, 0.025, 0.07);
    }

    @Test
    void theThreadsChangeNoBit() {
        assertArrayEquals(onThreads(1), onThreads(3));
    }

    private static double[][] onThreads(int threads) {
        Drawn data = withGap("gaussian+factor");
        try (Engine engine = Engine.builder().threads(threads).build()) {
            RegressionFit fit = data.recipe()
                    .withBandwidth(0.05, 0.1)
                    .withResamples(39)
                    .withEngine(engine)
                    .fit(data.table());
            return new double[][] {
                fit.standardErrors().values(), fit.bootstrapBand().upper()
            };
        }
    }

    private static void assertRatios(double[] exact, double[] simulated, double typical, double worst) {
        double squares = 0;
        for (int query = 0; query < FEW; query++) {
            assertEquals(exact[query], simulated[query], Double.isNaN(exact[query]) ? 0 : worst * exact[query]);
            squares += Double.isNaN(exact[query]) ? 0 : Math.pow(simulated[query] / exact[query] - 1, 2);
        }
        double found = Math.sqrt(squares / FEW);
        assertTrue(found > 1e-9 && found < typical, "the ratios are off by " + found);
    }
}
