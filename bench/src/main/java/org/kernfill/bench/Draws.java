package org.kernfill.bench;

import java.util.SplittableRandom;

/** Seeded random draws by fixed algorithms, so that a workload is the same on every JDK. */
public final class Draws {
    private final SplittableRandom random;

    /** Starts the stream of a seed. */
    public Draws(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns the next draw from [0, 1). */
    public double uniform() {
        return (random.nextLong() >>> 11) * 0x1p-53;
    }

    double exponential() {
        return -StrictMath.log1p(-uniform());
    }

    double normal(double standardDeviation) {
        return standardDeviation * Math.sqrt(2 * exponential()) * StrictMath.cos(2 * Math.PI * uniform());
    }

    int integer(int bound) {
        return (int) (uniform() * bound);
    }

    int bernoulli(double probability) {
        return uniform() < probability ? 1 : 0;
    }

    int category(double... probabilities) {
        double left = uniform();
        int category = 0;
        while (category < probabilities.length - 1 && left >= probabilities[category]) {
            left -= probabilities[category++];
        }
        return category;
    }
}
