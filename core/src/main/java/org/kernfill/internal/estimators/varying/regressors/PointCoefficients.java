package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.LocalSolver;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** {@link LocalCoefficients} at one point after another, from kept sums. For one thread. */
public final class PointCoefficients {
    private final PointSums.Evaluator evaluator;
    private final LocalSolver window;
    private final double[] firstTerm;
    private final double responseCentre;

    private final double[] query = new double[1];

    /** The ordinary fit at one point, for a window that is in doubt. */
    private final DoubleFunction<LocalCoefficients> alone;

    private PointCoefficients(
            PointSums sums,
            LocalEquations.Planned planned,
            DoubleFunction<LocalCoefficients> alone,
            double[] firstTerm,
            double responseCentre) {
        evaluator = sums.evaluator();
        window = planned.solver();
        this.alone = alone;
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
        DoubleFunction<LocalCoefficients> alone = index -> LocalCoefficients.at(
                sums.job(), kernel, bandwidth, equations, regressors, responseCentre, new double[] {index});
        return () -> new PointCoefficients(sums, planned, alone, firstTerm, responseCentre);
    }

    /**
     * Writes the coefficients from one place of an array on: NaN in an empty window, and 0 for a term that is dropped.
     *
     * @return how many levels and slopes were dropped; −1 in an empty window
     */
    public int at(double index, double[] coefficients, int first) {
        query[0] = index;
        if (!window.load(evaluator.at(query))) {
            Arrays.fill(coefficients, first, first + firstTerm.length, Double.NaN);
            return -1;
        }

        if (window.isInDoubt()) {
            LocalCoefficients found = alone.apply(index);
            for (int term = 0; term < firstTerm.length; term++) {
                coefficients[first + term] = found.curve(term, 0)[0];
            }
            return window.size - found.ranks()[0];
        }
        double[] solution = window.coefficients(0);
        solution[0] = Columns.dot(firstTerm, solution) + responseCentre;

        for (int term = 0; term < firstTerm.length; term++) {
            coefficients[first + term] = window.isDropped(term) ? 0 : solution[term];
        }
        return window.size - window.rank();
    }
}
