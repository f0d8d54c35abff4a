package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.estimator.Fit;

/** The terms that a fit smooths over, and the tables of query points at which to draw it. */
public final class Covariates {
    /**
     * One combination of the discrete terms' levels.
     *
     * @param positions by term, with 0 for the continuous ones
     * @param rows the table's rows in the cell
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Cell(String title, double[] positions, int[] rows) {
        /** The entries of the cell's rows. */
        public double[] select(double[] byRow) {
            return Arrays.stream(rows).mapToDouble(row -> byRow[row]).toArray();
        }
    }

    private final List<Covariate> all = new ArrayList<>();
    private final boolean[] used;

    Covariates(Table data, Fit fit, Optional<String> weights) {
        List<Term> terms =
                fit.formula().modifier().map(List::of).orElse(fit.formula().terms());
        used = new boolean[data.rows()];
        Arrays.fill(used, true);
        for (Term term : terms) {
            Column column = data.column(term.column());
            double[] numbers = column.isNumeric() && column.problem().isEmpty() ? column.numbers() : null;
            for (int row = 0; row < used.length; row++) {
                used[row] &= numbers == null ? column.label(row) != null : !Double.isNaN(numbers[row]);
            }
        }
        if (weights.isPresent()) {
            double[] values = data.column(weights.get()).numbers();
            for (int row = 0; row < used.length; row++) {
                used[row] &= values[row] > 0;
            }
        }
        for (int i = 0; i < terms.size(); i++) {
            boolean discrete = fit.kernel().kernels().get(i).isDiscrete();
            all.add(new Covariate(terms.get(i), data.column(terms.get(i).column()), discrete, used));
        }
    }

    /** In the order of the formula. */
    public List<Covariate> all() {
        return all;
    }

    public List<Covariate> continuous() {
        return all.stream().filter(covariate -> !covariate.isDiscrete()).toList();
    }

    /** Each term's median or commonest level. */
    public double[] typical() {
        return all.stream().mapToDouble(Covariate::typical).toArray();
    }

    /** The cells that hold data, in the order of their levels; one untitled cell if no term is discrete. */
    public List<Cell> cells() {
        Map<double[], List<Integer>> rowsOfCell = new TreeMap<>(Arrays::compare);
        for (int row = 0; row < used.length; row++) {
            if (used[row]) {
                double[] key = new double[all.size()];
                for (int term = 0; term < key.length; term++) {
                    key[term] = all.get(term).isDiscrete() ? all.get(term).positions()[row] : 0;
                }
                rowsOfCell.computeIfAbsent(key, cell -> new ArrayList<>()).add(row);
            }
        }
        List<Cell> cells = new ArrayList<>();
        rowsOfCell.forEach((key, rows) -> cells.add(
                new Cell(title(key), key, rows.stream().mapToInt(row -> row).toArray())));
        return cells;
    }

    /** A table in which one term runs along a grid, and the others are held at their entries of {@code held}. */
    public Table along(Covariate varied, double[] grid, double[] held) {
        return at(List.of(varied), new double[][] {grid}, row -> held);
    }

    /** A table in which some terms, from different columns, take these positions, and the others are held. */
    public Table at(List<Covariate> varied, double[][] positions, IntFunction<double[]> heldInRow) {
        Table.Builder table = Table.builder();
        Set<String> present = new HashSet<>();
        for (int i = 0; i < positions.length; i++) {
            table.add(varied.get(i).columnAt(positions[i]));
            present.add(varied.get(i).columnName());
        }
        for (Covariate other : all) {
            if (present.add(other.columnName())) {
                double[] held = new double[positions[0].length];
                Arrays.setAll(held, row -> heldInRow.apply(row)[all.indexOf(other)]);
                table.add(other.columnAt(held));
            }
        }
        return table.build();
    }

    private String title(double[] positions) {
        List<String> parts = new ArrayList<>();
        for (int term = 0; term < positions.length; term++) {
            Covariate covariate = all.get(term);
            if (covariate.isDiscrete()) {
                parts.add(covariate.columnName() + "\u00a0=\u00a0"
                        + covariate.levels().get((int) positions[term]));
            }
        }
        return String.join(", ", parts);
    }
}
