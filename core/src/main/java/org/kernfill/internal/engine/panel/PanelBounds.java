package org.kernfill.internal.engine.panel;

import java.util.Arrays;
import org.kernfill.internal.engine.weights.MomentLayout;

/**
 * For all queries of a panel at once: how small each column's Σ|W·V| can be, and how large the panel's error in it.
 * Both are kept for the plain sum and for the highest moment, which bracket the moments between. The sums of a local fit
 * count as no smaller than those of a response that equals its spread everywhere.
 */
final class PanelBounds {
    /** Leaving a row out may double this, and windows add 1e-12, which stays well within 1e-10. */
    private static final double TOLERANCE = 2e-11;

    private final int[] degrees;
    private final double[] spreads;
    private final double[] least;
    private final double[] error;
    private final double[] leastHighest;
    private final double[] errorHighest;

    /** By column: what {@link #leastHighest} would be if all its values were 1. */
    private final double[] massHighest;

    /** The mass's least sum over the run at hand. */
    private double runMass;

    PanelBounds(MomentLayout moments) {
        degrees = moments.degrees;
        spreads = moments.spreads;
        least = new double[degrees.length];
        error = new double[degrees.length];
        leastHighest = new double[degrees.length];
        errorHighest = new double[degrees.length];
        massHighest = new double[degrees.length];
    }

    void clear() {
        Arrays.fill(least, 0);
        Arrays.fill(error, 0);
        Arrays.fill(leastHighest, 0);
        Arrays.fill(errorHighest, 0);
        Arrays.fill(massHighest, 0);
    }

    /** Adds a run of donors that lie between two distances from every query. Column 0 comes first. */
    void add(int column, double leastSum, double mostError, double nearest, double farthest) {
        runMass = column == 0 ? leastSum : runMass;
        least[column] += leastSum;
        error[column] += mostError;
        double low = 1;
        double high = mostError;
        for (int power = 0; power < degrees[column]; power++) {
            low *= nearest;
            high *= farthest;
        }
        leastHighest[column] += leastSum * low;
        massHighest[column] += runMass * low;
        errorHighest[column] += high;
    }

    boolean hold() {
        for (int k = 0; k < least.length; k++) {
            if (!(error[k] <= TOLERANCE * least(k) && errorHighest[k] <= TOLERANCE * leastHighest(k))) {
                return false;
            }
        }
        return true;
    }

    double least(int column) {
        return Math.max(least[column], spreads[column] * least[0]);
    }

    private double leastHighest(int column) {
        return Math.max(leastHighest[column], spreads[column] * massHighest[column]);
    }

    /** The most that a column's total outweighs its sums, with all donors within {@code reach} of the queries. */
    double worstRatio(double[] totals, double reach) {
        double worst = 1;
        for (int k = 0; k < least.length; k++) {
            if (totals[k] > 0) {
                double highest = totals[k] * Math.pow(reach, degrees[k]);
                worst = Math.max(worst, Math.max(totals[k] / least(k), highest == 0 ? 0 : highest / leastHighest(k)));
            }
        }
        return worst;
    }
}
