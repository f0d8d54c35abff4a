package org.kernfill.internal.estimators.varying;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.estimators.varying.regressors.LocalEquations;
import org.kernfill.internal.estimators.varying.regressors.PointCoefficients;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.kernel.ProductKernel;

/** Σ β(u) X at one point after another. A point holds the index and then each term of the design. For one thread. */
final class PointPrediction implements PointFunction {
    private final VaryingModel model;
    private final PointCoefficients firstStep;
    private final List<PointCoefficients> secondSteps;
    private final PointSums.@Nullable Evaluator completeMass;
    private final double[] index = new double[1];
    private final double[] coefficients;
    private final double[] regressors;

    /** The levels and slopes that every window drops, since no complete row has their level. */
    private final int alwaysDropped;

    private PointPrediction(
            VaryingModel model,
            PointCoefficients firstStep,
            List<PointCoefficients> secondSteps,
            @Nullable PointSums completeMass) {
        this.model = model;
        this.firstStep = firstStep;
        this.secondSteps = secondSteps;
        this.completeMass = completeMass == null ? null : completeMass.evaluator();
        coefficients = new double[model.weighted.complete.regressors().count()];
        regressors = new double[coefficients.length];
        alwaysDropped = model.weighted.equations.unknowns() - model.weighted.fullRank();
    }

    /** Builds the kept sums of the model, whose first step solves these equations. */
    static Supplier<PointFunction> prepare(VaryingModel model, LocalEquations equations) {
        CompleteRows complete = model.weighted.complete;
        ProductKernel kernel = ProductKernel.of(model.weighted.kernel, model.bandwidth);
        Supplier<PointCoefficients> first = PointCoefficients.prepare(
                model.job,
                model.weighted.kernel,
                model.bandwidth,
                equations,
                complete.regressors(),
                complete.responseCentre());
        List<Supplier<PointCoefficients>> seconds =
                model.secondSteps.stream().map(step -> step.atPoints(model.job)).toList();
        // An augmented window can have weight without a complete row, which deserves a warning.
        PointSums mass = model.augmentationBandwidths().length == 0
                ? null
                : PointSums.of(model.job, BandwidthRule.fixed(kernel), new Donors(kernel.kernels(), complete.rows()));
        return () -> new PointPrediction(
                model, first.get(), seconds.stream().map(Supplier::get).toList(), mass);
    }

    @Override
    public double at(double[] point, Set<Trouble> troubles) {
        index[0] = point[0];
        int dropped = firstStep.at(point[0], coefficients, 0);
        if (dropped < 0) {
            troubles.add(Trouble.EMPTY);
        } else if (completeMass != null && !(completeMass.at(index)[0] > 0)) {
            troubles.add(Trouble.NO_COMPLETE_ROW);
        }
        boolean singular = dropped > alwaysDropped;
        for (int step = 0; step < secondSteps.size(); step++) {
            singular |= secondSteps
                            .get(step)
                            .at(
                                    point[0],
                                    coefficients,
                                    model.secondSteps.get(step).term())
                    != 0;
        }
        if (singular) {
            troubles.add(Trouble.SINGULAR_COEFFICIENTS);
        }
        if (model.weighted.lostLevels.occurIn(point, 1)) {
            troubles.add(Trouble.LOST_LEVEL);
            return Double.NaN;
        }
        model.weighted.sample.design().row(point, 1, regressors);
        return Columns.dot(coefficients, regressors);
    }
}
