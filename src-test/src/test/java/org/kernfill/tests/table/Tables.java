package org.kernfill.tests.table;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.ImputedTables;

/** Small seeded tables for the tests of this package. */
final class Tables {
    private Tables() {}

    static double[] byRow(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows).mapToDouble(value).toArray();
    }

    static double[] normals(int rows, Random random) {
        return byRow(rows, row -> random.nextGaussian());
    }

    static double[] hiding(double[] values, IntPredicate isHidden) {
        return byRow(values.length, row -> isHidden.test(row) ? Double.NaN : values[row]);
    }

    static double[] hiding(double[] values, double share, Random random) {
        return hiding(values, row -> random.nextDouble() < share);
    }

    static Column factor(String name, double[] codes) {
        return Column.numeric(name, codes).asFactor();
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    static double covariance(double[] a, double[] b) {
        return mean(byRow(a.length, row -> a[row] * b[row])) - mean(a) * mean(b);
    }

    /** The mean over the copies of a statistic. */
    static double average(ImputedTables filled, ToDoubleFunction<Table> statistic) {
        return filled.copies().stream().mapToDouble(statistic).average().orElseThrow();
    }

    static List<Warning.Code> codes(ImputedTables filled) {
        return filled.codedWarnings().stream().map(Warning::code).toList();
    }

    /** Every cell of every copy, for comparing results. */
    static List<List<String>> cells(ImputedTables filled) {
        return filled.copies().stream()
                .flatMap(copy -> copy.columns().stream())
                .map(column -> Arrays.asList(column.labels()))
                .toList();
    }
}
