package org.kernfill.cli.command.model;

import java.util.List;
import java.util.function.Function;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.report.Report;
import org.kernfill.estimator.Fit;

/** How a report names the levels of a categorical response. */
public final class Levels {
    private Levels() {}

    /** Whether the report covers every level, as it does for more than two unless one is asked for. */
    public static boolean areAllReported(Fit fit) {
        return fit.responseLevels().size() > 2 && !fit.recipe().settings().containsKey("countedLevel");
    }

    /** The response as an axis names it, such as "y" or "y = Yes". */
    public static String responseName(Fit fit) {
        return fit.formula().response().orElseThrow().name()
                + fit.countedLevel().map(level -> " = " + level).orElse("");
    }

    static void addTo(Report report, Fit fit) {
        fit.countedLevel().ifPresent(counted -> {
            report.json().put("responseLevels", fit.responseLevels());
            if (areAllReported(fit)) {
                report.summary().fact("Response", "each of the levels " + String.join(", ", fit.responseLevels()));
            } else {
                report.json().put("countedLevel", counted);
                report.summary().fact("Response", "1 where " + responseName(fit) + ", and otherwise 0");
            }
        });
    }

    /** Each level's probability at the rows of the data, against each term. */
    public static Figure figure(Input input, String heading, Fit fit, Function<String, double[]> probabilities) {
        Figure figure = input.figure(heading, fit).shareY();
        List<double[]> byLevel =
                fit.responseLevels().stream().map(probabilities).toList();
        for (Covariate covariate : input.covariates(fit).all()) {
            Panel panel = covariate.panel(figure, "", "probability");
            for (int level = 0; level < byLevel.size(); level++) {
                panel.points(fit.responseLevels().get(level), covariate.positions(), byLevel.get(level));
            }
        }
        return figure;
    }
}
