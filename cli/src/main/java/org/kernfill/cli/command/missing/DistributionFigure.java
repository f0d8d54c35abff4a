package org.kernfill.cli.command.missing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Layer;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimates;
import org.kernfill.estimator.KernelDistribution.Method;

/** Draws a distribution function with its pointwise intervals, beside that of the observed responses. */
final class DistributionFigure {
    private DistributionFigure() {}

    static Figure draw(Input input, DistributionFit fit, DistributionFit completeCase, Method method, double level) {
        Figure figure = new Figure(input.title("Distribution"));
        if (method == Method.KERNEL) {
            figure.caption(FitFacts.caption(fit));
        }
        Panel panel = figure.panel("", fit.formula().response().orElseThrow().name(), "cumulative probability");
        if (method != Method.COMPLETE_CASE) {
            addSteps(panel, "complete case", completeCase).muted();
        }
        addSteps(panel, method == Method.COMPLETE_CASE ? "complete case" : Text.word(method) + " imputation", fit);
        double[] points = DistributionCommand.intervalPoints(fit);
        Estimates limits = fit.cdfIntervals(points);
        String label = Text.percent(level) + " pointwise interval";
        double[] jumps = fit.jumps();
        if (points.length + 1 == jumps.length) {
            // Each interval holds until the next step.
            double[] corners = Arrays.copyOfRange(twice(jumps), 1, 2 * jumps.length - 1);
            panel.band(label, corners, twice(limits.lower()), twice(limits.upper()));
        } else {
            panel.band(label, points, limits.lower(), limits.upper());
        }
        return figure;
    }

    private static Layer addSteps(Panel panel, String label, DistributionFit fit) {
        double[] jumps = fit.jumps();
        return panel.steps(
                label,
                DoubleStream.concat(DoubleStream.of(jumps[0]), Arrays.stream(jumps))
                        .toArray(),
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(jumps).map(fit::cdf))
                        .toArray());
    }

    private static double[] twice(double[] values) {
        double[] doubled = new double[2 * values.length];
        Arrays.setAll(doubled, i -> values[i / 2]);
        return doubled;
    }
}
