package org.kernfill.sweep.studies;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.kernfill.data.Table;

/**
 * The data of Chen and Tang's section 5: one uniform covariate in four cells. The paper draws each cell's coefficients
 * at random and does not print them; these are one fixed draw from its distributions.
 */
final class ChenTangDesign {
    static final String FORMULA = "y ~ x1 + factor(x2) + factor(x3)";
    static final int CELLS = 4;
    static final int POINTS_PER_CELL = 50;

    private static final double[][] MEAN = {
        {1.0691, 0.6162, 3.6236}, {0.7394, 0.6280, 3.6670}, {0.8926, 0.5822, 3.6364}, {1.0588, 0.5040, 3.7046}
    };
    private static final double[][] PROPENSITY = {
        {0.9264, 0.4837, -0.3482, 0.5599, 0.1040},
        {0.9708, 0.4218, -0.3257, 0.5008, 0.0724},
        {1.1294, 0.6007, -0.5711, 0.3111, 0.0825},
        {0.9578, 0.5214, -0.2783, 0.7118, -0.0112}
    };

    private ChenTangDesign() {}

    static Table draw(int rows, double sigma, RandomGenerator random) {
        double[] x = new double[rows];
        int[] cells = new int[rows];
        double[] y = new double[rows];
        for (int row = 0; row < rows; row++) {
            x[row] = random.nextDouble();
            cells[row] = (random.nextDouble() < 0.4 ? 0 : 1) + (random.nextDouble() < 0.4 ? 0 : 2);
            double response = mean(x[row], cells[row]) + sigma * random.nextGaussian();
            y[row] = random.nextDouble() < propensity(x[row], cells[row]) ? response : Double.NaN;
        }
        return covariates(x, cells).numeric("y", y).build();
    }

    /** The same equally spaced points in each cell from the first up to the end, cell after cell. */
    static Table grid(int first, int end) {
        return covariates(
                        points(first, end).mapToDouble(ChenTangDesign::position).toArray(),
                        points(first, end).map(point -> point / POINTS_PER_CELL).toArray())
                .build();
    }

    /** The true mean on that grid. */
    static double[] truth(int first, int end) {
        return points(first, end)
                .mapToDouble(point -> mean(position(point), point / POINTS_PER_CELL))
                .toArray();
    }

    private static IntStream points(int first, int end) {
        return IntStream.range(first * POINTS_PER_CELL, end * POINTS_PER_CELL);
    }

    private static double position(int point) {
        return (point % POINTS_PER_CELL + 0.5) / POINTS_PER_CELL;
    }

    private static Table.Builder covariates(double[] x, int[] cells) {
        return Table.builder()
                .numeric("x1", x)
                .factor("x2", Arrays.stream(cells).map(cell -> cell % 2).toArray())
                .factor("x3", Arrays.stream(cells).map(cell -> cell / 2).toArray());
    }

    private static double mean(double x, int cell) {
        double wave = Math.sin(2 * Math.PI * (x - 0.5));
        return MEAN[cell][0] + MEAN[cell][1] * x + MEAN[cell][2] * wave * wave;
    }

    private static double propensity(double x, int cell) {
        double[] theta = PROPENSITY[cell];
        double z = (x - theta[3]) / theta[4];
        double bump = Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
        return 1 / (1 + Math.exp(-(theta[0] + theta[1] * x + theta[2] * bump)));
    }
}
