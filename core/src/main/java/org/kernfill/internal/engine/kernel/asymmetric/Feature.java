package org.kernfill.internal.engine.kernel.asymmetric;

import org.kernfill.internal.engine.kernel.KernelShape;

/**
 * A function of the donor that an asymmetric kernel's log weight is linear in. Infinities are replaced by a huge finite
 * value, so that a zero slope gives 0·log 0 = 0 and any other slope gives no weight.
 */
public enum Feature {
    VALUE,
    LOG,
    /** The log where the reciprocal already takes all weight from a donor at 0. */
    LOG_OR_ZERO,
    RECIPROCAL,
    LOG_COMPLEMENT,
    LOGIT;

    private static final double NONE = KernelShape.NONE;

    /** Logs are taken relative to {@code unit}, a typical value, because their rounding error grows with their size. */
    public double of(double t, double unit) {
        return switch (this) {
            case VALUE -> t;
            case LOG -> t == 0 ? NONE : Math.log(t / unit);
            case LOG_OR_ZERO -> t == 0 ? 0 : Math.log(t / unit);
            case RECIPROCAL -> Math.min(-NONE, 1 / Math.abs(t));
            case LOG_COMPLEMENT -> t == 1 ? NONE : Math.log1p(-t);
            case LOGIT -> LOG.of(t, 1) - LOG_COMPLEMENT.of(t, 1);
        };
    }
}
