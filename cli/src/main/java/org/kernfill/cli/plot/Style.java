package org.kernfill.cli.plot;

/** What a layer stands for, which gives it the same colour and mark in every figure. */
public enum Style {
    /** A result, in the colour of its label. */
    ESTIMATE,
    /** Grey, for data or a comparator behind the estimate. */
    DATA,
    /** Grey rings, for values from elsewhere. */
    REFERENCE,
    /** Vermilion rings, for what was not observed. */
    IMPUTED,
    /** Green rings, for what was filled from the nearest rows. */
    FALLBACK,
    /** Pink diamonds, for rows far from all observed ones. */
    EXTRAPOLATED
}
