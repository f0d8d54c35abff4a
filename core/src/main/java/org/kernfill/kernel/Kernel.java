package org.kernfill.kernel;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.kernel.Profile;

/**
 * The weight that a donor at t has for a query at x, in one covariate.
 *
 * <p>A symmetric kernel gives K((t − x)/h)/h. An asymmetric one is a density in t whose parameters depend on x. A
 * discrete one has a bandwidth λ that is 0 for no smoothing, as in R's np; the λ of Chen and Tang is 1 minus this one.
 */
public final class Kernel {
    private final Family family;
    private final int levels;
    /** NaN where ε follows the bandwidth or does not apply. */
    private final double epsilon;

    private Kernel(Family family, int levels, double epsilon) {
        this.family = family;
        this.levels = levels;
        this.epsilon = epsilon;
    }

    private static Kernel of(Family family) {
        return new Kernel(family, 0, family == Family.GAMMA_CLS0 ? 0 : Double.NaN);
    }

    /** K(u) = 1/2 on |u| ≤ 1. */
    public static Kernel uniform() {
        return of(Family.UNIFORM);
    }

    /** K(u) = 1 − |u| on |u| ≤ 1. */
    public static Kernel triangular() {
        return of(Family.TRIANGULAR);
    }

    /** K(u) = (3/4)(1 − u²) on |u| ≤ 1. The bandwidth is √5 times that of R's np. */
    public static Kernel epanechnikov() {
        return of(Family.EPANECHNIKOV);
    }

    /** K(u) = (15/16)(1 − u²)² on |u| ≤ 1. */
    public static Kernel biweight() {
        return of(Family.BIWEIGHT);
    }

    /** K(u) = (35/32)(1 − u²)³ on |u| ≤ 1. */
    public static Kernel triweight() {
        return of(Family.TRIWEIGHT);
    }

    /** K(u) = (70/81)(1 − |u|³)³ on |u| ≤ 1. */
    public static Kernel tricube() {
        return of(Family.TRICUBE);
    }

    /** K(u) = φ(u), the standard normal density. */
    public static Kernel gaussian() {
        return of(Family.GAUSSIAN);
    }

    /** K(u) = (15/32)(3 − 7u²)(1 − u²) on |u| ≤ 1. It has order 4, and takes negative values. */
    public static Kernel epanechnikov4() {
        return of(Family.EPANECHNIKOV4);
    }

    /** K(u) = (3 − u²)φ(u)/2. It has order 4, and takes negative values. */
    public static Kernel gaussian4() {
        return of(Family.GAUSSIAN4);
    }

    /** The gamma density with shape x/h + 1 and scale h, for data of 0 or more. Chen (2000). */
    public static Kernel gamma() {
        return of(Family.GAMMA);
    }

    /** The gamma density with scale h, and shape x/h for x ≥ 2h, else (x/h)²/4 + 1. Chen (2000). */
    public static Kernel gammaModified() {
        return of(Family.GAMMA_MODIFIED);
    }

    /** {@link #gammaCls(double)} with ε = v², a choice that depends on the units of the data. */
    public static Kernel gammaCls() {
        return of(Family.GAMMA_CLS);
    }

    /** (2πht³)^(−1/2) exp(−(t − x)²/(2hx²t)). A query at 0 has an empty window. Scaillet (2004). */
    public static Kernel inverseGaussian() {
        return of(Family.INVERSE_GAUSSIAN);
    }

    /** (2πht)^(−1/2) exp(−(t − x + h)²/(2ht)). A query at h or below has an empty window. Scaillet (2004). */
    public static Kernel reciprocalInverseGaussian() {
        return of(Family.RECIPROCAL_INVERSE_GAUSSIAN);
    }

    /** The beta density with parameters x/h + 1 and (1 − x)/h + 1, for data from 0 to 1. */
    public static Kernel beta() {
        return of(Family.BETA);
    }

    /** λ^d, with d the difference of two numeric labels and 0 ≤ λ ≤ 1. Li and Racine (2007). */
    public static Kernel ordered() {
        return of(Family.ORDERED);
    }

    /**
     * The gamma density with shape 1/v² and scale v²(x + ε), where v is the bandwidth. With ε = 0, which is named
     * {@code gamma-cls0}, a query at 0 has an empty window. With v &gt; 1, donors at 0 are refused. Chaubey, Laïb and Sen
     * (2010).
     */
    public static Kernel gammaCls(double epsilon) {
        if (!(epsilon >= 0 && Double.isFinite(epsilon))) {
            throw new InvalidInputException("epsilon is " + epsilon + "; expected a finite number of 0 or more");
        }
        return epsilon == 0 ? of(Family.GAMMA_CLS0) : new Kernel(Family.GAMMA_CLS, 0, epsilon);
    }

    /**
     * 1 − λ on a match and λ/(c − 1) otherwise, for c unordered levels coded 0 to c − 1, with 0 ≤ λ ≤ (c − 1)/c. With one
     * level the weight is 1. Aitchison and Aitken (1976).
     */
    public static Kernel factor(int levels) {
        if (levels < 1) {
            throw new InvalidInputException("levels is " + levels + "; expected 1 or more");
        }
        return new Kernel(Family.FACTOR, levels, Double.NaN);
    }

    /**
     * The continuous kernel with one of the {@link #names}, or {@link #gammaCls(double)} in the form {@code
     * gamma-cls(0.1)}. So it reads back whatever a continuous kernel's {@link #toString} prints.
     */
    public static Kernel named(String name) {
        String label = name.strip().toLowerCase(Locale.ROOT);
        String opening = Family.GAMMA_CLS.label() + "(";
        if (label.startsWith(opening) && label.endsWith(")")) {
            String number =
                    label.substring(opening.length(), label.length() - 1).strip();
            try {
                // Unlike parseDouble, this refuses "1d" and hexadecimals.
                return gammaCls(new BigDecimal(number).doubleValue());
            } catch (NumberFormatException notANumber) {
                throw new InvalidInputException(
                        "the epsilon of '" + name + "' is not a number; expected a form such as gamma-cls(0.1)",
                        notANumber);
            }
        }
        Family family = Family.find(label);
        if (family == null || family.isDiscrete()) {
            throw new InvalidInputException("unknown kernel '" + name + "'; expected one of "
                    + String.join(", ", names()) + ", or gamma-cls(EPSILON)");
        }
        return of(family);
    }

    /** The names of the continuous kernels, such as {@code gaussian} and {@code gamma-cls0}. */
    public static List<String> names() {
        return List.copyOf(Family.continuousLabels());
    }

    /** One of {@link #names}, or {@code factor} or {@code ordered}. */
    public String name() {
        return family.label();
    }

    /** Whether this is the kernel of a factor, ordered or not. */
    public boolean isDiscrete() {
        return family.isDiscrete();
    }

    /** Whether this is a continuous kernel of the form K((t − x)/h)/h. */
    public boolean isSymmetric() {
        return family.isSymmetric();
    }

    /** Whether donors more than one bandwidth away have no weight. */
    public boolean isCompact() {
        return family.isCompact();
    }

    /** The number of levels of an unordered factor's kernel, and 0 for any other kernel. */
    public int levels() {
        return levels;
    }

    /** The ε that a CLS gamma kernel uses at this bandwidth, and 0 for any other kernel. */
    public double epsilon(double bandwidth) {
        if (!family.isCls()) {
            return 0;
        }
        return Double.isNaN(epsilon) ? bandwidth * bandwidth : epsilon;
    }

    /** The parent of order 2 of a kernel of order 4; any other kernel is its own parent. */
    public Kernel order2() {
        if (!family.isOrder4()) {
            return this;
        }
        return family.isGaussian() ? gaussian() : epanechnikov();
    }

    /** One weight. For many, use the engine, which is far faster and does not underflow. */
    public double weight(double query, double donor, double bandwidth) {
        checkBandwidth(bandwidth);
        checkValue("query", query);
        checkValue("donor", donor);
        if (family == Family.FACTOR) {
            return levels == 1 ? 1 : query == donor ? 1 - bandwidth : bandwidth / (levels - 1);
        }
        if (family == Family.ORDERED) {
            return Math.pow(bandwidth, Math.abs(query - donor));
        }
        if (family.isSymmetric()) {
            double u = (donor - query) / bandwidth;
            double bell = family.isGaussian() ? Math.exp(-0.5 * u * u) : 1;
            return bell == 0 ? 0 : family.peak() * Profile.of(family).at(donor - query, bandwidth) * bell / bandwidth;
        }
        AsymmetricKernel density = AsymmetricKernel.of(family, bandwidth, epsilon(bandwidth));
        if (density.isEmpty(query)) {
            return 0;
        }
        density.aim(query);
        double relative = density.logRelative(donor);
        return Feature.isNone(relative) ? 0 : Math.exp(density.logPeak() + relative);
    }

    private void checkValue(String role, double value) {
        String expected = family.supportProblem(value);
        if (expected != null) {
            throw new InvalidInputException(role + " is " + value + "; the " + name() + " kernel needs " + expected);
        }
    }

    void checkBandwidth(double bandwidth) {
        if (!family.isDiscrete()) {
            if (!(bandwidth > 0 && Double.isFinite(bandwidth))) {
                throw new InvalidInputException(
                        "bandwidth is " + bandwidth + "; the " + name() + " kernel needs a positive, finite number");
            }
            return;
        }
        // The slack admits a bound such as 2/3 that was rounded up in print.
        double largest = levels > 1 ? (levels - 1.0) / levels : 1;
        if (!(bandwidth >= 0 && bandwidth <= (levels > 1 ? largest + 1e-9 : 1))) {
            String term = family == Family.ORDERED ? "an ordered factor" : "a factor with " + levels + " levels";
            throw new InvalidInputException(
                    "bandwidth is " + bandwidth + "; " + term + " needs a value from 0 to " + largest);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kernel that
                && family == that.family
                && levels == that.levels
                && Double.compare(epsilon, that.epsilon) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name(), levels, epsilon);
    }

    @Override
    public String toString() {
        if (family == Family.FACTOR) {
            return "factor(" + levels + ")";
        }
        return epsilon > 0 ? name() + "(" + epsilon + ")" : name();
    }
}
