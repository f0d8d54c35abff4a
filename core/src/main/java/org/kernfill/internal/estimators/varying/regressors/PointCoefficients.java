package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** {@link LocalCoefficients} at one point after another, from kept sums. For one thread. */
public final class PointCoefficients {
    private final PointSums.Evaluator evaluator;
    private final Function<double[], LocalEquations.WindowEquations> loader;
    private final double[] firstTerm;
    private final double responseCentre;
    private final int unknowns;
    private final double[] query = new double[1];

    private PointCoefficients(
            PointSums sums, LocalEquations.Planned planned, int unknowns, double[] firstTerm, double responseCentre) {
        evaluator = sums.evaluator();
        loader = planned.loader();
        this.unknowns = unknowns;
        this.firstTerm = firstTerm;
        this.responseCentre = responseCentre;
    }

    /** Builds the kept sums, and gives coefficients on them to each thread that asks. */
    public static Supplier<PointCoefficients> prepare(
            Job job,
            Kernel kernel,
            double bandwidth,
            LocalEquations equations,
            Regressors regressors,
            double responseCentre) {
        LocalEquations.Planned planned =
                equations.over(PointSums.pairs(new Donors(List.of(kernel), equations.donors())));
        PointSums sums = new PointSums(job, BandwidthRule.fixed(ProductKernel.of(kernel, bandwidth)), planned.plan());
        double[] firstTerm = regressors.contrast(0);
        return () -> new PointCoefficients(sums, planned, equations.unknowns(), firstTerm, responseCentre);
    }

    /**
     * Writes the coefficients from one place of an array on: NaN in an empty window, and 0 for a term that is dropped.
     *
     * @return how many levels and slopes were dropped; −1 in an empty window
     */
    public int at(double index, double[] coefficients, int first) {
        query[0] = index;
        double[] moments = evaluator.at(query);
        if (!(moments[0] > 0)) {
            Arrays.fill(coefficients, first, first + firstTerm.length, Double.NaN);
            return -1;
        }
        LocalEquations.WindowEquations window = loader.apply(moments);
        double[] solution = window.solution();
        solution[0] = Columns.dot(firstTerm, solution) + responseCentre;
        int dropped = 0;
        for (int unknown = 0; unknown < unknowns; unknown++) {
            dropped += window.isAliased(unknown) ? 1 : 0;
        }
        for (int term = 0; term < firstTerm.length; term++) {
            coefficients[first + term] = window.isAliased(term) ? 0 : solution[term];
        }
        return dropped;
    }
}
