package org.kernfill.tests.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;

/** What the regression tests share. */
final class Checks {
    private static final List<Engine> ENGINES = List.of(
            Engine.builder().backend(Backend.SCALAR).threads(1).build(),
            Engine.builder().backend(Backend.SIMD).threads(1).build());

    private Checks() {}

    /** The fit on each back end. */
    static List<RegressionFit> fits(KernelRegression recipe, Drawn data) {
        return fits(recipe, data.table());
    }

    static List<RegressionFit> fits(KernelRegression recipe, Table data) {
        return ENGINES.stream()
                .map(engine -> {
                    RegressionFit fit = recipe.withEngine(engine).fit(data);
                    assertEquals(engine.backend(), fit.backend());
                    return fit;
                })
                .toList();
    }

    static double[] numbers(String spaced) {
        return Arrays.stream(spaced.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static double[] at(double[][] points, ToDoubleFunction<double[]> function) {
        return Arrays.stream(points).mapToDouble(function).toArray();
    }

    /** Within a share of the largest expected value, with NaN in the same places but not everywhere. */
    static void assertClose(double[] expected, double[] actual, double tolerance) {
        double scale = Arrays.stream(expected)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertArrayEquals(expected, actual, tolerance * scale);
    }

    static void assertClose(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    static void assertWarns(List<String> warnings, String words) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), words + " is not in " + warnings);
    }

    static void assertRefused(String words, Executable call) {
        assertWarns(List.of(assertThrows(InvalidInputException.class, call).getMessage()), words);
    }
}
