package org.kernfill.internal.estimators.additive.marginal;

/** Running weighted sums of fits, one for each target. */
final class Averages {
    final double[] totals;
    final double[] weights;

    Averages(int targets) {
        totals = new double[targets];
        weights = new double[targets];
    }

    void add(int target, double total, double weight) {
        totals[target] += total;
        weights[target] += weight;
    }

    void add(Averages other) {
        for (int target = 0; target < totals.length; target++) {
            add(target, other.totals[target], other.weights[target]);
        }
    }
}
