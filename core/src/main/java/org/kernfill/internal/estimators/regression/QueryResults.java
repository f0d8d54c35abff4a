package org.kernfill.internal.estimators.regression;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.smoothing.local.LocalFits;

/**
 * One number for each query, with counts of the queries that met trouble.
 *
 * @param empty queries that have no value because their window is empty
 * @param singular queries whose local polynomial lost a term
 */
@SuppressWarnings("ArrayRecordComponent") // handed over, never compared
public record QueryResults(double[] byQuery, int empty, int singular) {
    static final String EMPTY_REMEDY = "use wider bandwidths or the gaussian kernel.";
    static final String SINGULAR_REMEDY = "use wider bandwidths or a lower degree, or drop a collinear covariate.";

    /** Counts the trouble; {@code noun} says what the queries are, in the plural. */
    public List<Warning> warnings(String noun) {
        return warnings(noun, byQuery.length);
    }

    /** The same where these are the only ones, of more queries, that can have met any. */
    public List<Warning> warnings(String noun, int queries) {
        List<Warning> warnings = new ArrayList<>();
        String ofAll = " of the " + queries + " " + noun;
        if (empty > 0) {
            warnings.add(Code.EMPTY_WINDOW.warning(
                    "The window is empty at " + empty + ofAll + ", which get no value; " + EMPTY_REMEDY));
        }
        if (singular > 0) {
            warnings.add(Code.SINGULAR_FIT.warning("The local fit is singular at " + singular + ofAll
                    + ", where it has fewer terms; " + SINGULAR_REMEDY));
        }
        int unknown = countUnknown(byQuery) - empty;
        if (unknown > 0) {
            warnings.add(Code.TOO_FEW_ROWS.warning("There are too few observed rows to give a value at " + unknown
                    + ofAll + "; use wider bandwidths, or merge rare levels."));
        }
        return warnings;
    }

    public static QueryResults of(double[] byQuery, LocalFits fits) {
        return new QueryResults(byQuery, fits.empty(), fits.singular());
    }

    public static int countUnknown(double[] values) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 1 : 0;
        }
        return count;
    }
}
