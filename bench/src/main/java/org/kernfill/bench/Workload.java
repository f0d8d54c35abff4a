package org.kernfill.bench;

import static java.lang.Math.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.tanh;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The seeded data sets that the benchmarks run on. A size counts the rows with missing values too. */
public enum Workload {
    /** Three continuous and two categorical covariates. */
    MIXED("y ~ x1 + x2 + x3 + factor(g) + factor(k)", "y", "x1", "x2", "x3", "g", "k") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.uniform();
            double x2 = draws.normal(1);
            double x3 = draws.uniform();
            int g = draws.integer(2);
            int k = draws.integer(4);
            double y = sin(2 * PI * x1) + 0.5 * x2 * x2 + x3 * g + 0.3 * k + draws.normal(0.5);
            return new double[] {kept(y, logistic(0.5 + 1.5 * x1 - 0.5 * g), draws), x1, x2, x3, g, k};
        }
    },
    /** One uniform covariate. */
    LINE("y ~ x", "y", "x") {
        @Override
        double[] row(Draws draws) {
            double x = draws.uniform();
            return new double[] {kept(sin(4 * PI * x) + draws.normal(0.5), logistic(2.5 * x), draws), x};
        }
    },
    /** One positive, skewed covariate, for the gamma kernels. */
    SKEWED("y ~ x", "y", "x") {
        @Override
        double[] row(Draws draws) {
            double x = draws.exponential();
            double y = sin(2 * x) + 2 * exp(-x * x) + draws.normal(0.5);
            return new double[] {kept(y, 0.35 + 0.6 * logistic(2 - 2 * x), draws), x};
        }
    },
    /** Whole-year ages in 112 cells, with a binary response. */
    CENSUS(
            "y ~ age + factor(sex) + factor(tenure) + factor(origin) + factor(region)",
            "y",
            "age",
            "sex",
            "tenure",
            "origin",
            "region") {
        @Override
        double[] row(Draws draws) {
            int age = draws.integer(90);
            int sex = draws.integer(2);
            int tenure = draws.bernoulli(0.35);
            int origin = draws.category(0.01, 0.01, 0.12, 0.12, 0.005, 0.035, 0.7);
            int region = draws.integer(4);
            double dip = exp(-square((age - 24) / 7.0)) * (0.8 + 0.4 * sex);
            int y = draws.bernoulli(logistic(2.6 - dip - 0.7 * tenure + 0.08 * origin - 0.1 * region));
            return new double[] {kept(y, 0.97 - 0.04 * tenure, draws), age, sex, tenure, origin, region};
        }
    },
    /** The additive surface of Boente and Martínez (2016). */
    ADDITIVE("y ~ x1 + x2", "y", "x1", "x2") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.uniform();
            double x2 = draws.uniform();
            double y = 4 + 24 * square(x1 - 0.5) + 2 * PI * sin(PI * x2) + draws.normal(0.5);
            return new double[] {kept(y, 0.4 + 0.5 * square(cos(2 * x1 * x2 + 0.4)), draws), x1, x2};
        }
    },
    /** Case 1 of Wong, Guo, Chen and Ip (2009), where the covariates go missing. */
    VARYING("y ~ 0 + x1 + x2 | u", "x1", "x2", "y", "u") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.uniform();
            double x2 = draws.uniform();
            double u = draws.uniform();
            double y = 0.5 * cos(5 * u) * x1 + (exp(-square(3 * u - 1)) - 0.5) * x2 + draws.normal(0.3);
            boolean complete = draws.uniform() < logistic(2 * y + 1.5 * u - 0.5);
            return new double[] {complete ? x1 : Double.NaN, complete ? x2 : Double.NaN, y, u};
        }
    },
    /** Two continuous covariates, in towns of very different density over a thin countryside. */
    PLANE("y ~ x1 + x2", "y", "x1", "x2") {
        @Override
        double[] row(Draws draws) {
            double[] town = TOWNS[draws.integer(TOWNS.length)];
            double x1 = town[0] + draws.normal(town[2]);
            double x2 = town[1] + draws.normal(town[2]);
            double y = sin(9 * x1) * cos(7 * x2) + draws.normal(0.5);
            return new double[] {kept(y, logistic(0.5 + x1), draws), x1, x2};
        }
    },
    /** Three continuous covariates, two of them correlated and with tails. */
    CUBE("y ~ x1 + x2 + x3", "y", "x1", "x2", "x3") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.uniform();
            double x2 = draws.normal(1);
            double x3 = 0.6 * x2 + draws.normal(0.8);
            double y = sin(2 * PI * x1) * tanh(x2) + cos(x3) + draws.normal(0.5);
            return new double[] {kept(y, logistic(1 + 0.5 * x2), draws), x1, x2, x3};
        }
    },
    /** Two positive, skewed covariates, for a product of gamma kernels. */
    POSITIVE("y ~ x1 + x2", "y", "x1", "x2") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.exponential();
            double x2 = 0.5 * (draws.exponential() + draws.exponential());
            double y = sin(2 * x1) + exp(-x1 * x2) + draws.normal(0.5);
            return new double[] {kept(y, 0.35 + 0.6 * logistic(2 - 2 * x1), draws), x1, x2};
        }
    },
    /** Eight numbers and two factors, which interact. */
    WIDE(TenCovariates.FORMULA, "y", TenCovariates.NAMES) {
        @Override
        double[] row(Draws draws) {
            TenCovariates row = new TenCovariates(draws);
            double[] x = row.numbers;
            double mean = row.sharedMean() + 0.5 * x[0] * tanh(x[1]) + 0.3 * x[5] * row.g;
            return row.with(kept(mean + draws.normal(0.5), logistic(1 + 0.5 * x[0]), draws));
        }
    },
    /** The same covariates with an additive mean, which the column {@code truth} holds. */
    CURVES(TenCovariates.FORMULA, "y", TenCovariates.NAMES, "truth") {
        @Override
        double[] row(Draws draws) {
            TenCovariates row = new TenCovariates(draws);
            double[] x = row.numbers;
            double mean = row.sharedMean() + tanh(2 * x[1]) + 0.5 * Math.abs(x[5]) + 0.3 * row.g;
            return row.with(kept(mean + draws.normal(0.5), logistic(1 + 0.5 * x[0]), draws), mean);
        }
    },
    /** One number and six factors in 2,160 cells. */
    SURVEY(
            "y ~ x + factor(g1) + factor(g2) + factor(g3) + factor(g4) + factor(g5) + factor(g6)",
            "y,x,g1,g2,g3,g4,g5,g6") {
        @Override
        double[] row(Draws draws) {
            double x = draws.normal(1);
            int[] g = IntStream.of(3, 2, 5, 4, 6, 3).map(draws::integer).toArray();
            double y = sin(2 * x) + (g[0] == 1 ? 0.7 : 0) + 0.4 * g[1] + (g[2] == 2 ? 0.5 : 0) + draws.normal(0.7);
            return new double[] {kept(y, logistic(1.3 - 0.5 * x), draws), x, g[0], g[1], g[2], g[3], g[4], g[5]};
        }
    },
    /** A binary response that is 0 over most of the plane. */
    EVENTS("y ~ x1 + x2", "y", "x1", "x2") {
        @Override
        double[] row(Draws draws) {
            double x1 = draws.normal(1);
            double x2 = draws.normal(1);
            int y = draws.bernoulli(Math.min(x1 + x2 - 1, 0.6));
            return new double[] {kept(y, 0.8, draws), x1, x2};
        }
    };

    /** The two coordinates of each town's centre, and its standard deviation. */
    private static final double[][] TOWNS = {{0.2, 0.3, 0.03}, {0.7, 0.6, 0.08}, {0.4, 0.8, 0.05}, {0.5, 0.5, 0.3}};

    private final String formula;
    private final String header;

    Workload(String formula, String... names) {
        this.formula = formula;
        this.header = String.join(",", names);
    }

    abstract double[] row(Draws draws);

    /** Returns the model that this workload is meant for. */
    public String formula() {
        return formula;
    }

    /** Draws the data with seed 1. */
    public Dataset generate(int rows) {
        return generate(rows, 1);
    }

    /** Draws the data. */
    public Dataset generate(int rows, long seed) {
        List<String> names = List.of(header.split(",", -1));
        double[][] columns = new double[names.size()][rows];
        Draws draws = new Draws(seed);
        for (int i = 0; i < rows; i++) {
            double[] row = row(draws);
            for (int column = 0; column < row.length; column++) {
                columns[column][i] = row[column];
            }
        }
        return new Dataset(names, columns);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double kept(double value, double propensity, Draws draws) {
        return draws.uniform() < propensity ? value : Double.NaN;
    }

    private static double logistic(double logOdds) {
        return 1 / (1 + exp(-logOdds));
    }

    private static double square(double value) {
        return value * value;
    }
}
