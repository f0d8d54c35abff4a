package org.kernfill.internal.estimators.varying.regressors;

import org.kernfill.internal.engine.rows.Rows;

/** The donors of a local fit on regressors: weighted values of the index in rising order, with their responses. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RegressorRows(Rows rows, Regressors regressors, double[] response) {
    double[] index() {
        return rows.column(0);
    }
}
