package org.kernfill.internal.engine;

import org.kernfill.internal.numeric.ScaledSums;

/** Plain sums by query. The normalised sum is a value here times exp(logScale). The arrays are the caller's to keep. */
public final class SumTable {
    private final double[] mass;
    private final double[][] sums;
    private final double[] logScale;

    public SumTable(int queries, int columns) {
        mass = new double[queries];
        sums = new double[columns][queries];
        logScale = new double[queries];
    }

    public double[] mass() {
        return mass;
    }

    public double[] sums(int column) {
        return sums[column];
    }

    public double[] logScale() {
        return logScale;
    }

    /** Adds a mass and a sum on a scale of their own, in a table of one column. */
    public void add(int query, double moreMass, double moreSum, double moreLogScale) {
        double[] both = {mass[query], sums[0][query]};
        logScale[query] = ScaledSums.add(both, logScale[query], new double[] {moreMass, moreSum}, moreLogScale);
        mass[query] = both[0];
        sums[0][query] = both[1];
    }

    /** Whether the query's weights sum to 0 or less. */
    public boolean isEmpty(int query) {
        return !(mass[query] > 0);
    }

    /** The weighted means of a column; NaN for an empty window. */
    public double[] mean(int column) {
        double[] means = new double[mass.length];
        for (int query = 0; query < means.length; query++) {
            means[query] = isEmpty(query) ? Double.NaN : sums[column][query] / mass[query];
        }
        return means;
    }
}
