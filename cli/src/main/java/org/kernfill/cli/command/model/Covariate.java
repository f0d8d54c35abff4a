package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.cli.plot.Axis;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.data.Column;
import org.kernfill.data.Term;
import org.kernfill.estimator.Fit;

/** One term as a figure sees it: a position for each row, which is the transformed value or the index of a level. */
public final class Covariate {
    public static final int CURVE_POINTS = 161;

    private final Term term;
    private final Column column;
    private final boolean discrete;
    private final double[] positions;
    private final List<String> levels = new ArrayList<>();
    private final List<Integer> rowOfLevel = new ArrayList<>();

    /** Rows that are not used get the position NaN, and add no level. */
    Covariate(Term term, Column column, boolean discrete, boolean[] used) {
        this.term = term;
        this.column = column;
        this.discrete = discrete;
        positions = discrete ? findLevels(used) : column.numbers();
        for (int row = 0; row < positions.length; row++) {
            positions[row] = used[row] ? transform(positions[row]) : Double.NaN;
        }
    }

    public String name() {
        return term.name();
    }

    public String columnName() {
        return column.name();
    }

    public boolean isDiscrete() {
        return discrete;
    }

    /** The position of each row of the table. */
    public double[] positions() {
        return positions;
    }

    public List<String> levels() {
        return levels;
    }

    /** Positions at which to draw: every level, or an even grid over the data. */
    public double[] grid() {
        return Figure.grid(positions, discrete ? levels.size() : CURVE_POINTS);
    }

    /** The distance between the outermost rows. */
    public double range() {
        double[] ends = Figure.grid(positions, 2);
        return ends[1] - ends[0];
    }

    /** The median, or the commonest level. */
    double typical() {
        if (!discrete) {
            return Quantiles.of(positions, 0.5)[0];
        }
        int[] counts = new int[levels.size()];
        int commonest = 0;
        for (double position : positions) {
            if (!Double.isNaN(position) && ++counts[(int) position] > counts[commonest]) {
                commonest = (int) position;
            }
        }
        return commonest;
    }

    /** Adds a panel that has this term along the bottom. */
    public Panel panel(Figure figure, String title, String yLabel) {
        Panel panel = figure.panel(title, name(), yLabel);
        describe(panel.xAxis());
        return panel;
    }

    /** Adds the rows at these heights, and for a continuous term ticks at those that lack the response. */
    public void addRows(Panel panel, String label, double[] heights, double[] response, Fit fit) {
        double[] x = new double[positions.length];
        if (discrete) {
            // The golden ratio spreads a level's rows sideways in the same way on every run.
            Arrays.setAll(x, row -> positions[row] + 0.5 * (row * 0.6180339887 % 1 - 0.5));
            panel.points(label, x, heights).as(Style.DATA);
        } else {
            Arrays.setAll(x, row -> Double.isNaN(response[row]) ? positions[row] : Double.NaN);
            panel.points(label, positions, heights).as(Style.DATA);
            panel.rug("response missing", x).as(Style.IMPUTED);
            panel.rug("extrapolated", Input.whereExtrapolated(fit, positions)).as(Style.EXTRAPOLATED);
        }
    }

    /** Makes an axis show this term's levels or dates, if it has them. */
    public void describe(Axis axis) {
        if (discrete) {
            axis.categories(levels);
        } else if (column.kind() == Column.Kind.DATE && term.transform() == Term.Transform.NONE) {
            axis.dates();
        }
    }

    /** A column of the kind that was read, whose rows lie at these positions. */
    public Column columnAt(double[] at) {
        if (!column.isNumeric()) {
            int[] codes = new int[at.length];
            Arrays.setAll(codes, i -> (int) Math.round(at[i]));
            return Column.factor(column.name(), codes, levels);
        }
        double[] source = discrete ? column.numbers() : at;
        double[] numbers = new double[at.length];
        Arrays.setAll(numbers, i -> discrete ? source[rowOfLevel.get((int) Math.round(at[i]))] : untransform(at[i]));
        return column.kind() == Column.Kind.DATE
                ? Column.dates(column.name(), numbers)
                : Column.numeric(column.name(), numbers);
    }

    private double[] findLevels(boolean[] used) {
        Column factor = column.asFactor();
        List<String> all = factor.levels();
        int[] codes = factor.codes();
        int[] example = new int[all.size()];
        Arrays.fill(example, -1);
        for (int row = 0; row < codes.length; row++) {
            if (used[row]) {
                example[codes[row]] = row;
            }
        }
        double[] positionOfCode = new double[all.size()];
        for (int place = 0; place < (term.order().isEmpty() ? all : term.order()).size(); place++) {
            int code = term.order().isEmpty() ? place : all.indexOf(term.order().get(place));
            if (code >= 0 && example[code] >= 0) {
                positionOfCode[code] = levels.size();
                levels.add(all.get(code));
                rowOfLevel.add(example[code]);
            }
        }
        double[] byRow = new double[codes.length];
        Arrays.setAll(byRow, row -> used[row] ? positionOfCode[codes[row]] : Double.NaN);
        return byRow;
    }

    private double transform(double value) {
        return switch (term.transform()) {
            case LOG -> Math.log(value);
            case LOG1P -> Math.log1p(value);
            case SQRT -> Math.sqrt(value);
            case NONE, FACTOR, ORDERED -> value;
        };
    }

    private double untransform(double position) {
        return switch (term.transform()) {
            case LOG -> Math.exp(position);
            case LOG1P -> Math.expm1(position);
            case SQRT -> position * position;
            case NONE, FACTOR, ORDERED -> position;
        };
    }
}
