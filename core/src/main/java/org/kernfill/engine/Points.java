package org.kernfill.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.kernel.Kernel;

/**
 * Queries or donors, as one column for each covariate, with a weight for each row. A factor's column holds its codes 0
 * to c − 1, and an ordered factor's its numeric labels. Immutable: the arrays are copied.
 */
public final class Points {
    private final Rows rows;

    private Points(Rows rows) {
        this.rows = rows;
    }

    /** Rows of weight 1. The columns must be equally long, and every value finite. */
    public static Points of(double[]... columns) {
        if (columns.length == 0) {
            throw new InvalidInputException("columns is empty; expected at least one column");
        }
        double[][] copies = new double[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            copies[c] = columns[c].clone();
            checkFinite("column " + (c + 1), copies[c], copies[0].length);
        }
        return new Points(Rows.of(copies));
    }

    /** The same rows with these weights of 0 or more. A donor of weight 0 counts as deleted. */
    public Points withWeights(double... weights) {
        double[] copy = weights.clone();
        checkFinite("weights", copy, rows());
        for (int row = 0; row < copy.length; row++) {
            if (copy[row] < 0) {
                throw new InvalidInputException(
                        "weights, row " + (row + 1) + " is " + copy[row] + "; expected 0 or more");
            }
        }
        return new Points(rows.withWeights(copy));
    }

    /** The number of rows. */
    public int rows() {
        return rows.size();
    }

    private int dimensions() {
        return rows.termCount();
    }

    static void checkFinite(String name, double[] values, int length) {
        if (values.length != length) {
            throw new InvalidInputException(name + " has " + values.length + " rows; expected " + length);
        }
        for (int row = 0; row < length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new InvalidInputException(
                        name + ", row " + (row + 1) + " is " + values[row] + "; expected a finite number");
            }
        }
    }

    /** The words for what a value must be under a kernel, or null if this one will do. */
    static @Nullable String problem(Kernel kernel, KernelFamily family, double value) {
        boolean badCode = kernel.levels() > 0 && (value < 0 || value >= kernel.levels() || value != Math.rint(value));
        return badCode ? "a whole code from 0 to " + (kernel.levels() - 1) : family.supportProblem(value);
    }

    /** The rows, once they are known to suit these kernels. */
    Rows checked(String role, List<Kernel> kernels) {
        if (kernels.size() != dimensions()) {
            throw new InvalidInputException(role + " have " + dimensions() + " column(s); expected " + kernels.size()
                    + ", one for each kernel");
        }
        for (int c = 0; c < dimensions(); c++) {
            Kernel kernel = kernels.get(c);
            double[] column = rows.column(c);
            KernelFamily family = Terms.family(kernel);
            for (int row = 0; row < column.length && !kernel.isSymmetric(); row++) {
                double value = column[row];
                String expected = problem(kernel, family, value);
                if (expected != null) {
                    throw new InvalidInputException(role + ", column " + (c + 1) + ", row " + (row + 1) + " is " + value
                            + "; the " + kernel.name() + " kernel needs " + expected);
                }
            }
        }
        return rows;
    }
}
