package org.kernfill.cli.command.missing;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.Levels;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.option.LevelOptions;
import org.kernfill.cli.option.PropensityOptions;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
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

    @Mixin
    final LevelOptions counted = new LevelOptions();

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
        recipe = given(recipe, counted.level(), KernelMean::withCountedLevel);
        MeanFit fit =
                given(recipe, averaging.neighbours, KernelMean::withNeighbours).fit(input.data());

        Report report = input.report("Mean", fit);
        boolean allLevels = Levels.areAllReported(fit);
        List<MeanFit> fits =
                allLevels ? fit.responseLevels().stream().map(fit::forLevel).toList() : List.of(fit);
        Fields byLevel = new Fields();
        for (MeanFit one : fits) {
            Fields estimates = new Fields();
            ROWS.forEach(row -> estimates.put(row.key(), fields(row.estimate().apply(one))));
            report.warn(one.codedWarnings());
            if (allLevels) {
                byLevel.put(one.countedLevel().orElseThrow(), new Fields().put("estimates", estimates));
                report.json().put("byLevel", byLevel);
            } else {
                report.json().put("estimates", estimates);
            }
        }
        report.json()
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
                .table("Estimates with " + intervals, frame(fits, Row::label))
                .note("Report the imputed or the doubly robust mean; the others are there to compare.");
        if (fit.search().isPresent() && !averaging.asFound) {
            report.summary().note("The searched bandwidths were narrowed, as an average needs.");
        }
        report.csv(() -> frame(fits, Row::key));
        return report.figure(() -> figure(input, fits, intervals));
    }

    static Fields fields(Estimate estimate) {
        return new Fields()
                .put("estimate", estimate.value())
                .put("se", estimate.standardError())
                .put("lower", estimate.lower())
                .put("upper", estimate.upper());
    }

    /** One block of rows for each fit, which is for one level if the response is categorical. */
    private static Frame frame(List<MeanFit> fits, Function<Row, String> name) {
        Frame frame = new Frame();
        int rows = fits.size() * ROWS.size();
        if (fits.get(0).countedLevel().isPresent()) {
            frame.text(
                    "level",
                    rows,
                    row -> fits.get(row / ROWS.size()).countedLevel().orElseThrow());
        }
        return frame.text("estimator", rows, row -> name.apply(ROWS.get(row % ROWS.size())))
                .numbers("estimate", each(fits, Estimate::value))
                .numbers("se", each(fits, Estimate::standardError))
                .numbers("lower", each(fits, Estimate::lower))
                .numbers("upper", each(fits, Estimate::upper));
    }

    private static Figure figure(Input input, List<MeanFit> fits, String intervals) {
        Figure figure = input.figure("Mean", fits.get(0));
        for (MeanFit fit : fits) {
            String quantity = fit.countedLevel().isPresent() ? "share of " : "mean of ";
            Panel panel = figure.panel("", quantity + Levels.responseName(fit) + ", with " + intervals, "");
            panel.yAxis().categories(ROWS.stream().map(Row::label).toList());
            panel.forest(
                    "",
                    IntStream.range(0, ROWS.size()).asDoubleStream().toArray(),
                    each(List.of(fit), Estimate::value),
                    each(List.of(fit), Estimate::lower),
                    each(List.of(fit), Estimate::upper));
        }
        return figure;
    }

    private static double[] each(List<MeanFit> fits, ToDoubleFunction<Estimate> part) {
        return fits.stream()
                .flatMap(fit -> ROWS.stream().map(row -> row.estimate().apply(fit)))
                .mapToDouble(part)
                .toArray();
    }
}
