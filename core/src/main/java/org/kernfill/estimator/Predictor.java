package org.kernfill.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.point.PointEvaluations;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.internal.smoothing.sample.PointEncoder;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.sample.Words;
import org.kernfill.internal.table.Origins;

/**
 * A fit made ready for points that come one at a time, as they do in a service. With one or two continuous terms, a
 * point's time hardly depends on the number of rows in the fit, and it allocates next to nothing.
 *
 * <pre>{@code
 * Predictor predictor = fit.predictor();
 * double ozone = predictor.predict(9.7, 78);
 * double effect = predictor.predictRow(2.5, "north");
 * }</pre>
 *
 * <p>Each kernel sum is within the engine's tolerance, as it is in the fit's other results, but the last digits may differ
 * from theirs. A point gets the same bits whatever was asked before it or with it. A predictor is immutable and
 * thread-safe.
 */
public final class Predictor {
    private final Fit fit;
    private final PointEncoder encoder;
    private final PointEvaluations evaluations;
    private final boolean badRowsAsNaN;

    Predictor(Fit fit, Supplier<PointFunction> functions) {
        this.fit = fit;
        encoder = fit.sample().pointEncoder();
        evaluations = new PointEvaluations(functions, encoder.size());
        badRowsAsNaN = false;
    }

    private Predictor(Predictor other, boolean badRowsAsNaN) {
        fit = other.fit;
        encoder = other.encoder;
        evaluations = other.evaluations;
        this.badRowsAsNaN = badRowsAsNaN;
    }

    /**
     * Sets whether a bad row of a batch gives NaN and a warning, instead of failing the batch as it does by default. A row
     * is bad if it has an unknown level, or a value that its term or its kernel cannot take. An absent column is still
     * refused, and so is a single bad point. The two predictors share what has been built.
     */
    public Predictor withBadRowsAsNaN(boolean asNaN) {
        return new Predictor(this, asNaN);
    }

    /** Returns the columns that a point needs, in order: those on the right of the formula, each once. */
    public List<String> columns() {
        return encoder.columns();
    }

    /**
     * Returns the value at one point, given as a number for each of {@link #columns()}, before any transform. A factor's
     * number is its label, such as 5 for {@code factor(month)}.
     *
     * <p>The result is NaN where a covariate is NaN or the window is empty. A single point carries no warnings, so
     * nothing says if it is extrapolated: a batch does, and so does {@link Fit#isExtrapolated(Table)}.
     */
    public double predict(double first, double... others) {
        checkCount(1 + Options.required("others", others).length, "values");
        return evaluations.at(term -> {
            int column = encoder.columnOf(term);
            return encoder.encode(term, column == 0 ? first : others[column - 1]);
        });
    }

    /** As {@link #predict(double, double...)}, where each value is a {@link Number}, a label, or null if it is missing. */
    public double predictRow(@Nullable Object... values) {
        checkCount(Options.required("values", values).length, "values");
        return evaluations.at(term -> encoder.encode(term, values[encoder.columnOf(term)]));
    }

    /**
     * Writes the value at each row of a table to the start of {@code out}, on the engine's threads if there are many rows.
     * If the table is refused, {@code out} stays as it was.
     *
     * @return the warnings, which count every NaN
     */
    public List<Warning> predict(Table at, double[] out) {
        Options.required("at", at);
        return predict(term -> encoder.encode(term, at), at.rows(), Origins.of(at)::describe, out);
    }

    /** As {@link #predict(Table, double[])}, from one array for each of {@link #columns()}. */
    public List<Warning> predict(double[][] covariates, double[] out) {
        checkCount(Options.required("covariates", covariates).length, "arrays");
        for (int column = 0; column < covariates.length; column++) {
            if (Options.required(columns().get(column), covariates[column]).length != covariates[0].length) {
                throw new InvalidInputException(
                        "The array for '" + columns().get(column) + "' has " + covariates[column].length
                                + " values; expected " + covariates[0].length + ", as in the first.");
            }
        }
        return predict(
                term -> row -> encoder.encode(term, covariates[encoder.columnOf(term)][row]),
                covariates[0].length,
                row -> "row " + (row + 1),
                out);
    }

    private List<Warning> predict(
            IntFunction<IntToDoubleFunction> terms, int rows, IntFunction<String> places, double[] out) {
        if (Options.required("out", out).length < rows) {
            throw new InvalidInputException(
                    "out has length " + out.length + "; expected at least " + rows + ", one for each row.");
        }
        List<Warning> warnings = new ArrayList<>();
        double[][] points = new double[encoder.size()][rows];
        int[] usable = encode(terms, places, points, warnings);
        Rows queries = Rows.of(Arrays.copyOf(points, fit.terms().size())).select(usable);
        warnings.addAll(fit.supportWarnings(queries, query -> places.apply(usable[query])));
        evaluations
                .atEach(fit.job(), points, out)
                .forEach((trouble, count) -> warnings.add(trouble.warning(count, usable.length)));
        return List.copyOf(warnings);
    }

    /** Fills in the points by term, with a NaN in each row that has no result, and returns the other rows. */
    private int[] encode(
            IntFunction<IntToDoubleFunction> terms,
            IntFunction<String> places,
            double[][] points,
            List<Warning> warnings) {
        IntToDoubleFunction[] readers = new IntToDoubleFunction[points.length];
        try {
            Arrays.setAll(readers, terms);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException("In the query points: " + refusal.getMessage(), refusal);
        }

        String firstRefusal = "";
        int bad = 0;
        int lacking = 0;
        for (int row = 0; row < points[0].length; row++) {
            try {
                boolean complete = true;
                for (int term = 0; term < points.length; term++) {
                    points[term][row] = readers[term].applyAsDouble(row);
                    complete &= !Double.isNaN(points[term][row]);
                }
                if (!complete) {
                    lacking++;
                    points[0][row] = Double.NaN;
                }
            } catch (InvalidInputException refusal) {
                if (!badRowsAsNaN) {
                    throw new InvalidInputException(
                            "In the query points, " + places.apply(row) + ": " + refusal.getMessage(), refusal);
                }
                firstRefusal = bad++ == 0 ? places.apply(row) + ": " + refusal.getMessage() : firstRefusal;
                points[0][row] = Double.NaN;
            }
        }
        if (bad > 0) {
            warnings.add(Code.BAD_QUERY.warning("The query points have " + Words.rows(bad)
                    + " with a value that the fit cannot take, and so without a result; correct such values. The first is "
                    + firstRefusal));
        }
        if (lacking > 0) {
            warnings.add(Queries.lacking(lacking));
        }
        return Columns.where(points[0].length, row -> !Double.isNaN(points[0][row]));
    }

    private void checkCount(int count, String what) {
        if (count != columns().size()) {
            throw new InvalidInputException("The number of " + what + " is " + count + "; expected "
                    + columns().size() + ", one for each of " + String.join(", ", columns()) + ".");
        }
    }

    @Override
    public String toString() {
        return "Predictor[" + fit + "]";
    }
}
