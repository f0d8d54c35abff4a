package org.kernfill.tests.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookKernel;
import org.kernfill.textbook.TextbookRegression;

/** Random rows in (0, 1) with missing responses, in the forms that the product and the textbook each take. */
final class Drawn {
    static final int LEVELS = 3;

    /** Named as the textbook names them. */
    final String[] kernels;

    final double[][] x;
    final double[] y;
    final double[] w;

    Drawn(String[] kernels, double[][] x, double[] y, double[] w) {
        this.kernels = kernels;
        this.x = x;
        this.y = y;
        this.w = w;
    }

    /** The terms are kernel names, "factor" or "ordered", joined by +. The first rows are observed in every level. */
    static Drawn of(String terms, int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String[] kernels = terms.replace("factor", "factor:" + LEVELS).split("\\+", -1);
        double[][] x = new double[kernels.length][rows];
        double[] y = new double[rows];
        double[] w = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int term = 0; term < x.length; term++) {
                int level = row < LEVELS ? row : random.nextInt(LEVELS);
                x[term][row] = isDiscrete(kernels[term]) ? level : random.nextDouble();
                y[row] += Math.sin((5.0 - term) * x[term][row]);
            }
            y[row] += (0.1 + 0.2 * x[0][row]) * random.nextGaussian();
            y[row] = row >= LEVELS && random.nextDouble() < 0.15 + 0.2 * x[0][row] ? Double.NaN : y[row];
            w[row] = 1;
        }
        return new Drawn(kernels, x, y, w);
    }

    private static boolean isDiscrete(String kernel) {
        return kernel.startsWith("factor") || kernel.equals("ordered");
    }

    boolean isDiscrete(int term) {
        return isDiscrete(kernels[term]);
    }

    /** Whole weights from 0 to 3. */
    Drawn weighted() {
        double[] weights = new double[w.length];
        Arrays.setAll(weights, row -> (row + 1) % 4);
        return new Drawn(kernels, x, y, weights);
    }

    Drawn select(int... rows) {
        return new Drawn(
                kernels,
                Arrays.stream(x).map(column -> pick(column, rows)).toArray(double[][]::new),
                pick(y, rows),
                pick(w, rows));
    }

    static double[] pick(double[] values, int... rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    Drawn sorted() {
        return select(IntStream.range(0, y.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> x[0][row]))
                .mapToInt(Integer::intValue)
                .toArray());
    }

    Drawn mapColumn(int term, DoubleUnaryOperator change) {
        double[][] columns = x.clone();
        columns[term] = Arrays.stream(x[term]).map(change).toArray();
        return new Drawn(kernels, columns, y, w);
    }

    Drawn mapResponse(DoubleUnaryOperator change) {
        return new Drawn(kernels, x, Arrays.stream(y).map(change).toArray(), w);
    }

    Table table() {
        Table.Builder table = Table.builder().numeric("y", y).numeric("w", w);
        for (int term = 0; term < x.length; term++) {
            table.numeric("x" + term, x[term]);
        }
        return table.build();
    }

    /** One row of covariates for each row. */
    double[][] points() {
        return IntStream.range(0, y.length)
                .mapToObj(row -> TextbookKernel.point(x, row))
                .toArray(double[][]::new);
    }

    KernelRegression recipe() {
        List<String> terms = new ArrayList<>();
        List<Kernel> continuous = new ArrayList<>();
        for (int term = 0; term < kernels.length; term++) {
            if (isDiscrete(term)) {
                terms.add(kernels[term].replaceAll(":.*", "") + "(x" + term + ")");
            } else {
                terms.add("x" + term);
                continuous.add(Kernel.named(kernels[term]));
            }
        }
        KernelRegression recipe =
                KernelRegression.of("y ~ " + String.join(" + ", terms)).withWeights("w");
        return continuous.isEmpty() ? recipe : recipe.withKernel(continuous.toArray(Kernel[]::new));
    }

    TextbookRegression textbook(int degree, KernelRegression.Method method, double... bandwidths) {
        return new TextbookRegression(
                new TextbookKernel(kernels, bandwidths), degree, x, y, w, method == KernelRegression.Method.IMPUTED);
    }
}
