package org.kernfill.internal.engine.kernel.asymmetric;

import java.util.List;
import org.kernfill.internal.engine.kernel.KernelShape;

/**
 * An asymmetric kernel at one bandwidth. Its log weight is written around the mode m as logPeak + Σ slope·(feature(t) −
 * feature(m)). It is also an exponential family: query and donor meet only in the product parameter(x)·statistic(t).
 */
public abstract class AsymmetricShape extends KernelShape {
    final double[] slopes = new double[3];

    /** Where the weight has no upper bound, this is only a point of reference. */
    double mode;

    public abstract List<Feature> features();

    public abstract Feature statistic();

    /** The natural parameter, which rises with x. */
    public abstract double parameter(double x);

    /** The derivative of {@link #parameter}. */
    public abstract double parameterSlope(double x);

    @Override
    public final double mode() {
        return mode;
    }

    public final double slope(int feature) {
        return slopes[feature];
    }

    /** The value power·log(t/reference), with 0·log 0 = 0, accurate for t near the reference. */
    static double logPower(double power, double t, double reference, double difference) {
        if (power == 0) {
            return 0;
        }
        if (t == 0) {
            return power > 0 ? NONE : Double.POSITIVE_INFINITY;
        }
        double relative = difference / reference;
        return power * (Math.abs(relative) < 0.5 ? Math.log1p(relative) : Math.log(t) - Math.log(reference));
    }
}
