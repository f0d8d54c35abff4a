package org.kernfill.internal.estimators.varying.inference;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.kernfill.internal.engine.Projection;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.varying.CompleteRows;
import org.kernfill.internal.estimators.varying.regressors.RegressorSmoother;
import org.kernfill.internal.estimators.varying.regressors.Regressors;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * The fit under a null hypothesis.
 *
 * @param map takes a batch of responses to their residuals
 * @param leverages the share of each row's own response in its fitted value; 0 if that is not known
 * @param tested the columns whose coefficients would vary in the residuals if the hypothesis were false
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NullModel(UnaryOperator<double[][]> map, double[] leverages, Regressors tested) {
    /** A column of which the smoother leaves less than this share, in squares, is rounding error. */
    private static final double ABSORBED = 1e-18;

    double[][] residuals(double[]... responses) {
        return map.apply(responses);
    }

    /** Every coefficient is a polynomial in the index; degree 0 is the linear model. */
    static NullModel polynomial(Job job, CompleteRows complete, double[] weights, int degree) {
        double[] index = complete.index();
        double halfRange = (index[index.length - 1] - index[0]) / 2;
        double[] scaled = new double[index.length];
        Arrays.setAll(scaled, row -> halfRange > 0 ? (index[row] - index[0]) / halfRange - 1 : 0);
        int terms = complete.regressors().count();
        double[][] columns = new double[terms * (degree + 1)][];
        // Powers of a skewed index are nearly collinear, so each is replaced by what the lower ones leave of it.
        double[][] basis = new double[degree + 1][];
        for (int power = 0; power <= degree; power++) {
            if (power == 0) {
                basis[0] = Columns.ones(index.length);
            } else {
                double[] raised = Columns.product(basis[power - 1], scaled);
                Projection lower = new Projection(job, Arrays.copyOf(basis, power), weights);
                basis[power] = unlessAbsorbed(lower.residuals(lower.residuals(raised)), raised, weights);
            }
            for (int term = 0; term < terms; term++) {
                columns[power * terms + term] =
                        Columns.product(complete.regressors().centred(term), basis[power]);
            }
        }
        Projection projection = new Projection(job, columns, weights);
        return new NullModel(eachBy(projection::residuals), projection.leverages(), complete.regressors());
    }

    /** Profile least squares: (I − S)Y on (I − S)X₂, with S the smoother on the columns that may vary. */
    static NullModel partlyConstant(
            Job job, Kernel kernel, double bandwidth, CompleteRows complete, double[] weights, int[] constant) {
        Regressors regressors = complete.regressors();
        int[] varying = Columns.where(
                regressors.count(), term -> Arrays.stream(constant).noneMatch(held -> held == term));
        if (varying.length == 0) {
            return polynomial(job, complete, weights, 0);
        }
        RegressorSmoother smoother =
                RegressorSmoother.fitting(job, kernel, bandwidth, complete.rows(), regressors.only(varying));
        double[][] held = Arrays.stream(constant).mapToObj(regressors::centred).toArray(double[][]::new);
        double[][] profiled = smoother.residuals(job, held);
        Arrays.setAll(profiled, column -> unlessAbsorbed(profiled[column], held[column], weights));
        Projection projection = new Projection(job, profiled, weights);
        double[] local = RegressorSmoother.leverages(job, kernel, bandwidth, complete.rows(), regressors.only(varying));
        double[] leverages = projection.leverages();
        Arrays.setAll(leverages, row -> local[row] + (1 - local[row]) * leverages[row]);
        return new NullModel(
                responses -> eachBy(projection::residuals).apply(smoother.residuals(job, responses)),
                leverages,
                new Regressors(profiled, false, weights));
    }

    /** The caller's own fit, of which only the residuals are known. */
    static NullModel given(CompleteRows complete, UnaryOperator<double[]> residuals) {
        return new NullModel(eachBy(residuals), new double[complete.size()], complete.regressors());
    }

    private static UnaryOperator<double[][]> eachBy(UnaryOperator<double[]> residuals) {
        return responses -> Arrays.stream(responses).map(residuals).toArray(double[][]::new);
    }

    private static double[] unlessAbsorbed(double[] left, double[] original, double[] weights) {
        boolean absorbed = Columns.sumOfSquares(left, weights) <= ABSORBED * Columns.sumOfSquares(original, weights);
        return absorbed ? new double[left.length] : left;
    }
}
