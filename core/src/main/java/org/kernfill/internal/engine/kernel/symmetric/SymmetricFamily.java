package org.kernfill.internal.engine.kernel.symmetric;

import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.numeric.Spread;

/** A kernel K((t − x)/h)/h, which is a polynomial on |u| ≤ 1 or a polynomial times the normal density. */
public abstract class SymmetricFamily extends ContinuousFamily {
    /**
     * The integrals of u²K, K², (K*K)K, (K*K*K)K and K′², where * is convolution. Only Chen and Tang's band needs the
     * last three, which are NaN for a kernel that is not differentiable.
     */
    public record Integrals(double variance, double roughness, double twice, double thrice, double slopeRoughness) {
        static Integrals withoutSlope(double variance, double roughness) {
            return new Integrals(variance, roughness, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private final double peak;
    private final Profile profile;
    private final Integrals integrals;
    private final @Nullable SymmetricFamily order2;

    /** K is {@code peak} times the profile. Only a kernel of order 4 names another of order 2. */
    SymmetricFamily(String name, double peak, Profile profile, Integrals integrals, @Nullable SymmetricFamily order2) {
        super(name);
        this.peak = peak;
        this.profile = profile;
        this.integrals = integrals;
        this.order2 = order2;
    }

    public final Profile profile() {
        return profile;
    }

    public final Integrals integrals() {
        return integrals;
    }

    @Override
    public final SymmetricFamily order2() {
        return order2 == null ? this : order2;
    }

    @Override
    public final double weight(double x, double t, double h) {
        double bell = Math.exp(logBell(t - x, h));
        return bell == 0 ? 0 : peak * profile.at(t - x, h) * bell / h;
    }

    private double logBell(double distance, double h) {
        return profile.isCompact() ? 0 : -0.5 * (distance / h) * (distance / h);
    }

    @Override
    public final double standardDeviation(double h, double x) {
        return h * Math.sqrt(order2().integrals.variance());
    }

    /** Symmetric kernels smooth alike at equal multiples of their canonical bandwidths. */
    @Override
    public final double fromGaussian(double width, double x) {
        Integrals own = order2().integrals;
        return width * Math.pow(own.roughness() / (own.variance() * own.variance()) / (0.5 / Math.sqrt(Math.PI)), 0.2);
    }

    @Override
    public final double largestBandwidth(Spread spread) {
        return MOST_DEVIATIONS * spread.deviation();
    }

    @Override
    public final double widthPower() {
        return 1;
    }

    @Override
    public final boolean isSmoothInBandwidth() {
        return profile.isPlainGaussian();
    }

    @Override
    public final KernelShape at(double h) {
        return new KernelShape() {
            private double query;

            @Override
            public boolean setQuery(double x) {
                query = x;
                return true;
            }

            @Override
            public double mode() {
                return query;
            }

            @Override
            public double logPeak() {
                return Math.log(peak / h);
            }

            @Override
            public double logRelative(double t) {
                double log = profile.isPlainGaussian() ? 0 : Math.log(Math.abs(profile.at(t - query, h)));
                return Math.max(NONE, log + logBell(t - query, h));
            }

            @Override
            public boolean isNegative(double t) {
                return order2 != null && profile.at(t - query, h) < 0;
            }
        };
    }
}
