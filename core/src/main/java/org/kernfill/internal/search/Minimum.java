package org.kernfill.internal.search;

/** Where a search ended. */
@SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
public record Minimum(double[] point, double score, boolean converged) {}
