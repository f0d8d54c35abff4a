package org.kernfill.model;

/**
 * The score that a regression's bandwidths are chosen by. A left-out row with an empty window is predicted by the
 * weighted mean of the other observed responses.
 */
public enum Criterion {
    /** The mean over observed rows of the squared leave-one-out error of the complete-case fit. */
    CV,
    /** The same for the imputed fit at degree 0, with the row also left out of every imputation. */
    CV_IMPUTED,
    /** log(mean squared residual) + (1 + tr H/N)/(1 − (tr H + 2)/N), for the complete-case fit on N rows. */
    AIC
}
