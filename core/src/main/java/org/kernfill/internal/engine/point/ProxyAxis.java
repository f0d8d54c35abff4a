package org.kernfill.internal.engine.point;

import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.numeric.Chebyshev;
import org.kernfill.kernel.Kernel;

/** The Chebyshev nodes that stand for the donors of a box along one term. Immutable. */
final class ProxyAxis {
    /** This many nodes follow a smooth kernel to rounding over three of its widths. */
    private static final int SMOOTH_NODES = 24;

    /** The last coefficients, whose sum estimates the error of interpolation. */
    private static final int TAIL = 3;

    /** The term; −1 for an axis that stands for none, and has one node. */
    final int term;

    /** From 0 at the low end of a box to 1 at its high end. */
    final double[] places;

    private final Chebyshev basis;
    private final boolean exact;

    private ProxyAxis(int term, int count, boolean exact) {
        this.term = term;
        this.exact = exact;
        basis = new Chebyshev(count);
        places = basis.nodes(0, 1);
    }

    static ProxyAxis none() {
        return new ProxyAxis(-1, 1, true);
    }

    /** Within its window a compact kernel is a polynomial, which enough nodes give exactly, times any power. */
    static ProxyAxis of(int term, Kernel kernel, int highestPower) {
        return kernel.isCompact() && Terms.family(kernel) instanceof SymmetricFamily family
                ? new ProxyAxis(term, family.profile().degree() + highestPower + 1, true)
                : new ProxyAxis(term, SMOOTH_NODES, false);
    }

    /** The size of the last coefficients of the values that start at an index. */
    double tail(double[] values, int at) {
        return exact ? 0 : basis.tail(TAIL, values, at, 1);
    }
}
