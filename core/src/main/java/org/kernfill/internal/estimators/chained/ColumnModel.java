package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.internal.estimators.chained.FilledRows.Feature;

/**
 * All that the pilot run chooses for one column.
 *
 * @param start the pilot's global coefficients
 * @param slopes the features that have a slope in the local planes
 * @param terms the variables that the kernel smooths over; with none, the global fit stands alone
 * @param bandwidths by term, in standard deviations
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record ColumnModel(
        GlobalModel global, double[][] start, List<Feature> slopes, int[] terms, double[] bandwidths) {

    boolean smoothsOver(int variable) {
        return Arrays.stream(terms).anyMatch(term -> term == variable);
    }

    /** The bandwidth of each column that is smoothed over, in that column's units. */
    public Map<String, Double> namedBandwidths(FilledRows table) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < terms.length; i++) {
            named.put(table.variable(terms[i]).name(), table.variable(terms[i]).inOwnUnits(bandwidths[i]));
        }
        return Collections.unmodifiableMap(named);
    }

    /** The squares and products of the global fit, as in "a^2" and "a*b". */
    public List<String> namedProducts(FilledRows table) {
        return global.products().stream()
                .map(product -> table.nameOf(product.first())
                        + (product.first().equals(product.second()) ? "^2" : "*" + table.nameOf(product.second())))
                .toList();
    }
}
