package org.kernfill.sweep.internal.summary;

import java.util.Arrays;

/** The sums of the first few powers of one number. */
final class PowerSums implements Sums {
    private static final long serialVersionUID = 1;

    private final Exact[] powers;
    private int count;

    PowerSums(int highestPower) {
        powers = new Exact[highestPower];
        Arrays.fill(powers, Exact.ZERO);
    }

    @Override
    public void add(int replication, double[] observation) {
        Exact value = Exact.of(observation[0]);
        Exact power = value;
        for (int k = 0; k < powers.length; k++) {
            power = k == 0 ? value : power.times(value);
            powers[k] = powers[k].plus(power);
        }
        count++;
    }

    @Override
    public void merge(Sums other) {
        PowerSums more = (PowerSums) other;
        Arrays.setAll(powers, k -> powers[k].plus(more.powers[k]));
        count += more.count;
    }

    @Override
    public int count() {
        return count;
    }

    double mean() {
        return powers[0].dividedBy(Exact.of(count));
    }

    double variance() {
        return scaledSquares().dividedBy(Exact.of(count).times(count - 1.0));
    }

    /** √((m₄/s⁴ − (n − 3)/(n − 1))/n), with m₄ the fourth central moment and s² the sample variance. */
    double relativeErrorOfVariance() {
        double n = count;
        Exact sum = powers[0];
        Exact scaledFourths = powers[3]
                .times(n)
                .minus(powers[2].times(sum).times(4))
                .times(n)
                .plus(powers[1].times(sum.squared()).times(6))
                .times(n)
                .minus(sum.squared().squared().times(3));
        double kurtosis = scaledFourths
                .times(Exact.of(n - 1).squared())
                .dividedBy(scaledSquares().times(n).squared());
        return Math.sqrt(Math.max(0, kurtosis - (n - 3) / (n - 1)) / n);
    }

    /** The count times the sum of squares about the mean. */
    private Exact scaledSquares() {
        return powers[1].times(count).minus(powers[0].squared());
    }
}
