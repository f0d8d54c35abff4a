package org.kernfill.cli.command.curve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Summary;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.VaryingFit;

/** Varying coefficients with their standard errors and limits at some points, in each form of output. */
final class CoefficientTable {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Curve(double[] estimates, Prediction errors, Band band) {}

    private final String indexName;
    private final double[] index;
    private final Map<String, Curve> curves = new LinkedHashMap<>();

    /** The warnings go to the report. */
    CoefficientTable(VaryingFit fit, Coefficients coefficients, boolean resampled, Report report) {
        indexName = fit.terms().get(0);
        index = coefficients.index();
        report.warn(coefficients.codedWarnings());
        for (String name : fit.coefficientNames()) {
            Band band = resampled ? coefficients.pointwiseBootstrapBand(name) : coefficients.pointwiseBand(name);
            Curve curve = new Curve(coefficients.values(name), coefficients.standardErrors(name), band);
            curves.put(name, curve);
            report.warn(curve.errors().codedWarnings()).warn(band.codedWarnings());
        }
    }

    /** One panel for each coefficient, on a grid over the index. */
    static Figure figure(VaryingFit fit, Input input, boolean resampled, double level, Report report) {
        Covariate covariate = input.covariates(fit).all().get(0);
        double[] grid = covariate.grid();
        Report onGrid = new Report("");
        CoefficientTable table = new CoefficientTable(fit, fit.coefficientsAt(grid), resampled, onGrid);
        report.warn(GridWarnings.of(onGrid.warnings()));
        Figure figure = input.figure("Varying coefficients", fit);
        String limits = Text.percent(level) + " pointwise band";
        table.curves.forEach((name, curve) -> {
            Panel panel = covariate.panel(figure, name, "coefficient");
            panel.band(
                    limits,
                    grid,
                    curve.estimates(),
                    curve.band().lower(),
                    curve.band().upper());
            panel.line("estimate", grid, curve.estimates());
            if (spansZero(curve.band())) {
                panel.rule(0);
            }
            panel.rug("", covariate.positions()).as(Style.DATA);
        });
        return figure.shareX();
    }

    void addTo(Fields json) {
        json.put("u", index)
                .put("coefficients", byName(Curve::estimates))
                .put("se", byName(curve -> curve.errors().values()))
                .put("lower", byName(curve -> curve.band().lower()))
                .put("upper", byName(curve -> curve.band().upper()));
    }

    void addTo(Summary summary) {
        curves.forEach((name, curve) ->
                summary.preview("Coefficient of " + name, columns(new Frame().numbers(indexName, index), "", curve)));
        summary.note("Add --format csv for each row's values, or --plot FILE.png for the curves.");
    }

    Frame addTo(Frame frame) {
        curves.forEach((name, curve) -> columns(frame, "." + name, curve));
        return frame;
    }

    private static boolean spansZero(Band band) {
        return Arrays.stream(band.lower()).anyMatch(limit -> limit < 0)
                && Arrays.stream(band.upper()).anyMatch(limit -> limit > 0);
    }

    private static Frame columns(Frame frame, String suffix, Curve curve) {
        return frame.numbers("estimate" + suffix, curve.estimates())
                .numbers("se" + suffix, curve.errors().values())
                .numbers("lower" + suffix, curve.band().lower())
                .numbers("upper" + suffix, curve.band().upper());
    }

    private Fields byName(Function<Curve, double[]> part) {
        Fields fields = new Fields();
        curves.forEach((name, curve) -> fields.put(name, part.apply(curve)));
        return fields;
    }
}
