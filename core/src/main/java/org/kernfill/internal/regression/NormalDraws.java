package org.kernfill.internal.regression;

import java.util.SplittableRandom;

/** Standard normal draws that depend only on a seed, a resample and a row, so that any part can be drawn again. */
public final class NormalDraws {
    /** Each run of this many rows has its own stream. */
    static final int RUN = 512;

    private NormalDraws() {}

    /** The draws for {@code count} rows from {@code first}, which must begin a run. */
    public static double[] of(long seed, int resample, int first, int count) {
        long key = new SplittableRandom(seed).nextLong() + ((long) resample << 32);
        double[] draws = new double[count];
        for (int start = 0; start < count; start += RUN) {
            SplittableRandom stream = new SplittableRandom(key + (first + start) / RUN).split();
            for (int i = start; i < Math.min(count, start + RUN); i++) {
                draws[i] = stream.nextGaussian();
            }
        }
        return draws;
    }
}
