package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.kernel.Kernel;

/**
 * Weights one at a time: the constants that the paths leave out of theirs, and that of any one pair. Mutable, so each
 * worker has its own.
 */
public final class SingleWeights {
    private final List<Kernel> kernels;
    private final Bandwidths bandwidths;
    private final Rows queries;
    private final KernelShape[] shapes;

    /** The terms whose peak depends on the query, and the others. */
    private final int[] moving;

    private final int[] still;

    private final double constant;

    /** The query that all the shapes are set to, and whether its window may hold a donor. */
    private int current = -1;

    private boolean possible;

    /** For the weights of these queries. */
    public SingleWeights(List<Kernel> kernels, Bandwidths bandwidths, Rows queries) {
        this.kernels = kernels;
        this.bandwidths = bandwidths;
        this.queries = queries;
        shapes = new KernelShape[kernels.size()];
        Arrays.setAll(shapes, term -> Terms.family(kernels.get(term)).at(bandwidths.common(term)));
        IntPredicate isStill = term -> !bandwidths.varies(term)
                && (kernels.get(term).isSymmetric() || kernels.get(term).isDiscrete());
        still = Columns.where(shapes.length, isStill);
        moving = Columns.where(shapes.length, isStill.negate());
        double sum = 0;
        for (int term : still) {
            sum += shapes[term].logPeak();
        }
        constant = sum;
    }

    /** Returns false if the query's window is empty whatever the donors. */
    public boolean setQuery(int query) {
        current = -1;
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

    /** The log of a pair's absolute weight, relative to the peak; hugely negative if it has none. */
    public double logRelative(int query, Rows donors, int donor) {
        if (query != current) {
            possible = setQuery(query);
            current = query;
            for (int term : still) {
                shapes[term].setQuery(queries.column(term)[query]);
            }
        }
        double sum = possible ? 0 : KernelShape.NONE;
        for (int term = 0; term < shapes.length && possible; term++) {
            sum += shapes[term].logRelative(donors.column(term)[donor]);
        }
        return sum;
    }

    /** A pair's normalised weight, divided by exp of a scale. */
    public double weight(int query, Rows donors, int donor, double logScale) {
        double weight = Math.exp(logPeak(query) + logRelative(query, donors, donor) - logScale);
        for (int term = 0; term < shapes.length && weight != 0; term++) {
            weight *= shapes[term].isNegative(donors.column(term)[donor]) ? -1 : 1;
        }
        return weight;
    }
}
