package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/**
 * A way to draw one row of a table with gaps in several columns, and the analysis that its filled copies get. Each e is
 * standard normal, and the z are standard normal with all correlations 0.3.
 */
enum TableDesign {
    LINEAR(0.25) {
        @Override
        void draw(Row row) {
            double[] x = row.correlated(6, 0.5);
            row.put("y", x[0], x[3]);
            row.put("x2", x[1], x[4]);
            row.put("x3", x[2], x[5]);
            IntStream.range(3, 6).forEach(k -> row.put("x" + (k + 1), x[k]));
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(of(table, "x2"), of(table, "x3"), of(table, "x4"));
        }
    },
    FACTORS(1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(9);
            int b = row.happens(z[0] - z[1] + z[2] / 2) ? 1 : 0;
            double first = StrictMath.exp(z[1] + z[3] / 2);
            double second = StrictMath.exp(-z[2] + z[4] / 2);
            double pick = row.random.nextDouble() * (1 + first + second);
            int f = pick < 1 ? 0 : pick < 1 + first ? 1 : 2;
            double effect = f == 0 ? 0 : f == 1 ? 0.5 : -0.5;
            row.put("y", 0.3 * Arrays.stream(z, 0, 6).sum() + b + effect + row.error(), z[1]);
            row.put("B", b, z[0]);
            row.put("F", f, z[2]);
        }

        @Override
        List<double[]> regressors(Table table) {
            List<double[]> columns = new ArrayList<>(List.of(of(table, "B")));
            columns.add(map(table, "F", f -> f == 1 ? 1 : 0));
            columns.add(map(table, "F", f -> f == 2 ? 1 : 0));
            IntStream.rangeClosed(1, 9).forEach(k -> columns.add(of(table, "z" + k)));
            return columns;
        }
    },
    SQUARE(1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(2);
            double x = row.following(z[0]);
            row.put("y", x + x * x + row.error(), z[0]);
            row.put("x", x, z[1]);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(product(table, "x", "x"), of(table, "x"));
        }
    },
    PRODUCT(1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(2);
            double x1 = row.following(z[0]);
            double x2 = row.following(z[1]);
            row.put("y", x1 + x2 + x1 * x2 + row.error(), z[0]);
            row.put("x1", x1, z[1]);
            row.put("x2", x2, -z[0]);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(product(table, "x1", "x2"), of(table, "x1"), of(table, "x2"));
        }
    },
    SKEWED(0.1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(3);
            double x = row.following(z[1]);
            row.put("y", StrictMath.exp(z[0] / 2 + 0.4 * x + (0.2 + logistic(2 * z[2]) / 2) * row.error()), z[0]);
            row.put("x", x, z[2]);
        }

        /** The share above the 90th percentile is the mean of an indicator. */
        @Override
        double[] outcome(Table table) {
            return map(table, "y", y -> y > 2.961 ? 1 : 0);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of();
        }
    },
    CURVED_LOGIT(1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(3);
            int b = row.happens(-1 + z[0] * z[0] + 1.5 * z[0] * z[1]) ? 1 : 0;
            row.put("y", b + z[0] * z[1] / 2 + z[2] / 2 + row.error(), z[2]);
            row.put("B", b, z[0]);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(of(table, "B"), product(table, "z1", "z2"), of(table, "z3"));
        }
    },
    WAVE(1) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(2);
            double x = row.following(z[0]);
            row.put("y", StrictMath.sin(2 * x) + x / 2 + row.error() / 2, z[0]);
            row.put("x", x, z[1]);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(map(table, "x", x -> StrictMath.sin(2 * x)), of(table, "x"));
        }
    },
    /** Here the gaps depend on the outcome itself, so the complete rows are a biased sample. */
    STEP(2) {
        @Override
        void draw(Row row) {
            double[] z = row.covariates(2);
            double x = row.following(z[0]);
            double w = row.following(z[1]);
            double y = (x > 0.5 ? 2 : 0) + w / 2 + row.error();
            row.put("y", y);
            row.put("x", x, y - 0.6);
            row.put("w", w, z[0]);
        }

        @Override
        List<double[]> regressors(Table table) {
            return List.of(map(table, "x", x -> x > 0.5 ? 1 : 0), of(table, "w"));
        }
    };

    final double truth;

    TableDesign(double truth) {
        this.truth = truth;
    }

    abstract void draw(Row row);

    /** The regressors beside an intercept. The first one's coefficient is estimated, or with none the mean. */
    abstract List<double[]> regressors(Table table);

    double[] outcome(Table table) {
        return of(table, "y");
    }

    /** Columns with a capital letter are factors. */
    Table table(int rows, RandomGenerator random) {
        Row row = new Row(rows, random);
        for (; row.index < rows; row.index++) {
            draw(row);
        }
        Table.Builder table = Table.builder();
        row.columns.forEach((name, values) -> {
            Column column = Column.numeric(name, values);
            table.add(Character.isUpperCase(name.charAt(0)) ? column.asFactor() : column);
        });
        return table.build();
    }

    private static double[] of(Table table, String name) {
        Column column = table.column(name);
        if (column.isNumeric()) {
            return column.numbers();
        }
        return Arrays.stream(column.labels())
                .mapToDouble(label -> label == null ? Double.NaN : Double.parseDouble(label))
                .toArray();
    }

    private static double[] map(Table table, String name, DoubleUnaryOperator function) {
        return Arrays.stream(of(table, name))
                .map(value -> Double.isNaN(value) ? value : function.applyAsDouble(value))
                .toArray();
    }

    private static double[] product(Table table, String first, String second) {
        double[] product = of(table, first);
        double[] other = of(table, second);
        Arrays.setAll(product, row -> product[row] * other[row]);
        return product;
    }

    private static double logistic(double logit) {
        return 1 / (1 + StrictMath.exp(-logit));
    }

    /** The row that is being drawn. */
    static final class Row {
        final RandomGenerator random;
        private final int rows;
        private final Map<String, double[]> columns = new LinkedHashMap<>();
        private int index;

        private Row(int rows, RandomGenerator random) {
            this.rows = rows;
            this.random = random;
        }

        double error() {
            return random.nextGaussian();
        }

        boolean happens(double logit) {
            return random.nextDouble() < logistic(logit);
        }

        /** A standard normal with a correlation of 0.6 to this one. */
        double following(double z) {
            return 0.6 * z + 0.8 * error();
        }

        double[] correlated(int count, double correlation) {
            double shared = Math.sqrt(correlation) * error();
            double[] values = new double[count];
            Arrays.setAll(values, k -> shared + Math.sqrt(1 - correlation) * error());
            return values;
        }

        /** Draws and stores z1, z2 and so on. */
        double[] covariates(int count) {
            double[] z = correlated(count, 0.3);
            for (int k = 0; k < count; k++) {
                put("z" + (k + 1), z[k]);
            }
            return z;
        }

        void put(String name, double value) {
            columns.computeIfAbsent(name, unused -> new double[rows])[index] = value;
        }

        /** Stores a value that is missing with probability σ(cause − 1). */
        void put(String name, double value, double cause) {
            put(name, happens(cause - 1) ? Double.NaN : value);
        }
    }
}
