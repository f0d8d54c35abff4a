package org.kernfill.cli.command.curve;

import java.util.Arrays;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Covariates;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.estimator.AdditiveFit;

/** Each component over its partial residuals, on one scale, with a rug where the response is missing. */
final class AdditiveFigure {
    private AdditiveFigure() {}

    static Figure draw(AdditiveFit fit, Input input) {
        String response = fit.formula().response().orElseThrow().name();
        Figure figure = input.figure("Additive components", fit).shareY();
        Covariates covariates = input.covariates(fit);
        double[] observed = fit.response();
        double[] fitted = fit.fitted();
        for (Covariate covariate : covariates.all()) {
            Panel panel = covariate.panel(figure, "", "effect on " + response);

            double[] partial = fit.component(covariate.name());
            Arrays.setAll(partial, row -> partial[row] + observed[row] - fitted[row]);
            covariate.addRows(panel, "partial residual", partial, observed, fit);
            double[] grid = covariate.grid();
            double[] curve = fit.component(covariate.name(), covariates.along(covariate, grid, covariates.typical()))
                    .values();
            if (covariate.isDiscrete()) {
                panel.intervals("component", grid, curve, curve, curve);
            } else {
                panel.line("component", grid, curve);
            }
        }
        SurfaceMap.ofResponse(response, observed, fit::predict).addTo(figure, covariates);
        return figure;
    }
}
