package org.kernfill.internal.estimators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.estimators.mean.BiasCorrection;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.model.Estimate;

/** Confidence intervals for a distribution function or for its quantiles, with the reasons for any that are NaN. */
public record DistributionIntervals(List<Estimate> estimates, List<Warning> warnings) {

    /** About the function less its bias, on the logit scale, which keeps the limits inside (0, 1). */
    public static DistributionIntervals ofCdf(Distribution distribution, double[] values, double level) {
        Map<Double, Distribution.Uncertainty> errors = errorsAt(distribution, values);
        List<Estimate> estimates = new ArrayList<>();
        int extreme = 0;
        int unknown = 0;
        for (int i = 0; i < values.length; i++) {
            double height = distribution.function().at(values[i]);
            Distribution.Uncertainty error = errors.get(values[i]);
            if (error == null) {
                extreme += isInside(height) ? 0 : 1;
                unknown += isInside(height) ? 1 : 0;
                estimates.add(alone(height));
            } else {
                double logit = Math.log(height / (1 - height));
                double slope = 1 / (height * (1 - height));
                double reach = reach(error, level);
                estimates.add(Estimate.of(
                        height,
                        error.standardError(),
                        Math.min(height, expit(logit - slope * (error.bias() + reach))),
                        Math.max(height, expit(logit - slope * (error.bias() - reach)))));
            }
        }
        List<Warning> warnings = biasWarnings(errors);
        if (extreme > 0) {
            warnings.add(Code.NO_INTERVAL.warning("The distribution function is 0 or 1 at " + extreme
                    + " value(s), which have no interval; ask for values inside the range of the responses."));
        }
        addUnknown(unknown, warnings);
        return new DistributionIntervals(estimates, warnings);
    }

    /** Woodruff's (1952): the interval for the function at the quantile, read back through the function. */
    public static DistributionIntervals ofQuantiles(Distribution distribution, double[] probabilities, double level) {
        StepFunction function = distribution.function();
        double[] quantiles =
                Arrays.stream(probabilities).map(function::quantile).toArray();
        Map<Double, Distribution.Uncertainty> errors = errorsAt(distribution, quantiles);
        double normalQuantile = Estimate.normal(0, 1, level).upper();
        List<Estimate> estimates = new ArrayList<>();
        int unreached = 0;
        int open = 0;
        int unknown = 0;
        for (int i = 0; i < quantiles.length; i++) {
            Distribution.Uncertainty error = errors.get(quantiles[i]);
            if (error == null) {
                estimates.add(alone(quantiles[i]));
                if (Double.isNaN(quantiles[i])) {
                    unreached++;
                } else if (isInside(function.at(quantiles[i]))) {
                    unknown++;
                } else {
                    open++;
                }
                continue;
            }
            double reach = reach(error, level);
            double lower = function.quantile(probabilities[i] + Math.min(0, error.bias() - reach));
            double upper = function.quantile(probabilities[i] + Math.max(0, error.bias() + reach));
            open += Double.isNaN(upper - lower) ? 1 : 0;
            estimates.add(Estimate.of(quantiles[i], (upper - lower) / (2 * normalQuantile), lower, upper));
        }
        List<Warning> warnings = biasWarnings(errors);
        if (unreached > 0) {
            warnings.add(Code.TRIMMED.warning("The trimmed distribution function never reaches " + unreached
                    + " of the probabilities, which have no quantile; widen the bandwidths or turn trimming off."));
        }
        if (open > 0) {
            warnings.add(Code.NO_INTERVAL.warning(
                    "For " + open + " quantile(s) the interval runs past the observed responses, so a limit is"
                            + " missing; ask for a less extreme probability or a lower level."));
        }
        addUnknown(unknown, warnings);
        return new DistributionIntervals(estimates, warnings);
    }

    private static double reach(Distribution.Uncertainty error, double level) {
        return Estimate.normal(0, 1, level).upper() * error.corrected().standardError();
    }

    /** Of the value at which the bias is the most standard errors. */
    private static List<Warning> biasWarnings(Map<Double, Distribution.Uncertainty> errors) {
        List<Warning> warnings = new ArrayList<>();
        errors.entrySet().stream()
                .max(Comparator.comparingDouble(at -> Math.abs(at.getValue().bias())
                        / at.getValue().corrected().standardError()))
                .ifPresent(at -> warnings.addAll(BiasCorrection.warnings(
                        String.format(Locale.ROOT, "the distribution function at %.4g", at.getKey()),
                        at.getValue().bias(),
                        at.getValue().corrected())));
        return warnings;
    }

    /** By value, for those that have a standard error; no work is done where the function is 0 or 1. */
    private static Map<Double, Distribution.Uncertainty> errorsAt(Distribution distribution, double[] values) {
        double[] wanted = Arrays.stream(values)
                .filter(value ->
                        !Double.isNaN(value) && isInside(distribution.function().at(value)))
                .sorted()
                .distinct()
                .toArray();
        List<Distribution.Uncertainty> found =
                wanted.length == 0 ? List.of() : distribution.uncertainties().apply(wanted);
        Map<Double, Distribution.Uncertainty> errors = new TreeMap<>();
        for (int i = 0; i < found.size(); i++) {
            if (!Double.isNaN(found.get(i).standardError())) {
                errors.put(wanted[i], found.get(i));
            }
        }
        return errors;
    }

    private static void addUnknown(int count, List<Warning> warnings) {
        if (count > 0) {
            warnings.add(
                    Code.NO_INTERVAL.warning(
                            "There is no interval for " + count + " estimate(s): linear imputation has none, nor has a"
                                    + " single observed response. Use the kernel estimator, on two or more observed responses."));
        }
    }

    private static boolean isInside(double height) {
        return height > StepFunction.SLACK && height < 1 - StepFunction.SLACK;
    }

    private static Estimate alone(double value) {
        return Estimate.of(value, Double.NaN, Double.NaN, Double.NaN);
    }

    private static double expit(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}
