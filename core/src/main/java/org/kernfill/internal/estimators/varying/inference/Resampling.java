package org.kernfill.internal.estimators.varying.inference;

/**
 * How a bootstrap draws.
 *
 * @param wild whether rows flip the signs of their own residuals, or draw from the pooled ones
 */
public record Resampling(boolean wild, int count, long seed) {}
