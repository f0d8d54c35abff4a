package org.kernfill.sweep.internal.summary;

import java.io.Serializable;
import java.math.BigInteger;

/**
 * The number mantissa · 2^exponent, added and multiplied without rounding. Sums are then the same in any order, and
 * moments lose nothing to cancellation. The range of a double bounds its size.
 */
record Exact(BigInteger mantissa, int exponent) implements Serializable {
    static final Exact ZERO = new Exact(BigInteger.ZERO, 0);

    private static final int FRACTION_BITS = 52;
    private static final int QUOTIENT_BITS = 128;

    /** Takes a finite value. */
    static Exact of(double value) {
        if (value == 0) {
            return ZERO;
        }
        int exponent = Math.getExponent(value) - FRACTION_BITS;
        long mantissa = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(mantissa);
        return new Exact(BigInteger.valueOf(mantissa >> zeros), exponent + zeros);
    }

    Exact plus(Exact other) {
        if (mantissa.signum() == 0) {
            return other;
        }
        if (other.mantissa.signum() == 0) {
            return this;
        }
        int lowest = Math.min(exponent, other.exponent);
        return new Exact(
                mantissa.shiftLeft(exponent - lowest).add(other.mantissa.shiftLeft(other.exponent - lowest)), lowest);
    }

    Exact minus(Exact other) {
        return plus(new Exact(other.mantissa.negate(), other.exponent));
    }

    Exact times(Exact other) {
        return new Exact(mantissa.multiply(other.mantissa), exponent + other.exponent);
    }

    Exact times(double factor) {
        return times(of(factor));
    }

    Exact squared() {
        return times(this);
    }

    /** The quotient as a double, which depends on the two values and not on how they are written; NaN for 0. */
    double dividedBy(Exact divisor) {
        if (divisor.mantissa.signum() == 0) {
            return Double.NaN;
        }
        int shift = QUOTIENT_BITS
                + divisor.mantissa.abs().bitLength()
                - mantissa.abs().bitLength();
        BigInteger quotient = shift >= 0
                ? mantissa.shiftLeft(shift).divide(divisor.mantissa)
                : mantissa.divide(divisor.mantissa.shiftLeft(-shift));
        return Math.scalb(quotient.doubleValue(), exponent - divisor.exponent - shift);
    }
}
