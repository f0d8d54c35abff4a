package org.kernfill.internal.engine.rows;

import org.kernfill.internal.numeric.Groups;

/** The weighted columns of donors with identical covariates, summed. Column 0 is the weight. */
public final class SiteTotals {
    public final Groups groups;
    /** By column, then site. */
    public final double[][] totals;
    /** By column, then donor: the sum over the other donors at its site. Empty unless rows are left out. */
    public final double[][] others;

    public SiteTotals(Pairs pairs, double[][] values) {
        groups = pairs.prepared.groups();
        double weightUnit = pairs.prepared.weightUnit();
        double[] weights = pairs.donors().weights();
        int[] members = groups.members();
        totals = new double[values.length + 1][groups.count()];
        others = new double[totals.length][pairs.leavesOwnRow ? weights.length : 0];
        double[] terms = new double[weights.length];
        for (int k = 0; k < totals.length; k++) {
            for (int i = 0; i < terms.length; i++) {
                double weight = weights[members[i]] / weightUnit;
                terms[i] = k == 0 || weight == 0 ? weight : weight * values[k - 1][members[i]];
            }
            for (int site = 0; site < groups.count(); site++) {
                totals[k][site] = sum(terms, groups.start(site), groups.start(site + 1), others[k]);
            }
        }
    }

    /** The others are those before plus those after; taking a row's own term from the total could cancel. */
    private double sum(double[] terms, int from, int to, double[] rest) {
        int[] members = groups.members();
        double before = 0;
        double after = 0;
        for (int i = from; i < to; i++) {
            if (rest.length > 0) {
                int mirror = to - 1 - (i - from);
                rest[members[i]] += before;
                rest[members[mirror]] += after;
                after += terms[mirror];
            }
            before += terms[i];
        }
        return before;
    }
}
