package org.kernfill.internal.numeric;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.InvalidInputException;

/** All monomials up to a total degree, lower degrees and earlier variables first: 1, a, b, a², ab, b², … */
public final class Monomials {
    private static final int MOST = 200_000;

    private final int variables;
    private final int[] parent;
    private final int[] variable;
    private final int[] degrees;
    private final int[] firstChild;
    private final int[] counts;

    public Monomials(int variables, int degree) {
        this.variables = variables;
        counts = new int[degree + 1];
        List<int[]> all = new ArrayList<>();
        all.add(new int[] {0, 0, 0, 0});
        for (int m = 0; m < all.size() && all.get(m)[2] < degree; m++) {
            int[] monomial = all.get(m);
            monomial[3] = all.size();
            for (int v = monomial[1]; v < variables; v++) {
                all.add(new int[] {m, v, monomial[2] + 1, 0});
            }
            if (all.size() > MOST) {
                throw new InvalidInputException("a local polynomial in " + variables
                        + " continuous terms is too large at this degree; lower the degree or use fewer terms");
            }
        }
        parent = new int[all.size()];
        variable = new int[all.size()];
        degrees = new int[all.size()];
        firstChild = new int[all.size()];
        for (int m = 0; m < parent.length; m++) {
            int[] monomial = all.get(m);
            parent[m] = monomial[0];
            variable[m] = monomial[1];
            degrees[m] = monomial[2];
            firstChild[m] = monomial[3];
            for (int d = degrees[m]; d <= degree; d++) {
                counts[d]++;
            }
        }
    }

    public int variables() {
        return variables;
    }

    /** How many monomials have at most this degree; they are the first ones. */
    public int count(int degree) {
        return counts[degree];
    }

    public int degree(int monomial) {
        return degrees[monomial];
    }

    /** A monomial other than 1 is its parent times its {@link #variable}. */
    public int parent(int monomial) {
        return parent[monomial];
    }

    /** The last variable in a monomial. */
    public int variable(int monomial) {
        return variable[monomial];
    }

    /** The index of a monomial times a variable. */
    public int times(int monomial, int by) {
        int last = variable[monomial];
        return by >= last ? firstChild[monomial] + by - last : times(times(parent[monomial], by), last);
    }

    /** The index of the product of two monomials. */
    public int product(int first, int second) {
        return second == 0 ? first : times(product(first, parent[second]), variable[second]);
    }

    /** Writes the first {@code count} monomials of z. */
    public void evaluate(double[] z, double[] out, int count) {
        out[0] = 1;
        for (int m = 1; m < count; m++) {
            out[m] = out[parent[m]] * z[variable[m]];
        }
    }
}
