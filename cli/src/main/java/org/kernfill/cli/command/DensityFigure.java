package org.kernfill.cli.command;

import java.util.Arrays;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.data.Table;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.kernel.Kernel;

/** Draws each term's marginal density, at its bandwidth in the joint fit, over a histogram of the rows used. */
final class DensityFigure {
    private static final int MOST_BARS = 60;

    private DensityFigure() {}

    static Figure draw(Input input, DensityFit fit) {
        Covariates covariates = input.covariates(fit);
        int terms = covariates.all().size();
        Figure figure = new Figure(input.formula())
                .caption(FitFacts.caption(fit) + (terms > 1 ? ". Each panel is a marginal density." : ""));
        double[] weights = weightsOfRowsUsed(input, covariates.all().get(0));
        for (int term = 0; term < terms; term++) {
            Covariate covariate = covariates.all().get(term);
            double[] grid = covariate.grid();
            Kernel kernel = fit.kernel().kernels().get(term);
            KernelDensity marginal = KernelDensity.of("~ " + covariate.name())
                    .withBandwidth(fit.bandwidths()[term])
                    .withWeights(weights)
                    .withEngine(input.session().engine());
            double[] density = (kernel.isDiscrete() ? marginal : marginal.withKernel(kernel))
                    .fit(input.data())
                    .predict(Table.builder().add(covariate.columnAt(grid)).build())
                    .values();
            Panel panel = covariate.panel(figure, "", covariate.isDiscrete() ? "probability" : "density");
            addHistogram(panel, covariate, weights, fit.rows());
            if (covariate.isDiscrete()) {
                panel.points("estimate", grid, density);
            } else {
                panel.line("estimate", grid, density);
            }
        }
        return figure;
    }

    private static double[] weightsOfRowsUsed(Input input, Covariate any) {
        double[] positions = any.positions();
        double[] given = input.smoothing()
                .weights()
                .map(name -> input.data().column(name).numbers())
                .orElse(null);
        double[] weights = new double[positions.length];
        Arrays.setAll(weights, row -> Double.isNaN(positions[row]) ? 0 : given == null ? 1 : given[row]);
        return weights;
    }

    private static void addHistogram(Panel panel, Covariate covariate, double[] weights, int rows) {
        double[] grid = covariate.grid();
        double margin = covariate.isDiscrete() ? 0.5 : 0;
        double low = grid[0] - margin;
        int bars = covariate.isDiscrete() ? grid.length : (int) Math.min(MOST_BARS, Math.ceil(2.5 * Math.cbrt(rows)));
        double width = (grid[grid.length - 1] + margin - low) / bars;
        if (width == 0) {
            return;
        }
        double[] edges = new double[bars + 1];
        Arrays.setAll(edges, bar -> low + bar * width);
        double[] heights = new double[bars];
        double[] positions = covariate.positions();
        double area = Arrays.stream(weights).sum() * width;
        for (int row = 0; row < positions.length; row++) {
            if (weights[row] > 0) {
                heights[Math.min(bars - 1, (int) ((positions[row] - low) / width))] += weights[row] / area;
            }
        }
        panel.bars("data", edges, heights).muted();
    }
}
