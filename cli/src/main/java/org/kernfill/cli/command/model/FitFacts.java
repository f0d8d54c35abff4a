package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.Fit;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.SearchReport;

/** Describes what every fit has in common: rows, kernels, bandwidths and the search. */
public final class FitFacts {
    private FitFacts() {}

    static void addTo(Report report, Fit fit, Input input) {
        List<String> kernels = new ArrayList<>();
        for (Kernel kernel : fit.kernel().kernels()) {
            kernels.add(kernel.isDiscrete() ? kernel.name() : kernel.toString());
        }
        report.json()
                .put("n", fit.rows())
                .put("observed", fit.observed())
                .put("terms", fit.terms())
                .put("kernels", kernels)
                .put("bandwidths", fit.bandwidths())
                .put("engine", new Fields().put("backend", fit.backend()).put("lanes", fit.lanes()));
        Frame bandwidths =
                new Frame().text("term", fit.terms()).text("kernel", kernels).numbers("bandwidth", fit.bandwidths());
        String chosen =
                switch (input.smoothing().selector()) {
                    case "rule" -> "by the normal-reference rule";
                    case "plug-in" -> "by the plug-in rule";
                    default -> "as given";
                };
        if (fit.search().isPresent()) {
            SearchReport search = fit.search().get();
            report.json()
                    .put(
                            "search",
                            new Fields()
                                    .put("converged", search.converged())
                                    .put("evaluations", search.evaluations())
                                    .put("atBound", search.atBound()));
            chosen = "by search, which " + (search.converged() ? "converged" : "did not converge") + " in "
                    + Text.count(search.evaluations(), "evaluation");
            if (!search.atBound().isEmpty() && input.session().format() == Format.TABLE) {
                bandwidths.text("", bounds(fit, search, input));
            }
        }
        report.summary()
                .fact("Rows", rows(fit, input))
                .fact("Bandwidths", chosen)
                .table("", bandwidths);
        fit.neighbours().ifPresent(count -> {
            report.json().put("neighbours", count);
            report.summary()
                    .fact(
                            "Neighbours",
                            count + "; each point's bandwidths are these times its distance to the last of them");
        });
    }

    /** A line for under a figure's title: "n = 153, 37 missing; gaussian kernel; bandwidth 1.92". */
    public static String caption(Fit fit) {
        List<String> kernels = fit.kernel().kernels().stream()
                .filter(kernel -> !kernel.isDiscrete())
                .map(Kernel::toString)
                .distinct()
                .toList();
        List<String> bandwidths = new ArrayList<>();
        for (double bandwidth : fit.bandwidths()) {
            bandwidths.add(Text.number(bandwidth));
        }
        return "n = " + Text.count(fit.rows())
                + (fit.missing() > 0 ? ", " + Text.count(fit.missing()) + " missing" : "")
                + weightless(fit)
                + (kernels.isEmpty() ? "" : "; " + String.join(" and ", kernels) + " kernel")
                + (bandwidths.size() == 1 ? "; bandwidth " : "; bandwidths ") + String.join(", ", bandwidths)
                + (fit.neighbours().isPresent()
                        ? ", scaled to " + Text.count(fit.neighbours().getAsInt(), "neighbour")
                        : "");
    }

    /** What it means, for each term, that its bandwidth ended on a bound of the search. */
    private static List<String> bounds(Fit fit, SearchReport search, Input input) {
        List<String> notes = new ArrayList<>();
        for (Covariate covariate : input.covariates(fit).all()) {
            double bandwidth = fit.bandwidths()[notes.size()];
            boolean wide = bandwidth > (covariate.isDiscrete() ? 0 : covariate.range());
            String meaning = wide ? "smoothed out" : covariate.isDiscrete() ? "levels kept apart" : "check the fit";
            notes.add(search.atBound().contains(fit.terms().get(notes.size())) ? "on a bound: " + meaning : "");
        }
        return notes;
    }

    private static String weightless(Fit fit) {
        int count = fit.rows() - fit.observed() - fit.missing();
        return count > 0 ? ", " + Text.count(count) + " of weight 0" : "";
    }

    private static String rows(Fit fit, Input input) {
        int missing = fit.missing();
        int dropped = input.data().rows() - fit.rows();
        boolean covariatesMissing = fit.formula().modifier().isPresent();
        String gaps = Text.count(fit.observed())
                + (covariatesMissing ? " complete, " : " observed, ")
                + Text.count(missing)
                + (covariatesMissing ? " with a covariate missing" : " missing");
        return Text.count(fit.rows()) + " used" + (missing == 0 ? ", none missing" : ": " + gaps)
                + weightless(fit)
                + (dropped > 0 ? "; " + Text.count(dropped) + " dropped" : "")
                + input.smoothing()
                        .weights()
                        .map(name -> "; weighted by " + name)
                        .orElse("");
    }
}
