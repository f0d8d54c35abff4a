package org.kernfill.internal.smoothing.local;

import java.util.concurrent.atomic.AtomicInteger;

/** Local fits by query. Every array holds NaN for an empty window, and is the caller's to keep. */
public final class LocalFits {
    final double[][] fitted;
    final double[][] slopes;
    final double[] leverage;
    final double[] curvature;
    final AtomicInteger empty = new AtomicInteger();
    final AtomicInteger singular = new AtomicInteger();

    LocalFits(int queries, int responses, int terms, boolean withLeverage, boolean withCurvature) {
        curvature = new double[withCurvature ? queries : 0];
        fitted = new double[responses][queries];
        slopes = new double[terms][0];
        leverage = new double[withLeverage ? queries : 0];
    }

    /** By response, then query. */
    public double[][] fitted() {
        return fitted;
    }

    /** The first response's second derivative in the first continuous term. */
    public double[] curvature() {
        return curvature;
    }

    public double[] fitted(int response) {
        return fitted[response];
    }

    /**
     * The first response's slope in a continuous term. It is 0 where the term was dropped from a singular window, and NaN
     * where the fit jumps, as it does on the edge of an asymmetric kernel's support if a donor lies there.
     */
    public double[] slope(int term) {
        return slopes[term];
    }

    /** The share in the fit that a donor of weight 1 has if it lies at the query. */
    public double[] leverage() {
        return leverage;
    }

    /** How many windows were empty. */
    public int empty() {
        return empty.get();
    }

    /** How many windows had terms dropped. */
    public int singular() {
        return singular.get();
    }
}
