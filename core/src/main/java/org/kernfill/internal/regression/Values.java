package org.kernfill.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One number for each query, with counts of the queries that met trouble.
 *
 * @param empty queries that have no value because their window is empty
 * @param singular queries whose local polynomial lost a term
 */
@SuppressWarnings("ArrayRecordComponent") // handed over, never compared
public record Values(double[] byQuery, int empty, int singular) {
    static final String EMPTY_MEND = "use wider bandwidths or the gaussian kernel.";
    static final String SINGULAR_MEND = "use wider bandwidths or a lower degree, or drop a collinear covariate.";

    /** Counts the trouble; {@code noun} says what the queries are, in the plural. */
    public List<String> warnings(String noun) {
        List<String> warnings = new ArrayList<>();
        String ofAll = " of the " + byQuery.length + " " + noun;
        if (empty > 0) {
            warnings.add("The window is empty at " + empty + ofAll + ", which get no value; " + EMPTY_MEND);
        }
        if (singular > 0) {
            warnings.add("The local fit is singular at " + singular + ofAll + ", where it has fewer terms; "
                    + SINGULAR_MEND);
        }
        int unknown = countUnknown(byQuery) - empty;
        if (unknown > 0) {
            warnings.add("There are too few observed rows to give a value at " + unknown + ofAll
                    + "; use wider bandwidths, or merge rare levels.");
        }
        return warnings;
    }

    static double[] unknown(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Takes every NaN for an empty window. */
    static Values of(double[] byQuery, int singular) {
        return new Values(byQuery, countUnknown(byQuery), singular);
    }

    static int countUnknown(double[] values) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 1 : 0;
        }
        return count;
    }
}
