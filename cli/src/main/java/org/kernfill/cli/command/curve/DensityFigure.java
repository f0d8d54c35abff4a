package org.kernfill.cli.command.curve;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Covariates;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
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
        Figure figure = new Figure(
                input.title("Kernel density"),
                FitFacts.caption(fit) + (terms > 1 ? ". Each term's panel is its marginal density" : ""));
        double[] weights = rowsUsed(covariates, givenWeights(input));
        for (int term = 0; term < terms; term++) {
            Covariate covariate = covariates.all().get(term);
            double[] positions = rowsUsed(covariates, covariate.positions());
            double[] grid = covariate.grid();
            Kernel kernel = fit.kernel().kernels().get(term);
            KernelDensity marginal = KernelDensity.of("~ " + covariate.name())
                    .withBandwidth(fit.bandwidths()[term])
                    .withWeights(weights)
                    .withEngine(input.session().engine());
            double[] density = (kernel.isDiscrete() ? marginal : marginal.withKernel(kernel))
                    .fit(table(covariate, positions))
                    .predict(table(covariate, grid))
                    .values();
            Panel panel = covariate.panel(figure, "", covariate.isDiscrete() ? "probability" : "density");
            addHistogram(panel, covariate, positions, weights);
            if (covariate.isDiscrete()) {
                panel.intervals("estimate", grid, density, density, density);
            } else {
                panel.line("estimate", grid, density);
            }
        }
        SurfaceMap.ofDensity(fit::predict).addTo(figure, covariates);
        return figure;
    }

    private static Table table(Covariate covariate, double[] positions) {
        return Table.builder().add(covariate.columnAt(positions)).build();
    }

    private static double[] givenWeights(Input input) {
        return input.smoothing()
                .weights()
                .map(name -> input.data().column(name).numbers())
                .orElseGet(() -> DoubleStream.generate(() -> 1)
                        .limit(input.data().rows())
                        .toArray());
    }

    private static double[] rowsUsed(Covariates covariates, double[] byRow) {
        double[] positions = covariates.all().get(0).positions();
        return IntStream.range(0, byRow.length)
                .filter(row -> !Double.isNaN(positions[row]))
                .mapToDouble(row -> byRow[row])
                .toArray();
    }

    private static void addHistogram(Panel panel, Covariate covariate, double[] positions, double[] weights) {
        int levels = covariate.levels().size();
        double[] edges = covariate.isDiscrete()
                ? Figure.grid(new double[] {-0.5, levels - 0.5}, levels + 1)
                : Figure.grid(positions, 1 + (int) Math.min(MOST_BARS, Math.ceil(2.5 * Math.cbrt(weights.length))));
        double width = edges[1] - edges[0];
        if (width > 0) {
            double[] shares = Figure.shares(edges, positions, row -> weights[row]);
            panel.bars(
                            "data",
                            edges,
                            Arrays.stream(shares).map(share -> share / width).toArray())
                    .as(Style.DATA);
        }
    }
}
