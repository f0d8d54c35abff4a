package org.kernfill.cli.command.curve;

import static org.kernfill.cli.command.model.Covariate.CURVE_POINTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.cli.command.curve.RegressCommand.BandKind;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Covariates;
import org.kernfill.cli.command.model.Covariates.Cell;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.Levels;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.RegressionFit;

/**
 * Draws a regression. With one continuous term each cell of the discrete ones gets a panel; otherwise each term gets
 * one, with the others held at typical values. Two continuous terms get a map as well.
 */
final class RegressionFigure {
    private static final String FIT = "fit";
    private static final int MOST_ROWS_FOR_UNASKED_INTERVALS = 5000;

    /** Without a band, the limits are NaN. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Curve(double[] fit, double[] lower, double[] upper) {
        Curve ofCell(int cell) {
            UnaryOperator<double[]> part =
                    all -> Arrays.copyOfRange(all, cell * CURVE_POINTS, (cell + 1) * CURVE_POINTS);
            return new Curve(part.apply(fit), part.apply(lower), part.apply(upper));
        }
    }

    private final RegressionFit fit;
    private final Covariates covariates;
    private final @Nullable BandKind band;

    private final double level;
    private final Report report;
    private final Figure figure;
    private final String responseName;

    RegressionFigure(RegressionFit fit, Input input, RegressCommand options, double level, Report report) {
        this.fit = fit;

        boolean pointwise = options.standardErrors || fit.rows() <= MOST_ROWS_FOR_UNASKED_INTERVALS;
        band = options.band == null && pointwise ? BandKind.POINTWISE : options.band;
        this.level = level;
        this.report = report;
        covariates = input.covariates(fit);
        boolean holds = covariates.continuous().size() != 1 && covariates.all().size() > 1;
        String held = holds ? ". Each curve holds other terms at their median or commonest level" : "";
        figure = new Figure(input.title("Kernel regression"), FitFacts.caption(fit) + held).shareY();
        responseName = Levels.responseName(fit);
    }

    Figure draw() {
        if (covariates.continuous().size() == 1) {
            byCell(covariates.continuous().get(0));
        } else {
            byTerm();
            SurfaceMap.ofResponse(responseName, fit.response(), fit::predict).addTo(figure, covariates);
        }
        return figure;
    }

    private void byCell(Covariate along) {
        figure.ofGroups();
        double[] response = fit.response();
        double[] imputed = fit.imputations();
        double[] extrapolated = Input.whereExtrapolated(fit, fit.fitted());
        List<Cell> cells = covariates.cells();
        List<double[]> grids = cells.stream()
                .limit(Figure.MOST_PANELS)
                .map(cell ->
                        Figure.grid(supported(cell.select(along.positions()), cell.select(response)), CURVE_POINTS))
                .toList();
        // A band's resamples serve all cells at once.
        double[][] all = {grids.stream().flatMapToDouble(Arrays::stream).toArray()};
        Curve curves = curve(covariates.at(
                List.of(along), all, row -> cells.get(row / CURVE_POINTS).positions()));
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            Panel panel = along.panel(figure, cell.title(), responseName);
            if (i >= Figure.MOST_PANELS) {
                continue;
            }
            double[] x = cell.select(along.positions());
            panel.points("observed", x, cell.select(response)).as(Style.DATA);
            panel.points("imputed", x, cell.select(imputed)).as(Style.IMPUTED);
            panel.points("extrapolated", x, cell.select(extrapolated)).as(Style.EXTRAPOLATED);
            addCurve(panel, grids.get(i), curves.ofCell(i));
        }
    }

    private void byTerm() {
        double[] typical = covariates.typical();
        double[] response = fit.response();
        double[] fitted = fit.fitted();
        for (Covariate covariate : covariates.all()) {
            double[] grid = covariate.grid();
            double[] x = covariate.positions();
            Curve curve = curve(covariates.along(covariate, grid, typical));
            double[] partial = new double[x.length];
            Arrays.setAll(partial, row -> interpolate(grid, curve.fit(), x[row]) + response[row] - fitted[row]);
            Panel panel = covariate.panel(figure, "", responseName);
            String dataLabel = covariates.all().size() > 1 ? "fit plus residual" : "observed";
            covariate.addRows(panel, dataLabel, partial, response, fit);
            if (covariate.isDiscrete()) {
                panel.intervals(FIT, grid, curve.fit(), curve.lower(), curve.upper());
            } else {
                addCurve(panel, grid, curve);
            }
        }
    }

    private void addCurve(Panel panel, double[] grid, Curve curve) {
        String limits = band == null || band == BandKind.POINTWISE ? " pointwise interval" : " simultaneous band";
        panel.line(FIT, grid, curve.fit());
        panel.band(Text.percent(level) + limits, grid, curve.fit(), curve.lower(), curve.upper());
    }

    private Curve curve(Table grid) {
        Prediction prediction = fit.predict(grid);
        double[] values = prediction.values();
        report.warn(GridWarnings.of(prediction.codedWarnings()));
        if (band == null) {
            double[] none = new double[values.length];
            Arrays.fill(none, Double.NaN);
            return new Curve(values, none, none);
        }
        Band limits = band.at(fit, grid);
        report.warn(GridWarnings.of(limits.codedWarnings()));
        return new Curve(values, limits.lower(), limits.upper());
    }

    /** The positions with a response, between which a curve does not extrapolate; all of them if those are too few. */
    private static double[] supported(double[] x, double[] response) {
        double[] observed = IntStream.range(0, x.length)
                .filter(row -> !Double.isNaN(response[row]))
                .mapToDouble(row -> x[row])
                .toArray();
        return observed.length > 1 ? observed : x;
    }

    /** The value of a curve on an even grid, between its points. */
    private static double interpolate(double[] grid, double[] curve, double x) {
        int last = grid.length - 1;
        if (Double.isNaN(x) || grid[last] == grid[0]) {
            return Double.isNaN(x) ? Double.NaN : curve[0];
        }
        double place = last * (x - grid[0]) / (grid[last] - grid[0]);
        int below = Math.min((int) place, last - 1);
        return curve[below] + (place - below) * (curve[below + 1] - curve[below]);
    }
}
