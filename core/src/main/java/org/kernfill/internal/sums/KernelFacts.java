package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.kernel.Kernel;

/** What estimators need to know about a kernel beyond its public face. */
public final class KernelFacts {
    private KernelFacts() {}

    public static Family family(Kernel kernel) {
        return Objects.requireNonNull(Family.find(kernel.name()));
    }

    /** The words for what a value must be, or null if this one lies in the kernel's support. */
    public static @Nullable String supportProblem(Kernel kernel, double value) {
        return family(kernel).supportProblem(value);
    }

    /** The positions of the continuous kernels. */
    public static int[] continuousTerms(List<Kernel> kernels) {
        return terms(kernels, false);
    }

    /** The positions of the discrete kernels. */
    public static int[] discreteTerms(List<Kernel> kernels) {
        return terms(kernels, true);
    }

    private static int[] terms(List<Kernel> kernels, boolean discrete) {
        int[] terms = new int[kernels.size()];
        int count = 0;
        for (int term = 0; term < terms.length; term++) {
            if (kernels.get(term).isDiscrete() == discrete) {
                terms[count++] = term;
            }
        }
        return Arrays.copyOf(terms, count);
    }

    /** The largest λ of a discrete kernel. */
    public static double largestLambda(Kernel kernel) {
        return kernel.levels() == 0 ? 1 : (kernel.levels() - 1.0) / kernel.levels();
    }

    /** The standard deviation of a continuous kernel for a query at x; for order 4, that of the parent. */
    public static double standardDeviation(Kernel kernel, double h, double x) {
        Family family = family(kernel);
        return switch (family) {
            case GAMMA -> Math.sqrt(h * (x + h));
            case GAMMA_MODIFIED -> x >= 2 * h ? Math.sqrt(h * x) : Math.sqrt(x * x / 4 + h * h);
            case GAMMA_CLS, GAMMA_CLS0 -> h * (x + kernel.epsilon(h));
            case INVERSE_GAUSSIAN -> x * Math.sqrt(h * x);
            case RECIPROCAL_INVERSE_GAUSSIAN -> Math.sqrt(h * (Math.max(x, h) + h));
            case BETA -> Math.sqrt(h * (x + h) * (1 - x + h) / (1 + 3 * h)) / (1 + 2 * h);
            default -> h * Math.sqrt(family.variance());
        };
    }

    /**
     * The bandwidth that smooths as much as a Gaussian one of this width. Symmetric kernels are matched by their
     * canonical bandwidths; an asymmetric one, to first order, by its variance at x, which must be inside its support.
     */
    public static double fromGaussian(Kernel kernel, double width, double x) {
        double variance = width * width;
        return switch (family(kernel)) {
            case GAMMA, GAMMA_MODIFIED, RECIPROCAL_INVERSE_GAUSSIAN -> variance / x;
            case GAMMA_CLS, GAMMA_CLS0 -> width / x;
            case INVERSE_GAUSSIAN -> variance / (x * x * x);
            case BETA -> variance / (x * (1 - x));
            default -> convert(width, Kernel.gaussian(), kernel);
        };
    }

    /** Converts a bandwidth between symmetric kernels so that they smooth alike; order 4 counts as its parent. */
    public static double convert(double bandwidth, Kernel from, Kernel to) {
        return bandwidth * canonical(family(to)) / canonical(family(from));
    }

    private static double canonical(Family family) {
        return Math.pow(family.roughness() / (family.variance() * family.variance()), 0.2);
    }

    /** The log of one weight's absolute value, which does not underflow; −∞ for no weight. */
    public static double logAbsWeight(Kernel kernel, double x, double t, double h) {
        Family family = family(kernel);
        if (family.isGaussian()) {
            double u = (t - x) / h;
            return Math.log(Math.abs(Profile.of(family).at(t - x, h)) * family.peak() / h) - 0.5 * u * u;
        }
        if (family == Family.ORDERED) {
            return x == t ? 0 : Math.abs(x - t) * Math.log(h);
        }
        if (!family.isAsymmetric()) {
            return Math.log(Math.abs(kernel.weight(x, t, h)));
        }
        AsymmetricKernel density = AsymmetricKernel.of(family, h, kernel.epsilon(h));
        if (density.isEmpty(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        density.aim(x);
        double relative = density.logRelative(t);
        return Feature.isNone(relative) ? Double.NEGATIVE_INFINITY : density.logPeak() + relative;
    }

    /** −1 where a kernel of order 4 is negative, else 1. */
    public static double sign(Kernel kernel, double x, double t, double h) {
        Family family = family(kernel);
        return family.isOrder4() && Profile.of(family).at(t - x, h) < 0 ? -1 : 1;
    }
}
