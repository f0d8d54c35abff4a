package org.kernfill.cli.command.curve;

import java.util.Arrays;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Covariates;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.estimator.AdditiveFit;

/** Each component over its partial residuals, on one scale, with a rug where the response is missing. */
final class AdditiveFigure {
    private AdditiveFigure() {}

    static Figure draw(AdditiveFit fit, Input input) {
        String response = fit.formula().response().orElseThrow().name();
        Figure figure = new Figure(input.title("Additive components")).caption(FitFacts.caption(fit));
        Covariates covariates = input.covariates(fit);
        double[] observed = fit.response();
        double[] fitted = fit.fitted();
        for (Covariate covariate : covariates.all()) {
            Panel panel = covariate.panel(figure, "", "effect on " + response);
            double[] positions = covariate.positions();
            double[] partial = fit.component(covariate.name());
            Arrays.setAll(partial, row -> partial[row] + observed[row] - fitted[row]);
            panel.points("partial residual", positions, partial).muted();
            double[] grid = covariate.grid();
            double[] curve = fit.component(covariate.name(), covariates.along(covariate, grid, covariates.typical()))
                    .values();
            if (covariate.isDiscrete()) {
                for (int level = 0; level < grid.length; level++) {
                    panel.line("component", new double[] {grid[level] - 0.3, grid[level] + 0.3}, new double[] {
                        curve[level], curve[level]
                    });
                }
            } else {
                panel.line("component", grid, curve);
                double[] missing = new double[positions.length];
                Arrays.setAll(missing, row -> Double.isNaN(observed[row]) ? positions[row] : Double.NaN);
                if (Arrays.stream(missing).anyMatch(Double::isFinite)) {
                    panel.rug("response missing", missing).colour(1);
                    panel.rug("extrapolated", Input.whereExtrapolated(fit, positions))
                            .colour(3);
                }
            }
        }
        SurfaceMap.ofResponse(response, observed, fit::predict).addTo(figure, covariates);
        figure.shareY();
        return figure;
    }
}
