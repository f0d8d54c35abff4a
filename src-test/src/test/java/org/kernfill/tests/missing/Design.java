package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.MeanFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Estimate;
import org.kernfill.textbook.TextbookImputation;
import org.kernfill.textbook.TextbookKernel;

/** Random data in [0, 1] with gaps in the response, described to the product and to the textbook alike. */
@SuppressWarnings("ArrayRecordComponent")
record Design(List<String> kernels, double[] bandwidths, double[][] columns, double[] response, double[] weights) {
    /**
     * Reads a specification such as "gamma=0.1 factor:3=0.2". With {@code ties} the continuous columns lie on a coarse
     * grid that includes 0, and the response is rounded.
     */
    static Design of(String specification, int rows, boolean ties, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> kernels = new ArrayList<>();
        String[] terms = specification.split(" ", -1);
        double[] bandwidths = new double[terms.length];
        double[][] columns = new double[terms.length][rows];
        for (int term = 0; term < terms.length; term++) {
            String[] parts = terms[term].split("=", -1);
            kernels.add(parts[0]);
            bandwidths[term] = Double.parseDouble(parts[1]);
            for (int row = 0; row < rows; row++) {
                double uniform = random.nextDouble();
                if (parts[0].startsWith("factor:")) {
                    int levels = Integer.parseInt(parts[0].substring("factor:".length()));
                    columns[term][row] = row < levels ? row : (int) (levels * uniform * uniform);
                } else if (parts[0].equals("ordered")) {
                    columns[term][row] = new double[] {1, 2, 4, 7}[(int) (4 * uniform)];
                } else {
                    columns[term][row] = ties ? Math.floor(32 * uniform * uniform) / 32 : uniform * uniform;
                }
            }
        }
        double[] response = new double[rows];
        double[] weights = new double[rows];
        for (int row = 0; row < rows; row++) {
            double x = columns[0][row];
            double y = 2 + Math.sin(5 * x) + random.nextGaussian() / 2;
            boolean seen = row < 3 || random.nextDouble() < 0.9 - 0.6 * Math.min(1, x);
            response[row] = !seen ? Double.NaN : ties ? Math.rint(8 * y) / 8 : y;
            weights[row] = 0.3 + 2 * random.nextDouble();
        }
        return new Design(kernels, bandwidths, columns, response, weights);
    }

    Design withWeights(double[] others) {
        return new Design(kernels, bandwidths, columns, response, others);
    }

    Design unweighted() {
        return withWeights(Arrays.stream(weights).map(weight -> 1).toArray());
    }

    /** These rows, in this order. */
    Design select(int[] rows) {
        double[][] picked =
                Arrays.stream(columns).map(column -> pick(column, rows)).toArray(double[][]::new);
        return new Design(kernels, bandwidths, picked, pick(response, rows), pick(weights, rows));
    }

    static double[] pick(double[] values, int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
    }

    String terms() {
        List<String> terms = new ArrayList<>();
        for (String kernel : kernels) {
            String column = "x" + terms.size();
            boolean discrete = kernel.startsWith("factor") || kernel.equals("ordered");
            terms.add(discrete ? kernel.replaceFirst(":.*", "") + "(" + column + ")" : column);
        }
        return "~ " + String.join(" + ", terms);
    }

    String formula() {
        return "y " + terms();
    }

    Table table() {
        Table.Builder table = Table.builder().numeric("y", response);
        for (int term = 0; term < columns.length; term++) {
            table.numeric("x" + term, columns[term]);
        }
        return table.build();
    }

    <E extends Estimator<E, ?>> E configure(E recipe) {
        E configured = recipe.withBandwidth(bandwidths).withWeights(weights);
        for (int term = 0; term < columns.length; term++) {
            if (Kernel.names().contains(kernels.get(term))) {
                configured = configured.withKernel("x" + term, Kernel.named(kernels.get(term)));
            }
        }
        return configured;
    }

    TextbookKernel textbookKernel() {
        return new TextbookKernel(kernels.toArray(String[]::new), bandwidths);
    }

    TextbookImputation textbook(int neighbours) {
        return new TextbookImputation(textbookKernel(), columns, response, weights, neighbours);
    }

    /** In the textbook's order. */
    static List<Estimate> means(MeanFit fit) {
        return List.of(
                fit.completeCase(),
                fit.regression(),
                fit.imputed(),
                fit.horvitzThompson(),
                fit.hajek(),
                fit.doublyRobust());
    }

    static double[] meanValues(MeanFit fit) {
        return means(fit).stream().mapToDouble(Estimate::value).toArray();
    }

    static double[] meanErrors(MeanFit fit) {
        return means(fit).stream().mapToDouble(Estimate::standardError).toArray();
    }

    /** Within 1e-9, relative to each value or to a hundredth of the largest. */
    static void assertClose(double[] expected, double[] actual, String what) {
        assertEquals(expected.length, actual.length, what);
        double largest = Arrays.stream(expected)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int i = 0; i < expected.length; i++) {
            double scale = Double.isNaN(expected[i]) ? 0 : Math.max(Math.abs(expected[i]), largest / 100);
            assertEquals(expected[i], actual[i], 1e-9 * scale, what + " at " + i);
        }
    }
}
