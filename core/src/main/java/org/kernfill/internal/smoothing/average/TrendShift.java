package org.kernfill.internal.smoothing.average;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Weighted;

/**
 * Follows the draws of a hot deck along the {@link Trend}. It moves each drawn value by the trend's change from the
 * donor to the gap, to the nearest observed value, and it measures the bias that is left.
 */
public final class TrendShift {
    /** A value that this share of the donors have, such as a zero of spending, is a kind of answer and is not moved. */
    private static final double HEAP = 0.05;

    /** A bias of half a standard error takes a 95% interval to 92%. */
    private static final double TOLERABLE_BIAS = 0.5;

    private final ObservedDonors donors;
    private final int[] gaps;
    private final boolean moves;
    private final Trend trend;
    private final double[] fitted;
    private final Groups values;
    private final int[] representatives;
    private final double[] distinct;
    private double biases;
    private int copies;

    /** The gaps are rows of the sample. Without {@code moves} the draws are only measured. */
    public TrendShift(ObservedDonors donors, int[] gaps, boolean moves) {
        this.donors = donors;
        this.gaps = gaps;
        this.moves = moves;
        trend = new Trend(donors.sample());
        fitted = trend.fitted(trend.projection(donors.job(), donors.rows().weights()));
        values = Groups.of(moves ? donors.response().length : 0, donors.response());
        representatives = values.firsts();
        distinct = Columns.gather(donors.response(), representatives);
    }

    /** Takes one copy's donor for each gap, with the copy's bootstrap factors, under which the trend is fitted anew. */
    public void apply(double[] factors, int[] drawn) {
        double[] response = donors.response();
        int[] observed = donors.sample().observed();
        double[] weights = donors.sample().rows().weights();
        double[] own = moves
                ? trend.fitted(trend.projection(
                        donors.job(), Columns.product(donors.rows().weights(), factors)))
                : fitted;
        for (int gap = 0; gap < gaps.length; gap++) {
            int donor = drawn[gap];
            double wanted = response[donor] + own[gaps[gap]] - own[observed[donor]];
            if (moves && !isHeaped(donor)) {
                drawn[gap] = nearest(wanted);
            }
            biases += weights[gaps[gap]] * (response[drawn[gap]] - wanted);
        }
        copies++;
    }

    private boolean isHeaped(int donor) {
        int group = values.groupOf()[donor];
        return values.start(group + 1) - values.start(group) > Math.max(1, HEAP * donors.response().length);
    }

    private int nearest(double target) {
        int above = Math.min(distinct.length - 1, Bisection.firstAtLeast(distinct, target));
        return representatives[
                above > 0 && target - distinct[above - 1] < distinct[above] - target ? above - 1 : above];
    }

    /** Says why intervals pooled over the copies so far may miss their level. */
    public List<Warning> warnings() {
        double[] response = donors.response();
        double[] weights = donors.rows().weights();
        double effective = Weighted.effectiveSize(weights);
        List<Warning> warnings = new ArrayList<>(donors.scarcityWarnings(effective));
        double error = Weighted.standardError(response, weights);
        double bias = biases / copies / Columns.sum(donors.sample().rows().weights());
        if (error > 0 && Math.abs(bias) > TOLERABLE_BIAS * error) {
            warnings.add(Code.SMOOTHING_BIAS.warning(String.format(
                    Locale.ROOT,
                    "The gaps differ so much from their donors that the copies' mean is too %s by about %.3g, so pooled"
                            + " intervals cover less often than their level; %s.",
                    bias > 0 ? "high" : "low",
                    Math.abs(bias),
                    moves
                            ? "undersmooth, or leave out idle covariates"
                            : "let the bandwidths be searched, or narrow them")));
        }
        return warnings;
    }
}
