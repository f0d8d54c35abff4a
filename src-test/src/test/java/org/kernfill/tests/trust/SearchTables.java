package org.kernfill.tests.trust;

import java.util.Random;
import java.util.function.Function;
import org.kernfill.data.Table;

/** Seeded tables whose scores have several valleys, plateaus or ripples. A row is its response and then its covariates. */
enum SearchTables {
    /** One smooth curve. */
    LINE(0, random -> {
        double x = random.nextDouble();
        return row(Math.sin(4 * Math.PI * x) + 0.5 * random.nextGaussian(), x);
    }),
    /** Forty cycles on a trend, which the rule smooths away, beside a weak term and an idle one. */
    CYCLES(0, random -> {
        double t = random.nextDouble();
        double z = random.nextGaussian();
        double y = Math.sin(80 * Math.PI * t) + Math.sin(3 * t) + 0.2 * z + 0.3 * random.nextGaussian();
        return row(y, t, z, random.nextDouble());
    }),
    /** A quarter of the rows lie far away, as under a code of 99999. */
    FAR_CLUSTER(0, random -> {
        double x = random.nextDouble();
        double z = random.nextGaussian();
        double y = Math.sin(12 * x) + 0.5 * z + 0.3 * random.nextGaussian();
        return row(y, x + (random.nextInt(4) == 0 ? 99_999 : 0), z);
    }),
    /** Positive and skewed, for the gamma kernel. */
    SKEWED(0, random -> {
        double a = -Math.log(1 - random.nextDouble());
        double b = -Math.log((1 - random.nextDouble()) * (1 - random.nextDouble())) / 2;
        return row(Math.sin(2 * a) + Math.exp(-a * b) + 0.5 * random.nextGaussian(), a, b);
    }),
    /** Towns of very different density. */
    TOWNS(0, random -> {
        double[] town = new double[][] {{0.2, 0.3, 0.03}, {0.7, 0.6, 0.08}, {0.5, 0.5, 0.3}}[random.nextInt(3)];
        double a = town[0] + town[2] * random.nextGaussian();
        double b = town[1] + town[2] * random.nextGaussian();
        return row(Math.sin(9 * a) * Math.cos(7 * b) + 0.5 * random.nextGaussian(), a, b);
    }),
    /** A surface with no noise, so that the score is a tiny share of the variance. */
    NOISELESS(0, random -> {
        double a = random.nextDouble();
        double b = random.nextDouble();
        return row(Math.sin(3 * a) + b * b, a, b);
    }),
    /** Prices that vary from street to street, with long tails, a strong term and two that hardly matter. */
    STREETS(0, random -> {
        double centre = random.nextInt(4) / 3.0;
        double a = centre + 0.06 * random.nextGaussian();
        double b = centre * centre + 0.06 * random.nextGaussian();
        double income = Math.exp(0.4 * random.nextGaussian());
        double size = Math.exp(random.nextGaussian());
        double noise = 0.15 * random.nextGaussian() * Math.exp(0.5 * random.nextGaussian());
        double y = centre + 0.4 * Math.sin(90 * a) * Math.cos(70 * b) + Math.log(income) + 0.03 * Math.log(size);
        return row(y + noise, a, b, income, size, random.nextGaussian());
    }),
    /** Three numbers and two factors that all matter. */
    MIXED(2, random -> {
        double a = random.nextDouble();
        double b = random.nextGaussian();
        double c = random.nextDouble();
        int g = random.nextInt(2);
        int k = random.nextInt(4);
        double y = Math.sin(2 * Math.PI * a) + 0.5 * b * b + c * g + 0.3 * k + 0.5 * random.nextGaussian();
        return row(y, a, b, c, g, k);
    }),
    /** Grades that move the price far more than the noise does, so that the best λ are tiny but not 0. */
    GRADES(3, random -> {
        double size = Math.exp(0.5 * random.nextGaussian());
        int cut = random.nextInt(5);
        int colour = random.nextInt(7);
        int clarity = (int) (8 * Math.pow(random.nextDouble(), 2));
        double y = 2 * Math.log(size) + 0.02 * cut + 0.1 * colour + 0.2 * clarity + 0.1 * random.nextGaussian();
        return row(y, size, random.nextGaussian(), cut, colour, clarity);
    }),
    /** One number and six factors, three of them idle. */
    SURVEY(6, random -> {
        double[] row = {0, random.nextGaussian(), 3, 2, 5, 4, 6, 3};
        for (int g = 2; g < row.length; g++) {
            row[g] = random.nextInt((int) row[g]);
        }
        double effects = (row[2] == 1 ? 0.7 : 0) + 0.4 * row[3] + (row[4] == 2 ? 0.5 : 0);
        row[0] = Math.sin(2 * row[1]) + effects + 0.7 * random.nextGaussian();
        return row;
    }),
    /** A response of zeros and ones, on whole years and a factor of 60 levels. */
    REGIONS(2, random -> {
        int age = random.nextInt(70);
        int sex = random.nextInt(2);
        int region = random.nextInt(60);
        double odds = Math.exp(Math.sin(age / 9.0) + 0.6 * sex + 0.7 * Math.sin(region * region));
        return row(random.nextDouble() < odds / (1 + odds) ? 1 : 0, age, sex, region);
    }),
    /** Eight correlated numbers, two of them idle, and two factors. */
    WIDE(2, random -> {
        double[] x = new double[11];
        double before = 0;
        for (int j = 1; j <= 8; j++) {
            double own = random.nextGaussian();
            x[j] = own + 0.5 * before;
            before = own;
        }
        x[3] = Math.exp(0.5 * x[3]);
        x[5] = Math.rint(40 + 12 * x[5]);
        x[9] = random.nextInt(2);
        x[10] = random.nextInt(5);
        double curves = Math.sin(1.5 * x[1]) + 0.5 * x[1] * Math.tanh(x[2]) + Math.log1p(x[3]) + 0.25 * x[4] * x[4];
        x[0] = curves + 0.02 * x[5] + 0.3 * x[6] * x[9] + 0.2 * x[10] + 0.5 * random.nextGaussian();
        return x;
    });

    /** How many of the last covariates are factors. */
    private final int factors;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<Random, double[]> draw;

    SearchTables(int factors, Function<Random, double[]> draw) {
        this.factors = factors;
        this.draw = draw;
    }

    private static double[] row(double... cells) {
        return cells;
    }

    /** A table for the formula {@code y ~ .}. */
    Table table(int rows, int seed) {
        Random random = new Random(1000L * rows + seed);
        double[][] drawn = new double[rows][];
        for (int row = 0; row < rows; row++) {
            drawn[row] = draw.apply(random);
        }
        Table.Builder builder = Table.builder();
        for (int c = 0; c < drawn[0].length; c++) {
            double[] numbers = new double[rows];
            int[] codes = new int[rows];
            for (int row = 0; row < rows; row++) {
                numbers[row] = drawn[row][c];
                codes[row] = (int) drawn[row][c];
            }
            if (c < drawn[0].length - factors) {
                builder.numeric(c == 0 ? "y" : "x" + c, numbers);
            } else {
                builder.factor("g" + c, codes);
            }
        }
        return builder.build();
    }
}
