package org.kernfill.cli.command.curve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Covariates;
import org.kernfill.cli.command.model.Covariates.Cell;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.report.Text;
import org.kernfill.data.Table;
import org.kernfill.estimator.Prediction;

/** Draws a fit over its two continuous terms as a map, blank where there are no data. */
final class SurfaceMap {
    private static final int SIDE = 120;
    private static final int MOST_DOTS = 500;

    /** How far from the data the colour goes at most, as a share of each axis. */
    private static final double FARTHEST = 0.1;

    /** In units of the data's spacing. Evenly scattered rows then leave exp(−1.2² π), or 1%, of their area blank. */
    private static final double REACH = 1.2;

    /** How far the colours go beyond the observed responses, as a share of their range. */
    private static final double OVERSHOOT = 0.25;

    private final String quantity;
    private final IntPredicate hasData;
    private final Function<Table, Prediction> predict;
    private final double lowest;
    private final double highest;

    private SurfaceMap(
            String quantity, IntPredicate hasData, Function<Table, Prediction> predict, double lowest, double highest) {
        this.quantity = quantity;
        this.hasData = hasData;
        this.predict = predict;
        this.lowest = lowest;
        this.highest = highest;
    }

    /** The values are limited because a local polynomial can run far off beside a lone row, and would use up the colours. */
    static SurfaceMap ofResponse(String name, double[] response, Function<Table, Prediction> predict) {
        double[] ends = Figure.grid(response, 2);
        double margin = OVERSHOOT * (ends[1] - ends[0]);
        return new SurfaceMap(
                "Fitted " + name, row -> !Double.isNaN(response[row]), predict, ends[0] - margin, ends[1] + margin);
    }

    static SurfaceMap ofDensity(Function<Table, Prediction> predict) {
        return new SurfaceMap("Joint density", row -> true, predict, 0, Double.POSITIVE_INFINITY);
    }

    /**
     * Adds the map if there are exactly two continuous terms, which vary and come from different columns. With discrete
     * terms it shows the cell that has the most data.
     */
    void addTo(Figure figure, Covariates covariates) {
        List<Covariate> terms = covariates.continuous();
        if (terms.size() != 2
                || terms.get(0).columnName().equals(terms.get(1).columnName())
                || terms.stream().anyMatch(term -> term.range() == 0)) {
            return;
        }
        Cell cell = covariates.cells().stream()
                .map(whole -> new Cell(
                        whole.title(),
                        whole.positions(),
                        Arrays.stream(whole.rows()).filter(hasData).toArray()))
                .max(Comparator.comparingInt(candidate -> candidate.rows().length))
                .orElseThrow();
        Covariate across = terms.get(0);
        Covariate up = terms.get(1);
        double[] xGrid = Figure.grid(across.positions(), SIDE);
        double[] yGrid = Figure.grid(up.positions(), SIDE);
        double[] x = cell.select(across.positions());
        double[] y = cell.select(up.positions());

        int[] shown = nearData(xGrid, yGrid, x, y).stream().toArray();
        double[][] points = {
            Arrays.stream(shown).mapToDouble(node -> xGrid[node % SIDE]).toArray(),
            Arrays.stream(shown).mapToDouble(node -> yGrid[node / SIDE]).toArray()
        };
        double[] predicted = predict.apply(covariates.at(terms, points, row -> cell.positions()))
                .values();
        double[] values = new double[SIDE * SIDE];
        Arrays.fill(values, Double.NaN);
        for (int i = 0; i < shown.length; i++) {
            values[shown[i]] = Math.max(lowest, Math.min(highest, predicted[i]));
        }

        Panel panel = figure.map(title(cell, predicted), across.name(), up.name(), xGrid, yGrid, values);
        across.describe(panel.xAxis());
        up.describe(panel.yAxis());
        if (x.length <= MOST_DOTS) {
            panel.points("", x, y);
        }
    }

    private String title(Cell cell, double[] predicted) {
        // The fit of a constant response passes its limits by rounding alone.
        boolean varies = lowest < highest;
        return quantity + (cell.title().isEmpty() ? "" : " at " + cell.title()) + "; blank where there are no data"
                + (Arrays.stream(predicted).anyMatch(Double::isNaN) ? " or the window is empty" : "")
                + (Arrays.stream(predicted).anyMatch(value -> varies && value < lowest)
                        ? "; cut off below " + Text.number(lowest)
                        : "")
                + (Arrays.stream(predicted).anyMatch(value -> varies && value > highest)
                        ? "; cut off above " + Text.number(highest)
                        : "");
    }

    /**
     * The nodes of the grid that are near a row. The distance follows the data's spacing and not the bandwidths, which
     * may be wider than the data, or in other units. Counting nodes instead of rows keeps ties from shrinking it.
     */
    private static BitSet nearData(double[] xGrid, double[] yGrid, double[] x, double[] y) {
        BitSet occupied = new BitSet();
        for (int row = 0; row < x.length; row++) {
            occupied.set(nearest(yGrid, y[row]) * SIDE + nearest(xGrid, x[row]));
        }
        double radius = (SIDE - 1) * Math.min(FARTHEST, REACH / Math.sqrt(occupied.cardinality()));
        BitSet near = new BitSet();
        occupied.stream().forEach(node -> {
            int column = node % SIDE;
            int row = node / SIDE;
            for (int j = Math.max(0, row - (int) radius); j <= Math.min(SIDE - 1, row + (int) radius); j++) {
                int half = (int) Math.sqrt(radius * radius - (j - row) * (j - row));
                near.set(j * SIDE + Math.max(0, column - half), j * SIDE + Math.min(SIDE, column + half + 1));
            }
        });
        return near;
    }

    private static int nearest(double[] grid, double value) {
        return (int) Math.round((value - grid[0]) / (grid[SIDE - 1] - grid[0]) * (SIDE - 1));
    }
}
