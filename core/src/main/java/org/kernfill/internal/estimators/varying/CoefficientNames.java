package org.kernfill.internal.estimators.varying;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.sample.Design;
import org.kernfill.internal.smoothing.sample.TermNames;

/** Finds the coefficients that options name. */
public final class CoefficientNames {
    private CoefficientNames() {}

    /** Ascending and distinct. A name is a coefficient's own, or a term's, which for a factor covers all its levels. */
    public static int[] positions(Design design, List<String> names) {
        return names.stream()
                .flatMapToInt(name -> Arrays.stream(positions(design, name)))
                .distinct()
                .sorted()
                .toArray();
    }

    private static int[] positions(Design design, String name) {
        int own = design.names().indexOf(name);
        if (own >= 0) {
            return new int[] {own};
        }
        List<String> byColumn = design.terms();
        List<String> terms = byColumn.stream().distinct().toList();
        String term = terms.get(TermNames.indexOf(terms, name));
        return Columns.where(byColumn.size(), column -> byColumn.get(column).equals(term));
    }
}
