package org.kernfill.internal.kernel;

/**
 * The polynomial part of a symmetric kernel, as a function of u = (t − x)/h, scaled to 1 at u = 0. For a compact kernel
 * that is the whole kernel; for a Gaussian one it multiplies exp(−u²/2).
 */
public final class Profile {
    private final Family family;
    private final boolean slope;
    private final double[] right;
    private final double[] left;
    private final double[] edgeForm;

    private Profile(Family family, boolean slope, double[] right) {
        this.family = family;
        this.slope = slope;
        this.right = right;
        this.left = right.clone();
        for (int power = slope ? 0 : 1; power < left.length; power += 2) {
            left[power] = 0.0 - left[power];
        }
        this.edgeForm = edgeForm(family);
    }

    public static Profile of(Family family) {
        return new Profile(family, false, coefficients(family));
    }

    /** The profile of −K′(u), which is h times the kernel's derivative in the query. */
    public static Profile slopeOf(Family family) {
        double[] plain = coefficients(family);
        double[] slope = new double[family.isGaussian() ? plain.length + 1 : Math.max(1, plain.length - 1)];
        for (int power = 0; power < plain.length; power++) {
            if (power > 0) {
                slope[power - 1] -= power * plain[power];
            }
            if (family.isGaussian()) {
                slope[power + 1] += plain[power];
            }
        }
        return new Profile(family, true, slope);
    }

    private static double[] coefficients(Family family) {
        return switch (family) {
            case TRIANGULAR -> new double[] {1, -1};
            case EPANECHNIKOV -> new double[] {1, 0, -1};
            case BIWEIGHT -> new double[] {1, 0, -2, 0, 1};
            case TRIWEIGHT -> new double[] {1, 0, -3, 0, 3, 0, -1};
            case TRICUBE -> new double[] {1, 0, 0, -3, 0, 0, 3, 0, 0, -1};
            case EPANECHNIKOV4 -> new double[] {1, 0, -10.0 / 3, 0, 7.0 / 3};
            case GAUSSIAN4 -> new double[] {1, 0, -1.0 / 3};
            default -> new double[] {1};
        };
    }

    private static double[] edgeForm(Family family) {
        return switch (family) {
            case TRIANGULAR -> new double[] {1, 0, 0, 1, 0, 0};
            case EPANECHNIKOV -> new double[] {2, -1, 0, 1, 0, 0};
            case BIWEIGHT -> new double[] {2, -1, 0, 0, 1, 0};
            case TRIWEIGHT -> new double[] {2, -1, 0, 0, 0, 1};
            case TRICUBE -> new double[] {3, -3, 1, 0, 0, 1};
            case EPANECHNIKOV4 -> new double[] {2, -1, 0, -4.0 / 3, 7.0 / 3, 0};
            default -> new double[0];
        };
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

    public boolean isSlope() {
        return slope;
    }

    /** Whether a donor exactly one bandwidth away counts. */
    public boolean includesEdge() {
        return family == Family.UNIFORM && !slope;
    }

    /** The value for a donor at this signed distance from the query. */
    public double at(double distance, double bandwidth) {
        if (family.isCompact()) {
            double inside = bandwidth - Math.abs(distance);
            if (inside < 0 || (inside == 0 && !includesEdge())) {
                return 0;
            }
            if (!slope && edgeForm.length > 0) {
                double e = inside / bandwidth;
                double g = e * (edgeForm[0] + e * (edgeForm[1] + e * edgeForm[2]));
                return g * (edgeForm[3] + g * (edgeForm[4] + g * edgeForm[5]));
            }
        }
        if (slope && distance == 0) {
            return 0;
        }
        double[] side = distance < 0 ? left : right;
        double u = distance / bandwidth;
        double value = 0;
        for (int power = side.length - 1; power >= 0; power--) {
            value = value * u + side[power];
        }
        return value;
    }

    /** A lower bound on the absolute value for u in an interval. */
    public double smallest(double low, double high) {
        if (degree() == 0 && !family.isCompact()) {
            return 1;
        }
        // Between its roots the absolute value has one hump, and the roots of a signed profile lie this far apart.
        boolean signed = slope || family.isOrder4();
        if (signed && high - low > (family.isCompact() ? (slope ? 0.8 : 1.3) : 2.2)) {
            return 0;
        }
        double atLow = at(low, 1);
        double atHigh = at(high, 1);
        return atLow * atHigh <= 0 ? 0 : Math.min(Math.abs(atLow), Math.abs(atHigh));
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
