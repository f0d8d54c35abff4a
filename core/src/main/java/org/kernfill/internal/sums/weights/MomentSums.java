package org.kernfill.internal.sums.weights;

import java.util.Arrays;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Monomials;
import org.kernfill.internal.numeric.Sorting;

/** Turns tiles of weights into a query's moments, and tells each donor's part in a combination of those moments. */
public final class MomentSums {
    /** Where the fused loop's sums belong when there are two continuous terms, not three. */
    private static final int[] TWO_TERMS = {0, 1, 2, -1, 3, 4, -1, 5, -1, -1, 6, 7, 8, -1};

    private final Loops loops;
    private final MomentLayout moments;
    private final Monomials monomials;
    private final boolean linear;
    /** The columns by falling degree, so that each monomial needs the first few. */
    private final double[][] values;

    private final int[] columnsFor;
    private final int[] firstSlot;
    private final int[] momentOf;
    private final double[] slotScale;
    private final double[] factors;
    private final double[][] covariates;
    private final double[] query = new double[3];
    private final double[][] offsets;
    private final double[][] products;

    public MomentSums(BoundKernels bound, MomentLayout moments, ValueColumns columns) {
        this.moments = moments;
        loops = bound.loops;
        monomials = moments.monomials;
        linear = isLinear(moments);
        int[] terms = moments.continuous;
        covariates = new double[linear ? 3 : 0][];
        Arrays.setAll(covariates, c -> bound.layout.donors.column(terms[Math.min(c, terms.length - 1)]));
        int staged = linear ? 0 : moments.highestDegree;
        offsets = new double[staged == 0 ? 0 : terms.length][bound.tile];
        products = new double[staged][bound.tile];

        double[] keys = new double[moments.columns()];
        Arrays.setAll(keys, k -> -moments.degrees[k]);
        int[] order = Sorting.order(keys);
        values = new double[order.length][];
        Arrays.setAll(values, k -> columns.values[order[k]]);
        columnsFor = new int[monomials.count(moments.highestDegree)];
        firstSlot = new int[columnsFor.length];
        momentOf = new int[linear ? Loops.LINEAR_MOMENTS : moments.size];
        slotScale = Columns.ones(momentOf.length);
        factors = new double[momentOf.length];
        if (linear) {
            mapLinearSlots();
        } else {
            mapSlots(order);
        }
    }

    /** A local linear fit of one column in two or three terms is common enough to have a loop of its own. */
    private static boolean isLinear(MomentLayout moments) {
        int terms = moments.continuous.length;
        for (double unit : moments.units) {
            if (Math.abs(Math.getExponent(unit)) > 100) {
                return false;
            }
        }
        return (terms == 2 || terms == 3) && Arrays.equals(moments.degrees, new int[] {2, 1});
    }

    private void mapSlots(int[] order) {
        int slot = 0;
        for (int m = 0; m < columnsFor.length; m++) {
            firstSlot[m] = slot;
            for (int k = 0; k < order.length && moments.degrees[order[k]] >= monomials.degree(m); k++) {
                momentOf[slot++] = moments.offsets[order[k]] + m;
            }
            columnsFor[m] = slot - firstSlot[m];
        }
    }

    private void mapLinearSlots() {
        for (int slot = 0; slot < momentOf.length; slot++) {
            int moment = moments.continuous.length == 2 ? TWO_TERMS[slot] : slot;
            momentOf[slot] = moment;
            int m = moment >= moments.offsets[1] ? moment - moments.offsets[1] : moment;
            for (; m > 0; m = monomials.parent(m)) {
                slotScale[slot] /= moments.units[moments.continuous[monomials.variable(m)]];
            }
        }
    }

    /** How many slots of partial sums one query takes. */
    public int slots() {
        return momentOf.length;
    }

    /**
     * Writes one tile of a row's weights, from their {@link CellWeights#tile}, and adds them to the partial sums that
     * begin at a slot.
     */
    public void add(
            QueryWeights row, double[] base, double[] weights, int from, int count, double[] partials, int slot) {
        int padded = Loops.padded(count);
        if (row.isExponential()) {
            row.fillLogs(base, weights, from, count);
            addLogs(row, weights, from, count, partials, slot);
        } else {
            row.fill(base, weights, from, count);
            addWeights(row, weights, from, padded, partials, slot);
        }
    }

    /** As {@link #add}, for the logs to base 2 of a tile's weights, which it turns into those weights. */
    public void addLogs(QueryWeights row, double[] weights, int from, int count, double[] partials, int slot) {
        int padded = Loops.padded(count);
        if (moments.highestDegree == 0 && values.length >= 2) {
            // The exp waits for arithmetic and the sums for memory, so together they take little longer than it alone.
            loops.exp2Dot2(weights, padded, from, values, partials, slot);
            dots(weights, padded, from, 2, values.length, partials, slot);
        } else {
            loops.exp2(weights, weights, padded);
            addWeights(row, weights, from, padded, partials, slot);
        }
    }

    private void addWeights(QueryWeights row, double[] weights, int from, int padded, double[] partials, int slot) {
        if (moments.highestDegree == 0) {
            dots(weights, padded, from, 0, values.length, partials, slot);
        } else if (linear) {
            loops.linearMoments(weights, padded, from, covariates, query(row), values, partials, slot);
        } else {
            fillOffsets(row, from, padded);
            addMonomial(0, weights, padded, from, partials, slot);
        }
    }

    private void addMonomial(int m, double[] product, int padded, int from, double[] partials, int slot) {
        dots(product, padded, from, 0, columnsFor[m], partials, slot + firstSlot[m]);
        int degree = monomials.degree(m);
        for (int v = monomials.variable(m); degree < products.length && v < offsets.length; v++) {
            loops.multiply(product, products[degree], padded, 0, offsets[v]);
            addMonomial(monomials.times(m, v), products[degree], padded, from, partials, slot);
        }
    }

    private void dots(double[] weights, int padded, int from, int first, int columns, double[] partials, int slot) {
        int k = first;
        for (; k + 4 <= columns; k += 4) {
            loops.dot4(weights, padded, from, values, k, partials, slot + k);
        }
        if (k + 2 <= columns) {
            loops.dot2(weights, padded, from, values, k, partials, slot + k);
            k += 2;
        }
        if (k < columns) {
            loops.dot(weights, padded, from, values[k], partials, slot + k);
        }
    }

    /** Totals and clears a query's partial sums. */
    public void take(double[] partials, int slot, double[] out) {
        for (int s = 0; s < momentOf.length; s++) {
            double sum = Partials.take(partials, slot + s);
            if (momentOf[s] >= 0) {
                out[momentOf[s]] = sum * slotScale[s];
            }
        }
    }

    /** Writes each donor's part in Σ byMoment[m]·moment[m], for one tile of a row's weights. */
    public void influence(QueryWeights row, double[] weights, int from, int count, double[] byMoment, double[] out) {
        int padded = Loops.padded(count);
        for (int s = 0; s < momentOf.length; s++) {
            factors[s] = momentOf[s] < 0 ? 0 : byMoment[momentOf[s]] * slotScale[s];
        }
        if (linear) {
            loops.linearInfluence(weights, out, padded, from, covariates, query(row), values, factors);
        } else if (moments.size == 2 && values.length == 2) {
            loops.constantInfluence(weights, out, padded, from, values, factors);
        } else {
            fillOffsets(row, from, padded);
            Arrays.fill(out, 0, padded, 0);
            addInfluence(0, weights, padded, from, out);
        }
    }

    private void addInfluence(int m, double[] product, int padded, int from, double[] out) {
        for (int k = 0; k < columnsFor[m]; k++) {
            loops.addProduct(product, out, padded, from, values[k], factors[firstSlot[m] + k]);
        }
        int degree = monomials.degree(m);
        for (int v = monomials.variable(m); degree < products.length && v < offsets.length; v++) {
            loops.multiply(product, products[degree], padded, 0, offsets[v]);
            addInfluence(monomials.times(m, v), products[degree], padded, from, out);
        }
    }

    private double[] query(QueryWeights row) {
        for (int c = 0; c < 3; c++) {
            query[c] = row.terms[Math.min(c, row.terms.length - 1)].x;
        }
        return query;
    }

    private void fillOffsets(QueryWeights row, int from, int padded) {
        for (int c = 0; c < offsets.length; c++) {
            TermWeights factor = row.terms[c];
            loops.offsets(offsets[c], padded, from, factor.column, factor.x, 1 / moments.units[moments.continuous[c]]);
        }
    }
}
