package org.kernfill.internal.engine.weights;

import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Layout;

/**
 * One query of a {@link BlockWeights}: the parts of its weights that it shares with no other query. Weights are relative
 * to the kernels' peaks until {@link #rescale} makes the largest 1.
 */
public final class QueryWeights {
    /** A sum below this may have lost donors to underflow, and is taken again after {@link #rescale}. */
    public static final double TINY = 0x1p-100;

    /** One for each continuous term. */
    public final TermWeights[] terms;

    private final BoundKernels bound;
    private final Layout layout;
    private int position;
    private int excluded;
    private boolean rescaled;
    private double shift;

    QueryWeights(BoundKernels bound) {
        this.bound = bound;
        layout = bound.layout;
        terms = new TermWeights[layout.pairs.continuous.length];
        for (int c = 0; c < terms.length; c++) {
            terms[c] = bound.termWeights(layout.pairs.continuous[c]);
        }
    }

    /** Turns to the query at a position; false if no donor can have weight. */
    boolean setQuery(int query) {
        reset(query, layout.excluded(query));
        boolean possible = true;
        for (int c = 0; c < terms.length; c++) {
            int term = layout.pairs.continuous[c];
            possible &= terms[c].setQuery(layout.queries[term][query], bound.bandwidths.at(term, row()));
        }
        return possible;
    }

    /** Turns to the cell of a query, and to another value of the one continuous term. */
    boolean setValue(int query, double x) {
        reset(query, -1);
        return terms[0].setQuery(x, bound.bandwidths.common(layout.sortTerm));
    }

    private void reset(int query, int donorToExclude) {
        position = query;
        excluded = donorToExclude;
        rescaled = false;
        shift = 0;
    }

    /** The query's place in the layout. */
    public int position() {
        return position;
    }

    /** The query's row among the caller's. */
    public int row() {
        return layout.queryRows[position];
    }

    /** The query's value in the d-th discrete term. */
    public double level(int d) {
        return layout.queries[layout.pairs.discrete[d]][position];
    }

    /** The position of the donor that is left out, or −1. */
    public int excluded() {
        return excluded;
    }

    public boolean isRescaled() {
        return rescaled;
    }

    /** The weights of the term that the donors are sorted by. */
    public TermWeights sorted() {
        return terms[bound.sortedIndex];
    }

    /** The log to base 2 of what the weights have been divided by. */
    public double shift() {
        return shift;
    }

    /** The natural log of the same. */
    public double logScale() {
        return shift / Exp2.PER_NAT;
    }

    /** Whether a mass is so small that it may have lost donors to underflow. */
    public boolean mayHaveUnderflowed(double mass) {
        return Math.abs(mass) < TINY && !rescaled && (bound.exponential || bound.cellsMayUnderflow(position));
    }

    /** Divides the weights from now on by the {@link BlockWeights#largestLog} of all the donors that will be summed. */
    public void rescale(double largestLog) {
        shift = largestLog;
        rescaled = true;
    }

    public SymmetricWeights symmetric(int c) {
        return (SymmetricWeights) terms[c];
    }

    /** Whether a donor has weight, as far as the polynomial parts and the row weights decide. */
    boolean counts(int donor) {
        for (int c : bound.polynomials) {
            SymmetricWeights term = symmetric(c);
            if (term.profile().at(term.column[donor] - term.x, term.bandwidth) == 0) {
                return false;
            }
        }
        return donor != excluded && layout.donors.weights[donor] > 0;
    }
}
