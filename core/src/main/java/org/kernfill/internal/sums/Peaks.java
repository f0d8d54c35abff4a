package org.kernfill.internal.sums;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.kernel.Kernel;

/** The normalising constants that the paths leave out of their weights. Mutable, so each worker has its own. */
public final class Peaks {
    private final double constant;
    private final List<AsymmetricKernel> asymmetric = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();

    /** For the weights of these queries. */
    public Peaks(List<Kernel> kernels, double[] bandwidths, Rows queries) {
        double sum = 0;
        for (int term = 0; term < bandwidths.length; term++) {
            Kernel kernel = kernels.get(term);
            Family family = KernelFacts.family(kernel);
            if (family.isSymmetric()) {
                sum += Math.log(family.peak() / bandwidths[term]);
            } else if (family.isAsymmetric()) {
                asymmetric.add(Weighting.asymmetric(kernel, bandwidths[term]));
                columns.add(queries.column(term));
            } else if (kernel.levels() > 1) {
                sum += Math.log1p(-bandwidths[term]);
            }
        }
        constant = sum;
    }

    /** Whether the query's window is empty whatever the donors. */
    public boolean isEmpty(int query) {
        for (int a = 0; a < asymmetric.size(); a++) {
            if (asymmetric.get(a).isEmpty(columns.get(a)[query])) {
                return true;
            }
        }
        return false;
    }

    /** The log of what a query's relative weights are to be multiplied by; 0 for an empty query. */
    public double logPeak(int query) {
        if (isEmpty(query)) {
            return 0;
        }
        double sum = constant;
        for (int a = 0; a < asymmetric.size(); a++) {
            asymmetric.get(a).aim(columns.get(a)[query]);
            sum += asymmetric.get(a).logPeak();
        }
        return sum;
    }

    /** The log of the relative weight of a donor placed at the query; hugely negative if it has none. */
    public double logOwn(int query) {
        if (isEmpty(query)) {
            return Feature.NONE;
        }
        double sum = 0;
        for (int a = 0; a < asymmetric.size(); a++) {
            double x = columns.get(a)[query];
            asymmetric.get(a).aim(x);
            double log = asymmetric.get(a).logRelative(x);
            // An infinite weight is refused where it counts, so here it belongs to a row that does not.
            sum += log == Double.POSITIVE_INFINITY ? Feature.NONE : log;
        }
        return sum;
    }
}
