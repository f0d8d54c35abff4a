package org.kernfill.internal.engine.loop;

/**
 * 2^x as 2^k·p(x − k), with a relative error under 4e-14. The JDK's vector exp changes its last bits when the compiler
 * takes over, and is slow on results that underflow.
 */
public final class Exp2 {
    /** Converts a natural log to base 2. */
    public static final double PER_NAT = 1 / Math.log(2);

    /** Adding this rounds to an integer k and leaves k + 1023, the biased exponent, in the low bits. */
    public static final double ROUNDER = 0x1.8p52 + 1023;

    /** The bits of that sum at a biased exponent of 0. Smaller sums have smaller bits, negative ones too. */
    public static final long SMALLEST = 0x4338000000000000L;

    // (2^f − 1)/f interpolated at the nine Chebyshev nodes of [−1/2, 1/2].
    public static final double C1 = 0.6931471805599453;
    public static final double C2 = 0.2402265069581299;
    public static final double C3 = 0.055504108664760424;
    public static final double C4 = 0.009618129159402558;
    public static final double C5 = 0.0013333558179043148;
    public static final double C6 = 0.00015403455852453822;
    public static final double C7 = 1.5252686846239873e-05;
    public static final double C8 = 1.325522487867383e-06;
    public static final double C9 = 1.0203121069757057e-07;

    private Exp2() {}

    /** The scalar form, which avoids fma because that is very slow where the hardware lacks it. */
    public static double of(double x) {
        double rounded = x + ROUNDER;
        double f = x - (rounded - ROUNDER);
        double square = f * f;
        double odd = C1 + square * (C3 + square * (C5 + square * (C7 + square * C9)));
        double even = 1 + square * (C2 + square * (C4 + square * (C6 + square * C8)));
        long bits = Double.doubleToRawLongBits(rounded);
        return bits <= SMALLEST ? 0 : (even + f * odd) * Double.longBitsToDouble(bits << 52);
    }
}
