package org.kernfill.kernel;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.kernel.OrderedFactor;
import org.kernfill.internal.engine.kernel.UnorderedFactor;
import org.kernfill.internal.engine.kernel.asymmetric.Beta;
import org.kernfill.internal.engine.kernel.asymmetric.ClsGamma;
import org.kernfill.internal.engine.kernel.asymmetric.Gamma;
import org.kernfill.internal.engine.kernel.asymmetric.InverseGaussian;
import org.kernfill.internal.engine.kernel.asymmetric.ModifiedGamma;
import org.kernfill.internal.engine.kernel.asymmetric.ReciprocalInverseGaussian;
import org.kernfill.internal.engine.kernel.symmetric.Biweight;
import org.kernfill.internal.engine.kernel.symmetric.Biweight4;
import org.kernfill.internal.engine.kernel.symmetric.Epanechnikov;
import org.kernfill.internal.engine.kernel.symmetric.Epanechnikov4;
import org.kernfill.internal.engine.kernel.symmetric.Gaussian;
import org.kernfill.internal.engine.kernel.symmetric.Gaussian4;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.kernel.symmetric.Triangular;
import org.kernfill.internal.engine.kernel.symmetric.Tricube;
import org.kernfill.internal.engine.kernel.symmetric.Triweight;
import org.kernfill.internal.engine.kernel.symmetric.Uniform;

/**
 * The weight that a donor at t has for a query at x, in one covariate.
 *
 * <p>A symmetric kernel gives K((t − x)/h)/h. An asymmetric one is a density in t whose parameters depend on x. A
 * discrete one has a bandwidth λ that is 0 for no smoothing, as in R's np; the λ of Chen and Tang is 1 minus this one.
 */
public final class Kernel {
    private static final Map<String, Kernel> NAMED = new LinkedHashMap<>();
    private static final Kernel UNIFORM = listed(new Uniform());
    private static final Kernel TRIANGULAR = listed(new Triangular());
    private static final Kernel EPANECHNIKOV = listed(new Epanechnikov());
    private static final Kernel BIWEIGHT = listed(new Biweight());
    private static final Kernel TRIWEIGHT = listed(new Triweight());
    private static final Kernel TRICUBE = listed(new Tricube());
    private static final Kernel GAUSSIAN = listed(new Gaussian());
    private static final Kernel EPANECHNIKOV4 = listed(new Epanechnikov4());
    private static final Kernel BIWEIGHT4 = listed(new Biweight4());
    private static final Kernel GAUSSIAN4 = listed(new Gaussian4());
    private static final Kernel GAMMA = listed(new Gamma());
    private static final Kernel GAMMA_MODIFIED = listed(new ModifiedGamma());
    private static final Kernel GAMMA_CLS = listed(new ClsGamma(Double.NaN));
    private static final Kernel GAMMA_CLS0 = listed(new ClsGamma(0));
    private static final Kernel INVERSE_GAUSSIAN = listed(new InverseGaussian());
    private static final Kernel RECIPROCAL_INVERSE_GAUSSIAN = listed(new ReciprocalInverseGaussian());
    private static final Kernel BETA = listed(new Beta());

    /** The engine reads this field by name, in Terms. */
    private final KernelFamily family;

    private Kernel(KernelFamily family) {
        this.family = family;
    }

    /** Makes a kernel and adds it to {@link #names}. */
    private static Kernel listed(KernelFamily family) {
        Kernel kernel = new Kernel(family);
        NAMED.put(family.name(), kernel);
        return kernel;
    }

    /** K(u) = 1/2 on |u| ≤ 1. */
    public static Kernel uniform() {
        return UNIFORM;
    }

    /** K(u) = 1 − |u| on |u| ≤ 1. */
    public static Kernel triangular() {
        return TRIANGULAR;
    }

    /** K(u) = (3/4)(1 − u²) on |u| ≤ 1. The bandwidth is √5 times that of R's np. */
    public static Kernel epanechnikov() {
        return EPANECHNIKOV;
    }

    /** K(u) = (15/16)(1 − u²)² on |u| ≤ 1. */
    public static Kernel biweight() {
        return BIWEIGHT;
    }

    /** K(u) = (35/32)(1 − u²)³ on |u| ≤ 1. */
    public static Kernel triweight() {
        return TRIWEIGHT;
    }

    /** K(u) = (70/81)(1 − |u|³)³ on |u| ≤ 1. */
    public static Kernel tricube() {
        return TRICUBE;
    }

    /** K(u) = φ(u), the standard normal density. */
    public static Kernel gaussian() {
        return GAUSSIAN;
    }

    /** K(u) = (15/32)(3 − 7u²)(1 − u²) on |u| ≤ 1. It has order 4, and takes negative values. */
    public static Kernel epanechnikov4() {
        return EPANECHNIKOV4;
    }

    /** K(u) = (105/64)(1 − 3u²)(1 − u²)² on |u| ≤ 1. It has order 4, and takes negative values. */
    public static Kernel biweight4() {
        return BIWEIGHT4;
    }

    /** K(u) = (3 − u²)φ(u)/2. It has order 4, and takes negative values. */
    public static Kernel gaussian4() {
        return GAUSSIAN4;
    }

    /** The gamma density with shape x/h + 1 and scale h, for data of 0 or more. Chen (2000). */
    public static Kernel gamma() {
        return GAMMA;
    }

    /** The gamma density with scale h, and shape x/h for x ≥ 2h, else (x/h)²/4 + 1. Chen (2000). */
    public static Kernel gammaModified() {
        return GAMMA_MODIFIED;
    }

    /** {@link #gammaCls(double)} with ε = v², a choice that depends on the units of the data. */
    public static Kernel gammaCls() {
        return GAMMA_CLS;
    }

    /** (2πht³)^(−1/2) exp(−(t − x)²/(2hx²t)). A query at 0 has an empty window. Scaillet (2004). */
    public static Kernel inverseGaussian() {
        return INVERSE_GAUSSIAN;
    }

    /** (2πht)^(−1/2) exp(−(t − x + h)²/(2ht)). A query at h or below has an empty window. Scaillet (2004). */
    public static Kernel reciprocalInverseGaussian() {
        return RECIPROCAL_INVERSE_GAUSSIAN;
    }

    /** The beta density with parameters x/h + 1 and (1 − x)/h + 1, for data from 0 to 1. */
    public static Kernel beta() {
        return BETA;
    }

    /** λ^d, with d the difference of two numeric labels and 0 ≤ λ ≤ 1. Li and Racine (2007). */
    public static Kernel ordered() {
        return new Kernel(new OrderedFactor());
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
        return epsilon == 0 ? GAMMA_CLS0 : new Kernel(new ClsGamma(epsilon));
    }

    /**
     * 1 − λ on a match and λ/(c − 1) otherwise, for c unordered levels coded 0 to c − 1, with 0 ≤ λ ≤ (c − 1)/c. With one
     * level the weight is 1. Aitchison and Aitken (1976).
     */
    public static Kernel factor(int levels) {
        if (levels < 1) {
            throw new InvalidInputException("levels is " + levels + "; expected 1 or more");
        }
        return new Kernel(new UnorderedFactor(levels));
    }

    /**
     * The continuous kernel with one of the {@link #names}, or {@link #gammaCls(double)} in the form {@code
     * gamma-cls(0.1)}. So it reads back whatever a continuous kernel's {@link #toString} prints.
     */
    public static Kernel named(String name) {
        String label = name.strip().toLowerCase(Locale.ROOT);
        String opening = GAMMA_CLS.name() + "(";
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
        Kernel kernel = NAMED.get(label);
        if (kernel == null) {
            throw new InvalidInputException("unknown kernel '" + name + "'; expected one of "
                    + String.join(", ", names()) + ", or gamma-cls(EPSILON)");
        }
        return kernel;
    }

    /** The names of the continuous kernels, such as {@code gaussian} and {@code gamma-cls0}. */
    public static List<String> names() {
        return List.copyOf(NAMED.keySet());
    }

    /** One of {@link #names}, or {@code factor} or {@code ordered}. */
    public String name() {
        return family.name();
    }

    /** Whether this is the kernel of a factor, ordered or not. */
    public boolean isDiscrete() {
        return family instanceof DiscreteFamily;
    }

    /** Whether this is a continuous kernel of the form K((t − x)/h)/h. */
    public boolean isSymmetric() {
        return family instanceof SymmetricFamily;
    }

    /** Whether donors more than one bandwidth away have no weight. */
    public boolean isCompact() {
        return family instanceof SymmetricFamily symmetric
                && symmetric.profile().isCompact();
    }

    /** The number of levels of an unordered factor's kernel, and 0 for any other kernel. */
    public int levels() {
        return family instanceof DiscreteFamily discrete ? discrete.levels() : 0;
    }

    /** The parent of order 2 of a kernel of order 4; any other kernel is its own parent. */
    public Kernel order2() {
        return family.order2().equals(family) ? this : named(family.order2().name());
    }

    /** One weight. For many, use the engine, which is far faster and does not underflow. */
    public double weight(double query, double donor, double bandwidth) {
        checkBandwidth(bandwidth);
        checkValue("query", query);
        checkValue("donor", donor);
        return family.weight(query, donor, bandwidth);
    }

    private void checkValue(String role, double value) {
        String expected = family.supportProblem(value);
        if (expected != null) {
            throw new InvalidInputException(role + " is " + value + "; the " + name() + " kernel needs " + expected);
        }
    }

    void checkBandwidth(double bandwidth) {
        String expected = family.bandwidthProblem(bandwidth);
        if (expected != null) {
            throw new InvalidInputException("bandwidth is " + bandwidth + "; " + expected);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kernel that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return family.toString();
    }
}
