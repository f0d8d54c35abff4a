package org.kernfill.cli.command.curve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.command.model.Spread;
import org.kernfill.cli.option.PropensityOptions;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Prediction;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Integration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Additive models with missing responses. */
@Command(
        name = "additive",
        header = "Fit one curve for each term, which add up to a response that is partly missing.",
        footer = {
            "kernfill additive examples/airquality.csv 'Ozone ~ Solar.R + Wind + Temp' --plot components.png",
            "kernfill additive examples/airquality.csv 'Ozone ~ Wind + Temp' --bandwidth 2,4 --integrate uniform"
        })
public final class AdditiveCommand extends ModelCommand {
    enum Measure {
        SAMPLE,
        UNIFORM
    }

    @Option(
            names = "--pilot",
            paramLabel = "internal|nadaraya-watson",
            description =
                    "The fit that is averaged. internal, the default, divides each donor's weight by the density.")
    AdditiveModel.Pilot pilot = AdditiveModel.Pilot.INTERNAL;

    @Option(
            names = "--integrate",
            paramLabel = "sample|uniform",
            description = "Average the other terms out over all rows (the default), or evenly over their ranges.")
    Measure measure = Measure.SAMPLE;

    @Option(
            names = "--weighted-mean",
            paramLabel = "hajek|horvitz-thompson",
            description = "The mean under a propensity (hajek). The paper's horvitz-thompson needs a response near 0.")
    AdditiveModel.@Nullable WeightedMean weightedMean;

    @Option(names = "--mean-bandwidth", split = ",", paramLabel = "H", description = "For the mean (the pilot's).")
    double @Nullable [] meanBandwidth;

    @Option(
            names = "--density-bandwidth",
            split = ",",
            paramLabel = "H",
            description = "For the internal pilot's density (the pilot's).")
    double @Nullable [] densityBandwidth;

    @Option(
            names = "--nuisance-kernel",
            paramLabel = "K",
            description = "For a continuous term while it is averaged out, such as gaussian4 (the term's own).")
    @Nullable
    String nuisanceKernel;

    @Option(
            names = "--nuisance-bandwidth",
            split = ",",
            paramLabel = "H",
            description = "For each term while it is averaged out (the term's own).")
    double @Nullable [] nuisanceBandwidth;

    @Mixin
    PropensityOptions weighting = new PropensityOptions();

    @Override
    protected Report analyse(Input input) {
        AdditiveFit fit = input.fit(recipe(input), AdditiveFit.class);
        Report report = input.report("Additive model", fit);
        Map<String, double[]> components = new LinkedHashMap<>();
        for (String term : fit.terms()) {
            components.put(term, component(fit, term, input, report));
        }
        double[] fitted = new double[input.at().orElse(input.data()).rows()];
        Arrays.fill(fitted, fit.mean());
        components.values().forEach(component -> Arrays.setAll(fitted, row -> fitted[row] + component[row]));
        report.json()
                .put("mean", fit.mean())
                .put("components", components)
                .put("fitted", fitted)
                .put("score", fit.score());
        report.summary()
                .fact("Pilot", Text.word(pilot) + (measure == Measure.SAMPLE ? ", over the sample" : ", integrated"))
                .fact("Mean", Text.number(fit.mean()))
                .fact("Score", "cv " + Text.number(fit.score()));
        Map<String, double[]> results = new LinkedHashMap<>(Map.of("fitted", fitted));
        components.forEach((term, values) -> results.put("component." + term, values));
        Spread.addTo(report, input, () -> frame(input, fit, results), results);
        return report.figure(() -> AdditiveFigure.draw(fit, input));
    }

    private AdditiveModel recipe(Input input) {
        AdditiveModel recipe = input.configure(AdditiveModel.of(input.formula()))
                .withPilot(pilot)
                .withIntegration(measure == Measure.SAMPLE ? Integration.sample() : Integration.uniform());
        recipe = given(recipe, weightedMean, AdditiveModel::withWeightedMean);
        recipe = given(recipe, meanBandwidth, AdditiveModel::withMeanBandwidth);
        recipe = given(recipe, densityBandwidth, AdditiveModel::withDensityBandwidth);
        recipe = given(recipe, nuisanceBandwidth, AdditiveModel::withNuisanceBandwidth);
        recipe = given(recipe, nuisanceKernel, (model, name) -> model.withNuisanceKernel(Kernel.named(name)));
        return weighting.propensity().map(recipe::withPropensity).orElse(recipe);
    }

    private static double[] component(AdditiveFit fit, String term, Input input, Report report) {
        if (input.at().isEmpty()) {
            return fit.component(term);
        }
        Prediction prediction = fit.component(term, input.at().get());
        report.warn(prediction.codedWarnings());
        return prediction.values();
    }

    private static Frame frame(Input input, AdditiveFit fit, Map<String, double[]> results) {
        Frame frame = input.rows(fit);
        results.forEach(frame::numbers);
        return input.flagged(frame, fit);
    }
}
