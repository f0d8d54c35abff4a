package org.kernfill.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.StepFunction;
import org.kernfill.model.Estimate;

/** Confidence intervals for a distribution function or for its quantiles, with the reasons for any that are NaN. */
public record DistributionIntervals(List<Estimate> estimates, List<Warning> warnings) {

    /** On the logit scale, which keeps the limits inside (0, 1). */
    public static DistributionIntervals ofCdf(Distribution distribution, double[] values, double level) {
        double[] errors = errorsAt(distribution, values);
        List<Estimate> estimates = new ArrayList<>();
        int extreme = 0;
        int unknown = 0;
        for (int i = 0; i < values.length; i++) {
            double height = distribution.function().at(values[i]);
            if (Double.isNaN(errors[i])) {
                extreme += isInside(height) ? 0 : 1;
                unknown += isInside(height) ? 1 : 0;
                estimates.add(alone(height));
            } else {
                Estimate logit =
                        Estimate.normal(Math.log(height / (1 - height)), errors[i] / (height * (1 - height)), level);
                estimates.add(Estimate.of(height, errors[i], expit(logit.lower()), expit(logit.upper())));
            }
        }
        List<Warning> warnings = new ArrayList<>();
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
        double[] errors = errorsAt(distribution, quantiles);
        double normalQuantile = Estimate.normal(0, 1, level).upper();
        List<Estimate> estimates = new ArrayList<>();
        int unreached = 0;
        int open = 0;
        int unknown = 0;
        for (int i = 0; i < quantiles.length; i++) {
            if (Double.isNaN(errors[i])) {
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
            double reach = normalQuantile * errors[i];
            double lower = function.quantile(probabilities[i] - reach);
            double upper = function.quantile(probabilities[i] + reach);
            open += Double.isNaN(upper - lower) ? 1 : 0;
            estimates.add(Estimate.of(quantiles[i], (upper - lower) / (2 * normalQuantile), lower, upper));
        }
        List<Warning> warnings = new ArrayList<>();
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

    /** The standard errors, with NaN and no work where the function is 0 or 1. */
    private static double[] errorsAt(Distribution distribution, double[] values) {
        double[] wanted = Arrays.stream(values)
                .filter(value ->
                        !Double.isNaN(value) && isInside(distribution.function().at(value)))
                .sorted()
                .distinct()
                .toArray();
        double[] errors =
                wanted.length == 0 ? wanted : distribution.standardErrors().apply(wanted);
        return Arrays.stream(values)
                .map(value -> {
                    int position = Arrays.binarySearch(wanted, value);
                    return position < 0 ? Double.NaN : errors[position];
                })
                .toArray();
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
