package org.kernfill.cli.command.missing;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.kernfill.cli.command.model.FitFacts;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.option.PropensityOptions;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.MeanFit;
import org.kernfill.model.Estimate;
import org.kernfill.model.Propensity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The mean of a response that is missing at random. */
@Command(
        name = "mean",
        header = "Estimate the mean of a response, some of it missing, in six ways.",
        footer = {
            "kernfill mean examples/orthodontic.csv 'age14 ~ age12' --kernel gamma",
            "kernfill mean examples/airquality.csv 'Ozone ~ Wind + Temp' --propensity logistic --plot means.png"
        })
public final class MeanCommand extends ModelCommand {
    private record Row(String key, String label, Function<MeanFit, Estimate> estimate) {}

    private static final List<Row> ROWS = List.of(
            new Row("completeCase", "complete case", MeanFit::completeCase),
            new Row("regression", "regression", MeanFit::regression),
            new Row("imputed", "imputed", MeanFit::imputed),
            new Row("horvitzThompson", "Horvitz-Thompson", MeanFit::horvitzThompson),
            new Row("hajek", "Hajek", MeanFit::hajek),
            new Row("doublyRobust", "doubly robust", MeanFit::doublyRobust));

    @Mixin(name = "Propensity")
    final PropensityOptions weighting = new PropensityOptions();

    @Mixin(name = "Imputation")
    final AveragingOptions averaging = new AveragingOptions();

    @Override
    protected boolean takesAt() {
        return false;
    }

    @Override
    protected Report analyse(Input input) {
        Propensity propensity = weighting.propensity().orElse(Propensity.kernel());
        KernelMean recipe = input.configure(KernelMean.of(input.formula()))
                .withPropensity(propensity)
                .withUndersmoothing(!averaging.asFound)
                .withLevel(inference.level());
        MeanFit fit =
                given(recipe, averaging.neighbours, KernelMean::withNeighbours).fit(input.data());

        Report report = input.report("Mean", fit);
        Fields estimates = new Fields();
        ROWS.forEach(row -> estimates.put(row.key(), fields(row.estimate().apply(fit))));
        report.json()
                .put("estimates", estimates)
                .put(
                        "diagnostics",
                        new Fields()
                                .put("smallestPropensity", fit.smallestPropensity())
                                .put("floored", fit.flooredRows())
                                .put("effectiveSampleSize", fit.effectiveSampleSize())
                                .put("fallbacks", fit.fallbacks()));
        String source = propensity.column().map(name -> "column " + name).orElse(Text.word(propensity.method()));
        String intervals = Text.percent(inference.level()) + " intervals";
        report.summary()
                .fact(
                        "Propensity",
                        source + "; smallest " + Text.number(fit.smallestPropensity()) + ", "
                                + Text.count(fit.flooredRows(), "row") + " floored")
                .fact("Effective size", Text.number(fit.effectiveSampleSize()) + " of " + Text.count(fit.observed()))
                .fact("Fallbacks", Text.count(fit.fallbacks(), "row"))
                .table("Estimates with " + intervals, frame(fit, Row::label))
                .note("Report the imputed or the doubly robust mean; the others are there to compare.");
        if (fit.search().isPresent() && !averaging.asFound) {
            report.summary().note("The searched bandwidths were narrowed, as an average needs.");
        }
        report.csv(() -> frame(fit, Row::key));
        return report.figure(() -> figure(input, fit, intervals));
    }

    static Fields fields(Estimate estimate) {
        return new Fields()
                .put("estimate", estimate.value())
                .put("se", estimate.standardError())
                .put("lower", estimate.lower())
                .put("upper", estimate.upper());
    }

    private static Frame frame(MeanFit fit, Function<Row, String> name) {
        return new Frame()
                .text("estimator", ROWS.stream().map(name).toList())
                .numbers("estimate", each(fit, Estimate::value))
                .numbers("se", each(fit, Estimate::standardError))
                .numbers("lower", each(fit, Estimate::lower))
                .numbers("upper", each(fit, Estimate::upper));
    }

    private static Figure figure(Input input, MeanFit fit, String intervals) {
        Figure figure = new Figure(input.title("Mean")).caption(FitFacts.caption(fit));
        String response = fit.formula().response().orElseThrow().name();
        figure.panel("", "mean of " + response + ", with " + intervals, "")
                .forest(
                        "",
                        ROWS.stream().map(Row::label).toList(),
                        each(fit, Estimate::value),
                        each(fit, Estimate::lower),
                        each(fit, Estimate::upper));
        return figure;
    }

    private static double[] each(MeanFit fit, ToDoubleFunction<Estimate> part) {
        return ROWS.stream()
                .map(row -> row.estimate().apply(fit))
                .mapToDouble(part)
                .toArray();
    }
}
