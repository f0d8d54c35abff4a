package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.kernel.Kernel;

/** The normalising constants that the paths leave out of their weights. Mutable, so each worker has its own. */
public final class Normalisers {
    private final List<Kernel> kernels;
    private final Bandwidths bandwidths;
    private final Rows queries;
    private final KernelShape[] shapes;

    /** The terms whose peak depends on the query. */
    private final int[] moving;

    private final double constant;

    /** For the weights of these queries. */
    public Normalisers(List<Kernel> kernels, Bandwidths bandwidths, Rows queries) {
        this.kernels = kernels;
        this.bandwidths = bandwidths;
        this.queries = queries;
        shapes = new KernelShape[kernels.size()];
        int[] terms = new int[shapes.length];
        int count = 0;
        double sum = 0;
        for (int term = 0; term < shapes.length; term++) {
            Kernel kernel = kernels.get(term);
            shapes[term] = Terms.family(kernel).at(bandwidths.common(term));
            if (bandwidths.varies(term) || !(kernel.isSymmetric() || kernel.isDiscrete())) {
                terms[count++] = term;
            } else {
                sum += shapes[term].logPeak();
            }
        }
        moving = Arrays.copyOf(terms, count);
        constant = sum;
    }

    /** Returns false if the query's window is empty whatever the donors. */
    public boolean setQuery(int query) {
        for (int term : moving) {
            if (bandwidths.varies(term)) {
                shapes[term] = Terms.family(kernels.get(term)).at(bandwidths.at(term, query));
            }
            if (!shapes[term].setQuery(queries.column(term)[query])) {
                return false;
            }
        }
        return true;
    }

    /** The log of what a query's relative weights are to be multiplied by; 0 for an empty query. */
    public double logPeak(int query) {
        if (!setQuery(query)) {
            return 0;
        }
        double sum = constant;
        for (int term : moving) {
            sum += shapes[term].logPeak();
        }
        return sum;
    }

    /** The same for weights of a form. */
    public double logPeak(int query, WeightForm form) {
        double slope = form.slopeTerm() < 0 ? 0 : Math.log(bandwidths.at(form.slopeTerm(), query));
        return form.transposed() ? 0 : form.power() * logPeak(query) - slope;
    }

    /** The log of the relative weight of a donor placed at the query; hugely negative if it has none. */
    public double logOwn(int query) {
        if (!setQuery(query)) {
            return KernelShape.NONE;
        }
        double sum = 0;
        for (int term : moving) {
            double log = shapes[term].logRelative(queries.column(term)[query]);
            // An infinite weight is refused where it counts, so here it belongs to a row that does not.
            sum += log == Double.POSITIVE_INFINITY ? KernelShape.NONE : log;
        }
        return sum;
    }
}
