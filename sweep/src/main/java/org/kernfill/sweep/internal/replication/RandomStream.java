package org.kernfill.sweep.internal.replication;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A replication's stream: xoshiro256++ from Commons RNG. The draws are Commons RNG's too, because the JDK does not
 * promise that its own stay the same from one release to the next.
 */
public final class RandomStream implements RandomGenerator {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final ZigguratSampler.Exponential exponential;

    private RandomStream(UniformRandomProvider source) {
        this.source = source;
        this.gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        this.exponential = ZigguratSampler.Exponential.of(source);
    }

    public static RandomGenerator of(long seed) {
        long[] state = new long[4];
        for (int i = 0; i < state.length; i++) {
            state[i] = mix(seed + (i + 1) * GOLDEN_RATIO);
        }
        return new RandomStream(RandomSource.XO_SHI_RO_256_PP.create(state));
    }

    /** A replication's own seed. No two replications of a scenario share one, since every step is one-to-one. */
    public static long seed(long sweepSeed, long scenarioKey, int index) {
        return mix(mix(mix(sweepSeed) ^ scenarioKey) + index * GOLDEN_RATIO);
    }

    /** SplitMix64's output function. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public long nextLong(long bound) {
        return source.nextLong(bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        return source.nextLong(origin, bound);
    }

    @Override
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return source.nextInt(origin, bound);
    }

    @Override
    public double nextDouble() {
        return source.nextDouble();
    }

    @Override
    public double nextDouble(double bound) {
        return source.nextDouble(bound);
    }

    @Override
    public double nextDouble(double origin, double bound) {
        return source.nextDouble(origin, bound);
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double standardDeviation) {
        if (standardDeviation < 0) {
            throw new IllegalArgumentException("the standard deviation " + standardDeviation + " is negative");
        }
        return mean + standardDeviation * gaussian.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }
}
