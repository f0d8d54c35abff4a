package org.kernfill.cli.command.missing;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Layer;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimates;
import org.kernfill.estimator.KernelDistribution.Method;

/** Draws a distribution function with its pointwise intervals, beside that of the observed responses. */
final class DistributionFigure {
    private DistributionFigure() {}

    static Figure draw(Input input, DistributionFit fit, DistributionFit completeCase, Method method, double level) {
        Figure figure = new Figure(input.title("Distribution"), method == Method.KERNEL ? FitFacts.caption(fit) : "");
        Panel panel = figure.panel("", fit.formula().response().orElseThrow().name(), "cumulative probability");
        if (method != Method.COMPLETE_CASE) {
            addSteps(panel, "complete case", completeCase).as(Style.DATA);
        }
        addSteps(panel, method == Method.COMPLETE_CASE ? "complete case" : Text.word(method) + " imputation", fit);
        double[] points = DistributionCommand.intervalPoints(fit);
        Estimates limits = fit.cdfIntervals(points);
        double[] jumps = fit.jumps();
        double[] cdf = Arrays.stream(jumps).map(fit::cdf).toArray();
        panel.band(
                Text.percent(level) + " pointwise interval",
                Panel.stepsAt(jumps),
                Panel.held(cdf),
                Panel.held(follow(cdf, jumps, points, limits.lower())),
                Panel.held(follow(cdf, jumps, points, limits.upper())));
        return figure;
    }

    private static Layer addSteps(Panel panel, String label, DistributionFit fit) {
        double[] jumps = fit.jumps();
        double[] x = DoubleStream.concat(DoubleStream.of(jumps[0]), Arrays.stream(jumps))
                .toArray();
        double[] y = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(jumps).map(fit::cdf))
                .toArray();
        return panel.line(label, Panel.stepsAt(x), Panel.held(y));
    }

    /** A limit that is known at some steps, at each step between them. It keeps its distance from the function. */
    private static double[] follow(double[] cdf, double[] jumps, double[] points, double[] limit) {
        double[] byJump = new double[jumps.length];
        Arrays.fill(byJump, Double.NaN);
        for (int point = 0; point < points.length; point++) {
            int from = Arrays.binarySearch(jumps, points[point]);
            int to = point + 1 < points.length ? Arrays.binarySearch(jumps, points[point + 1]) : from + 1;
            for (int jump = from; jump < to; jump++) {
                byJump[jump] = Math.min(1, cdf[jump] + (limit[point] - cdf[from]));
            }
        }
        return byJump;
    }
}
