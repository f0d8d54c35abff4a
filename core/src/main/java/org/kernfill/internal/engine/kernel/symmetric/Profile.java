package org.kernfill.internal.engine.kernel.symmetric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The polynomial part of a symmetric kernel, as a function of u = (t − x)/h, scaled to 1 at u = 0. For a compact kernel
 * that is the whole kernel; for a Gaussian one it multiplies exp(−u²/2).
 */
public final class Profile {
    private static final double[] NO_EDGE_FORM = {};

    /** No profile changes sign beyond this |u|. */
    private static final double LAST_ROOT = 3;

    private final boolean compact;
    private final boolean slope;
    private final double[] right;
    private final double[] left;
    private final double[] edgeForm;
    private final @Nullable Profile root;
    private final double rootGap;
    private final boolean onePiece;

    private Profile(boolean compact, boolean slope, double[] right, double[] edgeForm, @Nullable Profile root) {
        this.compact = compact;
        this.slope = slope;
        this.right = right;
        this.edgeForm = edgeForm;
        this.root = root;
        left = right.clone();
        for (int power = slope ? 0 : 1; power < left.length; power += 2) {
            left[power] = 0.0 - left[power];
        }
        onePiece = Arrays.equals(left, right);
        rootGap = leastGapBetweenRoots();
    }

    /** 1 on |u| ≤ 1, the edge included. */
    static Profile box() {
        return new Profile(true, false, new double[] {1}, NO_EDGE_FORM, null);
    }

    /** The coefficients are those of rising powers of u. */
    static Profile gaussian(double... coefficients) {
        return new Profile(false, false, coefficients, NO_EDGE_FORM, null);
    }

    /** a·g + b·g² + c·g³, with g = 1 − u². */
    static Profile inOneLessSquare(double a, double b, double c) {
        return compact(2, -1, 0, a, b, c);
    }

    /** The profile with this {@link #edgeForm}. */
    static Profile compact(double... form) {
        double[] coefficients = cubicOf(cubicOf(new double[] {1, -1}, form, 0), form, 3);
        int length = coefficients.length;
        while (coefficients[length - 1] == 0) {
            length--;
        }
        return new Profile(true, false, Arrays.copyOf(coefficients, length), form, null);
    }

    private static double[] cubicOf(double[] inner, double[] form, int at) {
        double[] sum = {0};
        for (int power = 2; power >= 0; power--) {
            sum[0] += form[at + power];
            sum = product(sum, inner);
        }
        return sum;
    }

    private static double[] product(double[] first, double[] second) {
        double[] product = new double[first.length + second.length - 1];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; j < second.length; j++) {
                product[i + j] += first[i] * second[j];
            }
        }
        return product;
    }

    /** The profile of −K′(u), which is h times the kernel's derivative in the query. */
    public Profile slope() {
        double[] derived = new double[compact ? Math.max(1, right.length - 1) : right.length + 1];
        for (int power = 0; power < right.length; power++) {
            if (power > 0) {
                derived[power - 1] -= power * right[power];
            }
            if (!compact) {
                derived[power + 1] += right[power];
            }
        }
        return new Profile(compact, true, derived, NO_EDGE_FORM, null);
    }

    public Profile squared() {
        return includesEdge() ? this : new Profile(compact, false, product(right, right), NO_EDGE_FORM, this);
    }

    /** The profile that this one is the square of, or null. */
    public @Nullable Profile root() {
        return root;
    }

    /**
     * The kernel as two nested cubics without constant terms, the inner one in e = 1 − |u|. That form is exactly 0 on
     * the window's edge and keeps its relative accuracy near it. Empty where the kernel has no such form.
     */
    public double[] edgeForm() {
        return edgeForm;
    }

    /** Coefficients in rising powers of u, for u ≥ 0. */
    public double[] right() {
        return right;
    }

    /** Coefficients in rising powers of u, for u &lt; 0. */
    public double[] left() {
        return left;
    }

    public int degree() {
        return right.length - 1;
    }

    /** Whether both sides are one polynomial, with no corner at 0. */
    public boolean isOnePiece() {
        return onePiece;
    }

    public boolean isCompact() {
        return compact;
    }

    public boolean isPlainGaussian() {
        return !compact && right.length == 1;
    }

    public boolean isSlope() {
        return slope;
    }

    /** Whether a donor exactly one bandwidth away counts. */
    public boolean includesEdge() {
        return compact && !slope && right.length == 1;
    }

    /** The value for a donor at this signed distance from the query. */
    public double at(double distance, double bandwidth) {
        if (root != null) {
            return root.at(distance, bandwidth) * root.at(distance, bandwidth);
        }
        double inside = bandwidth - Math.abs(distance);
        if ((compact && (inside < 0 || (inside == 0 && !includesEdge()))) || (slope && distance == 0)) {
            return 0;
        }
        if (edgeForm.length > 0) {
            double e = inside / bandwidth;
            double g = e * (edgeForm[0] + e * (edgeForm[1] + e * edgeForm[2]));
            return g * (edgeForm[3] + g * (edgeForm[4] + g * edgeForm[5]));
        }
        double[] side = distance < 0 ? left : right;
        double value = 0;
        for (int power = side.length - 1; power >= 0; power--) {
            value = value * (distance / bandwidth) + side[power];
        }
        return value;
    }

    /** A lower bound on the absolute value for u in an interval. Between two roots that value has one hump. */
    public double smallest(double low, double high) {
        if (root != null) {
            return root.smallest(low, high) * root.smallest(low, high);
        }
        double atLow = at(low, 1);
        double atHigh = at(high, 1);
        return high - low > rootGap || atLow * atHigh <= 0 ? 0 : Math.min(Math.abs(atLow), Math.abs(atHigh));
    }

    /** An interval shorter than this holds at most one change of sign. */
    private double leastGapBetweenRoots() {
        double step = 1.0 / 16;
        double gap = Double.POSITIVE_INFINITY;
        double lastRoot = Double.NEGATIVE_INFINITY;
        for (double u = step / 2 - LAST_ROOT; u < LAST_ROOT; u += step) {
            if (at(u, 1) * at(u + step, 1) < 0) {
                gap = Math.min(gap, u - lastRoot - step);
                lastRoot = u;
            }
        }
        return gap;
    }

    /** The sum of the absolute terms at |u| = reach: it bounds the value, and the growth of rounding errors. */
    public double growth(double reach) {
        double sum = 0;
        for (int power = right.length - 1; power >= 0; power--) {
            sum = sum * reach + Math.abs(right[power]);
        }
        return sum;
    }
}
