package org.kernfill.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every kind of kernel, with the constants that describe it. */
public enum Family {
    UNIFORM("uniform", 0.5, 1.0 / 3, 0.5),
    TRIANGULAR("triangular", 1, 1.0 / 6, 2.0 / 3),
    EPANECHNIKOV("epanechnikov", 0.75, 0.2, 0.6),
    BIWEIGHT("biweight", 15.0 / 16, 1.0 / 7, 5.0 / 7),
    TRIWEIGHT("triweight", 35.0 / 32, 1.0 / 9, 350.0 / 429),
    TRICUBE("tricube", 70.0 / 81, 35.0 / 243, 175.0 / 247),
    EPANECHNIKOV4("epanechnikov4", 45.0 / 32, 0.2, 0.6),
    GAUSSIAN("gaussian", 1 / Math.sqrt(2 * Math.PI), 1, 0.5 / Math.sqrt(Math.PI)),
    GAUSSIAN4("gaussian4", 1.5 / Math.sqrt(2 * Math.PI), 1, 0.5 / Math.sqrt(Math.PI)),
    GAMMA("gamma"),
    GAMMA_MODIFIED("gamma-modified"),
    GAMMA_CLS("gamma-cls"),
    GAMMA_CLS0("gamma-cls0"),
    INVERSE_GAUSSIAN("inverse-gaussian"),
    RECIPROCAL_INVERSE_GAUSSIAN("reciprocal-inverse-gaussian"),
    BETA("beta"),
    FACTOR("factor"),
    ORDERED("ordered");

    private static final Family[] ALL = values();

    private final String label;
    private final double peak;
    private final double variance;
    private final double roughness;

    Family(String label) {
        this(label, Double.NaN, Double.NaN, Double.NaN);
    }

    Family(String label, double peak, double variance, double roughness) {
        this.label = label;
        this.peak = peak;
        this.variance = variance;
        this.roughness = roughness;
    }

    /** The family that users know by this name, or null. */
    public static @Nullable Family find(String label) {
        for (Family family : ALL) {
            if (family.label.equals(label)) {
                return family;
            }
        }
        return null;
    }

    /** The names of the continuous kernels. */
    public static List<String> continuousLabels() {
        List<String> labels = new ArrayList<>();
        for (Family family : ALL) {
            if (!family.isDiscrete()) {
                labels.add(family.label);
            }
        }
        return labels;
    }

    public String label() {
        return label;
    }

    /** K(0) of a symmetric kernel. */
    public double peak() {
        return peak;
    }

    /** The variance of a symmetric kernel; for one of order 4, that of its parent. */
    public double variance() {
        return variance;
    }

    /** The integral of K squared; for a kernel of order 4, that of its parent. */
    public double roughness() {
        return roughness;
    }

    public boolean isDiscrete() {
        return this == FACTOR || this == ORDERED;
    }

    public boolean isSymmetric() {
        return !Double.isNaN(peak);
    }

    public boolean isAsymmetric() {
        return !isSymmetric() && !isDiscrete();
    }

    public boolean isGaussian() {
        return this == GAUSSIAN || this == GAUSSIAN4;
    }

    public boolean isCompact() {
        return isSymmetric() && !isGaussian();
    }

    public boolean isOrder4() {
        return this == GAUSSIAN4 || this == EPANECHNIKOV4;
    }

    /** Whether the bandwidth is a coefficient of variation, as in Chaubey, Laïb and Sen (2010). */
    public boolean isCls() {
        return this == GAMMA_CLS || this == GAMMA_CLS0;
    }

    /** The words for what a value must be, or null if this one lies in the kernel's support. */
    public @Nullable String supportProblem(double value) {
        if (!Double.isFinite(value)) {
            return "a finite number";
        }
        if (this == BETA) {
            return value < 0 || value > 1 ? "a value from 0 to 1" : null;
        }
        return isAsymmetric() && value < 0 ? "a value of 0 or more" : null;
    }
}
