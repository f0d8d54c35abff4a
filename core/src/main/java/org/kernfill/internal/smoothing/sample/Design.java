package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.internal.numeric.Columns;

/**
 * The regressors of a varying-coefficient model: the intercept, numbers as they are, and an indicator {@code g[level]}
 * for each level of a factor but the first (all levels of the first factor, where there is no intercept).
 */
public final class Design {
    public static final String INTERCEPT = "(Intercept)";

    private static final int MOST_INDICATORS = 100;

    /**
     * One term of the formula.
     *
     * @param levels a factor's levels; none for a number
     * @param hasReference whether the first level lacks a column, so that the others are contrasts with it
     * @param values by row: the number or the level's position, and NaN where it is lacking
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Regressor(String name, List<String> levels, boolean hasReference, double[] values) {}

    private final List<Regressor> regressors = new ArrayList<>();
    private final List<Encoding> encodings;
    private final boolean intercept;
    private final List<String> names = new ArrayList<>();
    private final List<String> terms = new ArrayList<>();
    private final int[] firstLevel;
    private final double[][] columns;

    Design(List<Encoding> encodings, boolean intercept, double[][] values, int rows) {
        this.encodings = encodings;
        this.intercept = intercept;
        firstLevel = new int[encodings.size()];
        if (intercept) {
            names.add(INTERCEPT);
            terms.add(INTERCEPT);
        }
        boolean spansConstant = intercept;
        for (int term = 0; term < firstLevel.length; term++) {
            Encoding encoding = encodings.get(term);
            String name = encoding.term().name();
            if (encoding.isFactor()) {
                firstLevel[term] = spansConstant ? 1 : 0;
                spansConstant = true;
                nameIndicators(name, encoding.levels(), firstLevel[term]);
            } else {
                names.add(name);
                terms.add(name);
            }
            regressors.add(new Regressor(
                    name, encoding.isFactor() ? encoding.levels() : List.of(), firstLevel[term] > 0, values[term]));
        }
        columns = build(values, rows);
    }

    /** The terms in formula order, without the intercept. */
    public List<Regressor> regressors() {
        return List.copyOf(regressors);
    }

    /** Each of {@link #regressors} in another table, by row. */
    public double[][] valuesAt(Table table) {
        return Sample.read(encodings, table);
    }

    /** One name for each column. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** The term that each column comes from; a factor's name is repeated. */
    public List<String> terms() {
        return List.copyOf(terms);
    }

    /** The columns by kept row, with NaN where the term is lacking. Not a copy. */
    public double[][] columns() {
        return columns;
    }

    /** The same columns for every row of another table, with NaN where the term is lacking. */
    public double[][] at(Table table) {
        return build(valuesAt(table), table.rows());
    }

    /** Writes the columns at one row, whose terms' values stand in an array from some place on. */
    public void row(double[] values, int first, double[] row) {
        int column = 0;
        if (intercept) {
            row[column++] = 1;
        }
        for (int term = 0; term < firstLevel.length; term++) {
            Encoding encoding = encodings.get(term);
            if (!encoding.isFactor()) {
                row[column++] = values[first + term];
                continue;
            }
            for (int level = firstLevel[term]; level < encoding.levels().size(); level++) {
                row[column++] = values[first + term] == level ? 1 : 0;
            }
        }
    }

    List<Encoding> encodings() {
        return encodings;
    }

    private void nameIndicators(String name, List<String> levels, int first) {
        if (levels.size() > MOST_INDICATORS) {
            throw new InvalidInputException("The factor " + Words.quote(name) + " has " + levels.size()
                    + " levels, each needing a coefficient curve; group them into at most " + MOST_INDICATORS + ".");
        }
        if (levels.size() <= first) {
            throw new InvalidInputException("The factor " + Words.quote(name)
                    + " has only one level, so it has no coefficient of its own; leave it out of the formula.");
        }
        for (String level : levels.subList(first, levels.size())) {
            names.add(name + "[" + level + "]");
            terms.add(name);
        }
    }

    private double[][] build(double[][] values, int rows) {
        List<double[]> built = new ArrayList<>();
        if (intercept) {
            built.add(Columns.ones(rows));
        }
        for (int term = 0; term < values.length; term++) {
            if (!encodings.get(term).isFactor()) {
                built.add(values[term]);
                continue;
            }
            for (int level = firstLevel[term];
                    level < encodings.get(term).levels().size();
                    level++) {
                double[] indicator = new double[rows];
                for (int row = 0; row < rows; row++) {
                    double code = values[term][row];
                    indicator[row] = Double.isNaN(code) ? Double.NaN : code == level ? 1 : 0;
                }
                built.add(indicator);
            }
        }
        return built.toArray(new double[0][]);
    }
}
