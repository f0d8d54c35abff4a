package org.kernfill.internal.engine.loop;

/** The scalar twin of the grid's loops. */
final class ScalarGridLoops implements GridLoops {
    static final GridLoops INSTANCE = new ScalarGridLoops();

    private ScalarGridLoops() {}

    @Override
    public void multiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        product(a, a.step, 1, b, c, rows, depth, columns);
    }

    @Override
    public void transposedMultiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        product(a, 1, a.step, b, c, rows, depth, columns);
    }

    private static void product(
            Block a, int rowStep, int depthStep, Block b, Block c, int rows, int depth, int columns) {
        double[] left = a.values;
        double[] right = b.values;
        double[] out = c.values;
        for (int r = 0; r < rows; r += 2) {
            for (int column = 0; column < columns; column += 2) {
                double s00 = 0;
                double s01 = 0;
                double s10 = 0;
                double s11 = 0;
                for (int k = 0, i = a.at + r * rowStep, j = b.at + column;
                        k < depth;
                        k++, i += depthStep, j += b.step) {
                    s00 += left[i] * right[j];
                    s01 += left[i] * right[j + 1];
                    s10 += left[i + rowStep] * right[j];
                    s11 += left[i + rowStep] * right[j + 1];
                }
                int at = c.at + r * c.step + column;
                out[at] += s00;
                out[at + 1] += s01;
                out[at + c.step] += s10;
                out[at + c.step + 1] += s11;
            }
        }
    }

    @Override
    public void chebyshev(double[] u, int count, int rows, int rank, double[] matrix, int step) {
        int lag = rows * step;
        for (int at = lag; at < rank * lag; at += step) {
            for (int c = 0; c < count; c++) {
                double product = u[c] * matrix[at - lag + c];
                matrix[at + c] = at < 2 * lag ? product : 2 * product - matrix[at - 2 * lag + c];
            }
        }
    }

    @Override
    public void differences(double[] nodes, double[] points, int rows, double[] out) {
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < nodes.length; c++) {
                out[r * nodes.length + c] = nodes[c] - points[r];
            }
        }
    }

    @Override
    public void bells(double[] nodes, double[] points, int rows, double[] out) {
        differences(nodes, points, rows, out);
        for (int at = 0; at < rows * nodes.length; at++) {
            out[at] = Exp2.of(-out[at] * out[at]);
        }
    }

    @Override
    public void scaleRows(double[] in, double[] factors, int rows, int columns, double[] out) {
        for (int r = 0; r < rows; r++) {
            for (int at = r * columns; at < (r + 1) * columns; at++) {
                out[at] = in[at] * factors[r];
            }
        }
    }

    @Override
    public void rowDots(double[] a, double[] b, int rows, int columns, double[] partials) {
        for (int r = 0; r < rows; r++) {
            double sum = 0;
            for (int at = r * columns; at < (r + 1) * columns; at++) {
                sum += a[at] * b[at];
            }
            partials[r * Loops.WIDTH] += sum;
        }
    }
}
