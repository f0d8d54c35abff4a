package org.kernfill.internal.estimators.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.additive.marginal.KeptMeans;
import org.kernfill.internal.estimators.additive.marginal.MarginalMeans;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.local.SureWindows;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.internal.smoothing.score.Criteria;
import org.kernfill.kernel.ProductKernel;

/** An additive fit at one set of bandwidths. */
public final class AdditiveSurface {

    private final Job job;
    private final ProductKernel kernel;
    private final Pilot pilot;
    private final double[] weights;
    private final List<MarginalMeans> margins;
    private final MeanRule.Mean mean;

    AdditiveSurface(
            Job job,
            ProductKernel kernel,
            Pilot pilot,
            double[] weights,
            List<MarginalMeans> margins,
            MeanRule.Mean mean) {
        this.job = job;
        this.kernel = kernel;
        this.pilot = pilot;
        this.weights = weights;
        this.margins = margins;
        this.mean = mean;
    }

    public double mean() {
        return mean.value();
    }

    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(mean.warnings());
        long dropped = Arrays.stream(weights).filter(weight -> weight == 0).count();
        if (dropped > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning(
                    "The internal pilot leaves out " + dropped + " observed row(s) where the density is 0; use"
                            + " the nadaraya-watson pilot, or a kernel that has weight there."));
        }
        return warnings;
    }

    /** One component at some rows, adding to the warnings what {@code name} lacks at those {@code places}. */
    public double[] component(int term, String name, Rows rows, String places, List<Warning> warnings) {
        MarginalMeans.Result result =
                margins.get(term).at(job, pilot.kernelFor(term, kernel), weights, rows.column(term));
        double[] values = result.means();
        int empty = 0;
        int partial = 0;
        double leastShare = 1;
        for (int row = 0; row < values.length; row++) {
            double share = result.shares()[row];
            empty += share == 0 ? 1 : 0;
            if (share > 0 && share < KeptMeans.WHOLE) {
                partial++;
                leastShare = Math.min(leastShare, share);
            }
            values[row] -= mean();
        }
        if (empty > 0) {
            warnings.add(
                    Code.EMPTY_WINDOW.warning(
                            "The component of " + name + " has only empty windows at " + empty + " " + places
                                    + ", so it and the fit have no value there; widen the bandwidths, or use the gaussian kernel."));
        }
        if (partial > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning(String.format(
                    Locale.ROOT,
                    "The component of %s skips empty windows at %d %s, up to %.2g%% of its average, which can bias it;"
                            + " widen the bandwidths, or use the gaussian kernel.",
                    name,
                    partial,
                    places,
                    Math.min(99, 100 * (1 - leastShare)))));
        }
        return values;
    }

    /** μ plus the components for single points, from structures that this builds. */
    public Supplier<PointFunction> atPoints() {
        List<KeptMeans> kept = IntStream.range(0, margins.size())
                .mapToObj(term -> new KeptMeans(job, margins.get(term), pilot.kernelFor(term, kernel), weights))
                .toList();
        return () -> {
            PointFunction[] means = kept.stream().map(KeptMeans::function).toArray(PointFunction[]::new);
            return (point, troubles) -> {
                double total = mean();
                for (PointFunction component : means) {
                    total += component.at(point, troubles) - mean();
                }
                return total;
            };
        };
    }

    /** Whether every donor has weight in every window, so that no component can have anything to warn of. */
    public boolean hasNoEmptyWindow() {
        return IntStream.range(0, margins.size())
                .allMatch(term -> SureWindows.areNeverEmpty(pilot.kernelFor(term, kernel)));
    }

    /** The pilot at some rows, adding the count of its empty windows to the warnings. */
    public double[] pilot(Rows rows, List<Warning> warnings) {
        double[] values = pilot.at(job, kernel, weights, rows);
        long empty = Arrays.stream(values).filter(Double::isNaN).count();
        if (empty > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning("The pilot has an empty window at " + empty
                    + " query point(s), and no value there; widen the" + " bandwidths, or use the gaussian kernel."));
        }
        return values;
    }

    /** The weighted mean squared error of each observed response against the fit whose pilot lacks it. */
    public double score() {
        return score(Sorting.identity(weights.length));
    }

    double score(int[] donors) {
        double[] predicted = new double[donors.length];
        Arrays.fill(predicted, mean());
        for (int term = 0; term < margins.size(); term++) {
            double[] means = margins.get(term)
                    .leavingOut(job, pilot.kernelFor(term, kernel), weights, donors)
                    .means();
            Arrays.setAll(predicted, i -> predicted[i] + (means[i] - mean()));
        }
        double[] rowWeights = pilot.donors().weights();
        double[] response = pilot.response();
        IntToDoubleFunction others = Weighted.meansOfOthers(response, rowWeights);
        double[] squares = Criteria.squaredErrors(
                Columns.gather(response, donors), i -> others.applyAsDouble(donors[i]), predicted);
        return Weighted.mean(squares, Columns.gather(rowWeights, donors));
    }
}
