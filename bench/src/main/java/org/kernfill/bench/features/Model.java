package org.kernfill.bench.features;

/** What a feature is given of a table. */
enum Model {
    /** The response on every covariate. */
    ALL_TERMS,
    /** The response on the first covariate, for features that take only one. */
    FIRST_TERM,
    /** Every covariate, and no response. */
    DENSITY,
    /** Coefficients that vary with the first covariate. */
    VARYING,
    /** No formula, and gaps in every column. */
    WHOLE_TABLE,
    /** A saved regression on every covariate. */
    SAVED_FIT
}
