package org.kernfill.bench.features;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.Band;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.TableImputation;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.io.TableReader;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Criterion;

/** Turns a feature into calls of the public API. Fits are lazy, so it asks for what the command would print. */
final class JavaCalls {
    private final Subject subject;
    private final Table table;
    private final String formula;
    private final Map<String, String> unused;
    private final List<Object> results = new ArrayList<>();

    private JavaCalls(Feature feature, Subject subject) {
        this.subject = subject;
        table = subject.table(feature.model());
        formula = subject.formula(feature.model());
        unused = new HashMap<>(feature.options());
    }

    /** Returns all that was computed. An option that has no call here is refused, since its time would be left out. */
    static List<Object> run(Feature feature, Subject subject) throws IOException {
        JavaCalls calls = new JavaCalls(feature, subject);
        switch (feature.command()) {
            case "regress" -> calls.regress();
            case "predict" -> calls.predict();
            case "impute" -> calls.impute();
            case "mean" -> calls.mean();
            case "distribution" -> calls.distribution();
            case "density" -> calls.density();
            case "additive" -> calls.additive();
            case "varying" -> calls.varying();
            default -> throw noCall(feature.command());
        }
        if (!calls.unused.isEmpty()) {
            throw noCall(calls.unused.keySet());
        }
        return calls.results;
    }

    private void regress() throws IOException {
        KernelRegression recipe = KernelRegression.of(formula);
        recipe = with(recipe, "degree", (r, degree) -> r.withDegree(Integer.parseInt(degree)));
        recipe = with(recipe, "criterion", (r, name) -> r.withCriterion(criterion(name)));
        RegressionFit fit = fit(recipe);
        keep(fit.fitted(), fit.score());
        ask("gradient", on -> fit.continuousTerms().stream().map(fit::gradient).toList());
        ask("se", on -> fit.standardErrors());
        ask("band", kind -> band(fit, kind));
        ask("propensity-surface", on -> fit.propensities());
        ask("variance-surface", on -> fit.conditionalVariance());
        Optional<String> file = take("save");
        if (file.isPresent()) {
            fit.save(subject.folder().resolve(file.get()));
        }
    }

    private void predict() throws IOException {
        keep(Fit.load(subject.savedFit(), RegressionFit.class).predict(table));
    }

    private void impute() {
        if (formula.isEmpty()) {
            keep(with(TableImputation.standard(), "draws", (r, copies) -> r.withCopies(Integer.parseInt(copies)))
                    .fit(table)
                    .copies());
        } else {
            ImputationFit fit = fit(KernelImputation.of(formula));
            keep(fit.values());
            ask("draws", copies -> fit.draws(Integer.parseInt(copies)).mean());
        }
    }

    private void mean() {
        MeanFit fit = fit(KernelMean.of(formula));
        keep(
                fit.completeCase(),
                fit.regression(),
                fit.imputed(),
                fit.horvitzThompson(),
                fit.hajek(),
                fit.doublyRobust());
    }

    private void distribution() {
        DistributionFit fit = fit(KernelDistribution.of(formula));
        double[] probabilities = Arrays.stream(take("quantiles").orElseThrow().split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        keep(fit.quantileIntervals(probabilities));
        ask("at", file -> fit.conditionalQuantiles(read(file), probabilities));
    }

    private void density() {
        DensityFit fit = fit(KernelDensity.of(formula));
        keep(fit.fitted());
    }

    private void additive() {
        AdditiveFit fit = fit(AdditiveModel.of(formula));
        keep(fit.fitted(), fit.score(), fit.terms().stream().map(fit::component).toList());
    }

    private void varying() {
        VaryingFit fit = fit(with(VaryingCoefficients.of(formula), "augmented", (r, on) -> r.withAugmentation()));
        Coefficients curves = fit.coefficients();
        String band = take("band").orElse("sandwich");
        for (String name : fit.coefficientNames()) {
            keep(
                    switch (band) {
                        case "sandwich" -> curves.pointwiseBand(name);
                        case "bootstrap" -> curves.pointwiseBootstrapBand(name);
                        default -> throw noCall(band);
                    });
        }
        ask("test-all-constant", on -> fit.test(Hypothesis.allConstant()));
    }

    /** Applies the options that all estimators share, and asks for the warnings, whose checks take time too. */
    private <E extends Estimator<E, F>, F extends Fit> F fit(E recipe) {
        E smoothed = with(recipe, "kernel", (r, name) -> r.withKernel(Kernel.named(name)));
        F fit = with(smoothed, "bandwidth", (r, name) -> r.withBandwidth(bandwidth(name)))
                .fit(table);
        keep(fit.codedWarnings());
        return fit;
    }

    private static Band band(RegressionFit fit, String kind) {
        return switch (kind) {
            case "bootstrap" -> fit.bootstrapBand();
            case "asymptotic" -> fit.asymptoticBand();
            default -> throw noCall(kind);
        };
    }

    private static Bandwidth bandwidth(String name) {
        return switch (name) {
            case "rule" -> Bandwidth.rule();
            case "nearest" -> Bandwidth.nearest();
            case "adaptive" -> Bandwidth.adaptive();
            case "plug-in" -> Bandwidth.plugIn();
            default -> throw noCall(name);
        };
    }

    private static Criterion criterion(String name) {
        return Criterion.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private Table read(String file) {
        return TableReader.standard().read(subject.folder().resolve(file)).table();
    }

    private Optional<String> take(String option) {
        return Optional.ofNullable(unused.remove(option));
    }

    private <R> R with(R recipe, String option, BiFunction<R, String, R> setter) {
        return take(option).map(value -> setter.apply(recipe, value)).orElse(recipe);
    }

    private void ask(String option, Function<String, Object> result) {
        take(option).map(result).ifPresent(results::add);
    }

    private void keep(Object... computed) {
        results.addAll(Arrays.asList(computed));
    }

    private static IllegalArgumentException noCall(Object what) {
        return new IllegalArgumentException("the benchmark has no Java call for " + what);
    }
}
