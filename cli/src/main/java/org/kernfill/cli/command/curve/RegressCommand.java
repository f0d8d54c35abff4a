package org.kernfill.cli.command.curve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.Levels;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.command.model.Spread;
import org.kernfill.cli.option.LevelOptions;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.data.Table;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.model.Criterion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Kernel regression with missing responses. */
@Command(
        name = "regress",
        header = "Smooth a response, some of it missing, over continuous and discrete terms.",
        footer = {
            "kernfill regress examples/airquality.csv 'Ozone ~ Wind + Temp + factor(Month)'",
            "kernfill regress examples/airquality.csv 'Ozone ~ Temp' --degree 1 --band bootstrap --plot ozone.png",
            "kernfill regress examples/mcycle.csv 'accel ~ times' --bandwidth 1.5 --gradient --se --format csv"
        })
public final class RegressCommand extends ModelCommand {
    private static final List<String> DEGREES = List.of("constant", "linear", "quadratic", "cubic");

    enum BandKind {
        POINTWISE,
        BOOTSTRAP,
        ASYMPTOTIC;

        Band at(RegressionFit fit, Table rows) {
            return switch (this) {
                case POINTWISE -> fit.pointwiseBand(rows);
                case BOOTSTRAP -> fit.bootstrapBand(rows);
                case ASYMPTOTIC -> fit.asymptoticBand(rows);
            };
        }

        Band atData(RegressionFit fit) {
            return switch (this) {
                case POINTWISE -> fit.pointwiseBand();
                case BOOTSTRAP -> fit.bootstrapBand();
                case ASYMPTOTIC -> fit.asymptoticBand();
            };
        }
    }

    @Option(names = "--degree", paramLabel = "0..3", description = "The degree of the local polynomial (0).")
    int degree;

    @Option(
            names = "--estimator",
            paramLabel = "imputed|complete-case",
            description = "imputed, the default, fills the gaps and smooths all rows.")
    KernelRegression.Method method = KernelRegression.Method.IMPUTED;

    @Option(
            names = "--criterion",
            paramLabel = "cv|cv-imputed|aic",
            description = "The score that the bandwidth search minimises (cv).")
    Criterion criterion = Criterion.CV;

    @Mixin
    final LevelOptions counted = new LevelOptions();

    @Option(names = "--gradient", description = "Add the slope in each continuous term.")
    boolean gradient;

    @Option(names = "--se", description = "Add pointwise standard errors.")
    boolean standardErrors;

    @Option(
            names = "--band",
            paramLabel = "pointwise|bootstrap|asymptotic",
            description = "Add limits that allow for bias: pointwise, or simultaneous along one continuous term."
                    + " asymptotic is not calibrated.")
    @Nullable
    BandKind band;

    @Option(names = "--propensity-surface", description = "Add the chance that the response is observed.")
    boolean propensity;

    @Option(names = "--variance-surface", description = "Add the conditional variance of the response.")
    boolean variance;

    @Override
    protected Report analyse(Input input) {
        KernelRegression recipe = input.configure(KernelRegression.of(input.formula()))
                .withDegree(degree)
                .withMethod(method)
                .withCriterion(criterion)
                .withLevel(inference.level());
        recipe = given(recipe, inference.seed(), KernelRegression::withSeed);
        recipe = given(recipe, inference.resamples(), KernelRegression::withResamples);
        recipe = given(recipe, counted.level(), KernelRegression::withCountedLevel);
        RegressionFit fit = input.fit(recipe, RegressionFit.class);
        Map<String, RegressionFit> levels = new LinkedHashMap<>();
        if (Levels.areAllReported(fit)) {
            fit.responseLevels().forEach(level -> levels.put(level, fit.forLevel(level)));
        }
        double score = levels.isEmpty()
                ? fit.score()
                : levels.values().stream().mapToDouble(RegressionFit::score).sum();
        if (levels.isEmpty() && input.at().isEmpty()) {
            // With every row fitted, the warnings need no fits of their own.
            var unused = fit.fitted();
        }
        Report report = input.report("Kernel regression", fit);
        report.json().put("score", score);
        report.summary()
                .fact("Estimator", Text.word(method) + ", local " + DEGREES.get(degree))
                .fact("Score", Text.word(criterion) + " " + Text.number(score));
        if (band != null) {
            String kind = (band == BandKind.POINTWISE ? " " : " simultaneous, ") + Text.word(band);
            report.summary().fact("Band", Text.percent(inference.level()) + kind);
        }
        addKnots(report, fit);
        Map<String, double[]> results =
                levels.isEmpty() ? evaluate(fit, input, report, report.json()) : evaluateEach(levels, input, report);
        Map<String, double[]> spreads = new LinkedHashMap<>();
        if (fit.responseLevels().isEmpty()) {
            spreads.put("observed", fit.response());
        }
        spreads.putAll(results);
        Spread.addTo(report, input, () -> frame(input, fit, results), spreads);
        return report.figure(() -> levels.isEmpty()
                ? new RegressionFigure(fit, input, this, inference.level(), report).draw()
                : Levels.figure(
                        input,
                        "Kernel regression",
                        fit,
                        level -> Objects.requireNonNull(levels.get(level)).fitted()));
    }

    private Map<String, double[]> evaluateEach(Map<String, RegressionFit> levels, Input input, Report report) {
        Map<String, double[]> results = new LinkedHashMap<>();
        Fields byLevel = new Fields();
        levels.forEach((level, fit) -> {
            Fields json = new Fields();
            evaluate(fit, input, report, json).forEach((heading, values) -> results.put(heading + "." + level, values));
            byLevel.put(level, json);
            report.warn(fit.codedWarnings());
        });
        report.json().put("byLevel", byLevel);
        return results;
    }

    /** Computes what was asked for at each row, under its CSV heading, and puts it in the JSON. */
    private Map<String, double[]> evaluate(RegressionFit fit, Input input, Report report, Fields json) {
        Optional<Table> at = input.at();
        Map<String, double[]> results = new LinkedHashMap<>();
        results.put("fitted", at.isEmpty() ? fit.fitted() : values(fit.predict(at.get()), report));
        if (standardErrors) {
            results.put("se", values(at.isEmpty() ? fit.standardErrors() : fit.standardErrors(at.get()), report));
        }
        if (band != null) {
            Band limits = at.isPresent() ? band.at(fit, at.get()) : band.atData(fit);
            results.put("lower", limits.lower());
            results.put("upper", limits.upper());
            report.warn(limits.codedWarnings());
        }
        if (propensity) {
            results.put("propensity", values(at.isEmpty() ? fit.propensities() : fit.propensities(at.get()), report));
        }
        if (variance) {
            Prediction surface = at.isEmpty() ? fit.conditionalVariance() : fit.conditionalVariance(at.get());
            results.put("variance", values(surface, report));
        }
        results.forEach(json::put);
        if (gradient) {
            Fields slopes = new Fields();
            for (String term : fit.continuousTerms()) {
                double[] slope = values(at.isEmpty() ? fit.gradient(term) : fit.gradient(term, at.get()), report);
                slopes.put(term, slope);
                results.put("gradient." + term, slope);
            }
            json.put("gradient", slopes);
        }
        return results;
    }

    private static void addKnots(Report report, RegressionFit fit) {
        if (fit.knots().length > 0) {
            Frame knots = new Frame().numbers("x", fit.knots()).numbers("bandwidth", fit.knotBandwidths());
            report.json().put("knots", knots);
            report.summary().table("The adaptive bandwidth at its knots", knots);
        }
    }

    private static Frame frame(Input input, RegressionFit fit, Map<String, double[]> results) {
        Frame frame = input.rows(fit);
        if (!Levels.areAllReported(fit)) {
            fit.countedLevel().ifPresent(level -> frame.text("counted", frame.rows(), row -> level));
        }
        results.forEach(frame::numbers);
        return input.flagged(frame, fit);
    }

    private static double[] values(Prediction prediction, Report report) {
        report.warn(prediction.codedWarnings());
        return prediction.values();
    }
}
