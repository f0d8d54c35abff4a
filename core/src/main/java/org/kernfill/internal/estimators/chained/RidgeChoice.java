package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Weighted;

/** Chooses a ridge by generalised cross-validation. Along the regressors' principal axes each trial is one short sum. */
final class RidgeChoice {
    private static final double STEP = 2;

    /** By axis: the regressors' sum of squares, and the squared cross product with the responses. */
    private final double[] spreads;

    private final double[] signals;
    private double totalSquares;

    /** The first of the columns is 1, and the responses follow the regressors. */
    private RidgeChoice(double[] gram, int size, int regressors) {
        double[][] centred = new double[size - 1][size - 1];
        for (int a = 1; a < size; a++) {
            for (int b = 1; b < size; b++) {
                centred[a - 1][b - 1] = gram[a * size + b] - gram[a] * gram[b] / gram[0];
            }
        }
        DMatrixRMaj matrix = CommonOps_DDRM.extract(new DMatrixRMaj(centred), 0, regressors, 0, regressors);
        // The iteration judges each eigenvalue against its own size, so those of collinear columns are moved off zero.
        IntStream.range(0, regressors).forEach(axis -> matrix.add(axis, axis, gram[0]));
        SymmetricQRAlgorithmDecomposition_DDRM axes = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        if (!axes.decompose(matrix)) {
            throw new IllegalStateException("The principal axes of " + regressors + " regressors were not found.");
        }
        spreads = new double[regressors];
        Arrays.setAll(spreads, axis -> Math.max(0, axes.getEigenvalue(axis).real - gram[0]));
        signals = new double[regressors];
        for (int response = regressors; response < centred.length; response++) {
            totalSquares += centred[response][response];
            for (int axis = 0; axis < regressors; axis++) {
                double product = Columns.dot(Objects.requireNonNull(axes.getEigenVector(axis)).data, centred[response]);
                signals[axis] += product * product;
            }
        }
    }

    /** The model with the best ridge among those that leave half the rows as degrees of freedom for the error. */
    static GlobalModel of(Job job, FilledRows table, GlobalModel model, double[] weights) {
        List<double[]> columns = new ArrayList<>(List.of(model.design(table)));
        columns.addAll(List.of(table.features(model.target())));
        double[] gram = CrossProducts.of(job, columns.toArray(double[][]::new), weights);
        RidgeChoice choice =
                new RidgeChoice(gram, columns.size(), model.features().size());
        double rows = Weighted.effectiveSize(weights);
        double best = 1000 * gram[0];
        for (double ridge = best / STEP;
                ridge >= GlobalModel.LEAST_RIDGE && choice.degrees(ridge) <= rows / 2;
                ridge /= STEP) {
            best = choice.score(ridge, rows) < choice.score(best, rows) ? ridge : best;
        }
        return new GlobalModel(model.target(), model.features(), List.of(), best, choice.degrees(best));
    }

    private double degrees(double ridge) {
        double degrees = 1;
        for (double spread : spreads) {
            degrees += spread / (spread + ridge);
        }
        return degrees;
    }

    private double score(double ridge, double rows) {
        double squares = totalSquares;
        for (int axis = 0; axis < spreads.length; axis++) {
            double penalised = spreads[axis] + ridge;
            squares -= signals[axis] * (penalised + ridge) / (penalised * penalised);
        }
        double left = rows - degrees(ridge);
        return squares / (left * left);
    }
}
