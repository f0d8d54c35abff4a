package org.kernfill.cli.command.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.option.Values;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.Coefficients;
import org.kernfill.estimator.GoodnessOfFit;
import org.kernfill.estimator.Hypothesis;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.model.Propensity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Varying coefficients with missing covariates. */
@Command(
        name = "varying",
        header = "Fit coefficients that vary with an index ('y ~ x1 + x2 | u'), with some x missing.",
        footer = {
            "kernfill varying examples/airquality.csv 'Temp ~ Solar.R | Wind' --test-all-constant",
            "kernfill varying examples/airquality.csv 'Temp ~ Ozone | Wind' --band bootstrap --plot ozone.png",
            "kernfill varying examples/airquality.csv 'Temp ~ Ozone | Wind' --augmented --at-values 5,10,15"
        })
public final class VaryingCommand extends ModelCommand {
    private static final int SUMMARY_POINTS = 7;

    enum PropensityKind {
        KERNEL,
        LOGISTIC,
        NONE
    }

    enum BandKind {
        SANDWICH,
        BOOTSTRAP
    }

    @Option(
            names = "--at-values",
            split = ",",
            paramLabel = "U",
            description = "Evaluate at these values of the term after |, not at the rows of FILE.")
    double @Nullable [] atValues;

    @Option(
            names = "--propensity",
            paramLabel = "kernel|logistic|none",
            description = "How the chance of a complete row is found from the columns without gaps (kernel)."
                    + " none uses the complete rows as they are.")
    @Nullable
    PropensityKind propensityKind;

    @Option(names = "--propensity-column", paramLabel = "COLUMN", description = "Take known chances from this column.")
    @Nullable
    String propensityColumn;

    @Option(
            names = "--propensity-floor",
            paramLabel = "P",
            description = "The least chance that is divided by (a tenth of the share of complete rows).")
    @Nullable
    Double propensityFloor;

    @Option(
            names = "--propensity-bandwidth",
            split = ",",
            paramLabel = "HY,HU",
            hideParamSyntax = true,
            description = "The kernel propensity's bandwidths, for the response and the index. Add one for each"
                    + " regressor without gaps to keep those in it.")
    double @Nullable [] propensityBandwidths;

    @Option(names = "--augmented", description = "Use the incomplete rows too, through their expected regressors.")
    boolean augmented;

    @Option(
            names = "--augment-bandwidth",
            split = ",",
            paramLabel = "HY,HU",
            hideParamSyntax = true,
            description = "The bandwidths of those expectations, for the response and the index. Implies --augmented.")
    double @Nullable [] augmentBandwidths;

    @Option(
            names = "--two-step",
            paramLabel = "TERM=H2",
            description = "Refit this term's coefficient by a local cubic at its own bandwidth.")
    List<String> twoStep = new ArrayList<>();

    @Option(names = "--test-all-constant", description = "Test that no coefficient varies.")
    boolean testAllConstant;

    @Option(
            names = "--test-constant",
            paramLabel = "TERM,...",
            description = "Test that these terms' coefficients are constant.")
    List<String> testConstant = new ArrayList<>();

    @Option(
            names = "--test-polynomial",
            paramLabel = "DEGREE",
            description = "Test that every coefficient is a polynomial of this degree.")
    @Nullable
    Integer testPolynomial;

    @Option(
            names = "--bootstrap",
            paramLabel = "wild|residual",
            description = "How errors are resampled (wild). residual is the paper's, and is not calibrated.")
    VaryingCoefficients.@Nullable Bootstrap bootstrap;

    @Option(
            names = "--band",
            paramLabel = "sandwich|bootstrap",
            description = "The source of the pointwise limits: sandwich, unless --bootstrap is given without a test."
                    + " It does not change se.")
    @Nullable
    BandKind band;

    @Override
    protected Report analyse(Input input) {
        if (atValues != null && input.at().isPresent()) {
            throw new InvalidInputException("--at and --at-values both say where to evaluate; give one of them.");
        }
        Optional<Hypothesis> hypothesis = hypothesis();
        boolean resampled = band == null ? bootstrap != null && hypothesis.isEmpty() : band == BandKind.BOOTSTRAP;
        VaryingFit fit = input.fit(recipe(input), VaryingFit.class);
        Report report = input.report("Varying coefficients", fit);
        describe(report, fit, resampled);
        hypothesis.ifPresent(tested -> addTest(report, tested, fit.test(tested)));
        boolean forPerson = input.session().format() == Format.TABLE;
        CoefficientTable table = new CoefficientTable(fit, evaluate(fit, input, forPerson), resampled, report);
        table.addTo(report.json());
        if (forPerson) {
            table.addTo(report.summary());
        }
        report.csv(() -> table.addTo(
                atValues == null
                        ? input.rows(fit)
                        : new Frame().numbers(fit.terms().get(0), atValues)));
        return report.figure(() -> CoefficientTable.figure(fit, input, resampled, inference.level(), report));
    }

    @Override
    protected Set<String> excludedByAt() {
        return Set.of("--at-values");
    }

    private VaryingCoefficients recipe(Input input) {
        VaryingCoefficients recipe = input.configure(VaryingCoefficients.of(input.formula()))
                .withPropensity(given(propensity(), propensityFloor, Propensity::withFloor))
                .withLevel(inference.level());
        recipe = given(recipe, inference.seed(), VaryingCoefficients::withSeed);
        recipe = given(recipe, inference.resamples(), VaryingCoefficients::withResamples);
        recipe = given(recipe, bootstrap, VaryingCoefficients::withBootstrap);
        if (augmentBandwidths != null) {
            double[] pair = pair("--augment-bandwidth", augmentBandwidths);
            recipe = recipe.withAugmentation(pair[0], pair[1]);
        } else if (augmented) {
            recipe = recipe.withAugmentation();
        }
        for (Values.Assignment step : Values.assignments(twoStep)) {
            if (step.term().isEmpty()) {
                throw new InvalidInputException(
                        "--two-step has '" + step.value() + "'; expected a term and its bandwidth, such as x=0.4.");
            }
            recipe = recipe.withTwoStep(step.term(), Values.number("--two-step", step.value()));
        }
        return recipe;
    }

    private Propensity propensity() {
        PropensityKind kind = propensityKind == null ? PropensityKind.KERNEL : propensityKind;
        if (propensityColumn != null && propensityKind != null) {
            throw new InvalidInputException("--propensity and --propensity-column are both given; keep one of them.");
        }
        if (propensityBandwidths != null && (propensityColumn != null || kind != PropensityKind.KERNEL)) {
            throw new InvalidInputException(
                    "--propensity-bandwidth belongs to the kernel propensity; drop it, or use --propensity kernel.");
        }
        if (propensityColumn != null) {
            return Propensity.given(propensityColumn);
        }
        return switch (kind) {
            case NONE -> Propensity.none();
            case LOGISTIC -> Propensity.logistic();
            case KERNEL ->
                propensityBandwidths == null
                        ? Propensity.kernel()
                        : Propensity.kernel(
                                propensityBandwidths.length > 2
                                        ? propensityBandwidths
                                        : pair("--propensity-bandwidth", propensityBandwidths));
        };
    }

    private Optional<Hypothesis> hypothesis() {
        List<Hypothesis> asked = new ArrayList<>();
        if (testAllConstant) {
            asked.add(Hypothesis.allConstant());
        }
        if (!testConstant.isEmpty()) {
            asked.add(Hypothesis.constant(Values.items(testConstant).toArray(new String[0])));
        }
        if (testPolynomial != null) {
            asked.add(Hypothesis.polynomial(testPolynomial));
        }
        if (asked.size() > 1) {
            throw new InvalidInputException("One run makes one test; give only one of --test-all-constant,"
                    + " --test-constant and --test-polynomial.");
        }
        return asked.stream().findFirst();
    }

    private Coefficients evaluate(VaryingFit fit, Input input, boolean forPerson) {
        if (atValues != null) {
            return fit.coefficientsAt(atValues);
        }
        if (input.at().isPresent()) {
            return fit.coefficients(input.at().get());
        }
        return forPerson ? fit.coefficientsAt(summaryPoints(input, fit)) : fit.coefficients();
    }

    /** Quantiles of the index, which keep the short table where the data are. */
    private static double[] summaryPoints(Input input, VaryingFit fit) {
        double[] sorted = Arrays.stream(input.covariates(fit).all().get(0).positions())
                .filter(position -> !Double.isNaN(position))
                .sorted()
                .toArray();
        double[] points = new double[SUMMARY_POINTS];
        Arrays.setAll(points, k -> sorted[(int) ((k + 0.5) / SUMMARY_POINTS * sorted.length)]);
        return Arrays.stream(points).distinct().toArray();
    }

    private void describe(Report report, VaryingFit fit, boolean resampled) {
        double smallest = fit.smallestPropensity();
        String method =
                propensityColumn != null ? "given" : propensityKind == null ? "kernel" : Text.word(propensityKind);
        report.json()
                .put("score", fit.score())
                .put(
                        "propensity",
                        new Fields()
                                .put("method", method)
                                .put("bandwidths", fit.propensityBandwidths())
                                .put("smallest", smallest));
        report.summary()
                .fact("Propensity", method + at(fit.propensityBandwidths()) + "; smallest " + Text.number(smallest));
        if (fit.augmentationBandwidths().length > 0) {
            report.json().put("augmentBandwidths", fit.augmentationBandwidths());
            report.summary().fact("Augmented", "by local linear expectations" + at(fit.augmentationBandwidths()));
        }
        if (!twoStep.isEmpty()) {
            report.summary().fact("Two-step", String.join(", ", twoStep));
        }
        report.summary()
                .fact("Score", "cv " + Text.number(fit.score()))
                .fact(
                        "Limits",
                        Text.percent(inference.level()) + " pointwise, " + (resampled ? "bootstrap" : "sandwich"));
    }

    private void addTest(Report report, Hypothesis hypothesis, GoodnessOfFit test) {
        String scheme = Text.word(bootstrap == null ? VaryingCoefficients.Bootstrap.WILD : bootstrap);
        report.warn(test.codedWarnings())
                .json()
                .put(
                        "test",
                        new Fields()
                                .put("hypothesis", hypothesis.toString())
                                .put("wrssNull", test.wrssNull())
                                .put("wrss", test.wrss())
                                .put("statistic", test.statistic())
                                .put("pValue", test.pValue())
                                .put("bootstrap", scheme)
                                .put("resamples", test.resamples()));
        report.summary()
                .fact(
                        "Test",
                        "that " + hypothesis + ": T = " + Text.number(test.statistic()) + ", p = "
                                + Text.number(test.pValue()) + " (" + Text.count(test.resamples(), scheme + " resample")
                                + ")");
    }

    private static String at(double[] bandwidths) {
        return bandwidths.length == 0
                ? ""
                : Arrays.stream(bandwidths)
                        .mapToObj(Text::number)
                        .collect(Collectors.joining(", ", " at bandwidths ", ""));
    }

    private static double[] pair(String option, double[] bandwidths) {
        if (bandwidths.length != 2) {
            throw new InvalidInputException(option + " has " + Text.count(bandwidths.length, "value")
                    + "; expected two, for the response and the index, such as 0.5,0.2.");
        }
        return bandwidths;
    }
}
