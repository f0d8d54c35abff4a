package org.kernfill.internal.numeric;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Seeded random numbers that are the same on every JDK: SplitMix64, of Steele, Lea and Flood (2014). */
public final class RandomStream implements UniformRandomProvider {
    private long state;

    /** The stream of a seed and some indices, such as a resample and a row. Neighbouring indices are unrelated. */
    public RandomStream(long seed, long... indices) {
        state = seed;
        for (long index : indices) {
            state = nextLong() + index;
        }
        state = nextLong();
    }

    @Override
    public long nextLong() {
        state += 0x9e3779b97f4a7c15L;
        long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    /** Standard normal draws. */
    public double[] normals(int count) {
        ZigguratSampler.NormalizedGaussian sampler = ZigguratSampler.NormalizedGaussian.of(this);
        double[] draws = new double[count];
        Arrays.setAll(draws, i -> sampler.sample());
        return draws;
    }

    /** Unit exponential draws, none of them zero. */
    public double[] exponentials(int count) {
        double[] draws = new double[count];
        Arrays.setAll(draws, i -> -StrictMath.log(((nextLong() >>> 12) + 0.5) * 0x1p-52));
        return draws;
    }

    /** Gamma draws of this shape and scale 1, none of them zero. */
    public double[] gammas(int count, double shape) {
        if (shape == 1) {
            return exponentials(count);
        }
        ContinuousSampler sampler = AhrensDieterMarsagliaTsangGammaSampler.of(this, shape, 1);
        double[] draws = new double[count];
        Arrays.setAll(draws, i -> Math.max(0x1p-100, sampler.sample()));
        return draws;
    }

    /** An index in [from, to), with chances in proportion to the rises of running totals that start from 0. */
    public int pick(double[] running, int from, int to) {
        return Bisection.firstAbove(running, from, to - 1, nextDouble() * running[to - 1]);
    }
}
