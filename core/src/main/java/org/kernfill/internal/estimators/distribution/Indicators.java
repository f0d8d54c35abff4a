package org.kernfill.internal.estimators.distribution;

import java.util.Arrays;
import org.kernfill.internal.smoothing.average.ObservedDonors;

/** The responses 1(Y ≤ y) for many y, made a few columns at a time so that memory stays linear in the rows. */
final class Indicators {
    /** Takes the columns for the thresholds from {@code first} on. */
    interface Batch {
        void accept(int first, double[][] columns);
    }

    private Indicators() {}

    static double[] of(double[] response, double threshold) {
        double[] column = new double[response.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = response[i] <= threshold ? 1 : 0;
        }
        return column;
    }

    static void inBatches(ObservedDonors donors, double[] thresholds, Batch batch) {
        int size = donors.batchSize();
        for (int from = 0; from < thresholds.length; from += size) {
            int first = from;
            double[][] columns = new double[Math.min(size, thresholds.length - first)][];
            Arrays.setAll(columns, k -> of(donors.response(), thresholds[first + k]));
            batch.accept(first, columns);
        }
    }
}
