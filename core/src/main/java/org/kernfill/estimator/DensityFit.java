package org.kernfill.estimator;

import java.util.List;
import java.util.function.Function;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.estimators.density.Density;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.support.Support;

/**
 * The result of {@link KernelDensity}, on the scale of the formula's terms. The density is 0 where the window is empty,
 * and can be negative under a kernel of order 4; warnings count both.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class DensityFit extends Fit {
    private final Lazy<Density> atData = new Lazy<>(() -> at(sample().rows()));

    private final Lazy<Predictor> predictor =
            new Lazy<>(() -> new Predictor(this, Density.atPoints(job(), kernel(), sample().rows())));

    DensityFit(Basis basis) {
        super(basis);
    }

    @Override
    public KernelDensity recipe() {
        return (KernelDensity) super.recipe();
    }

    /** Returns the density at each row of the data. */
    public double[] fitted() {
        return sample().expand(atData.get().values());
    }

    /** Returns the log of {@link #fitted()}. */
    public double[] logFitted() {
        return sample().expand(atData.get().logValues());
    }

    /** Returns the density at each row of another table. */
    public Prediction predict(Table at) {
        return predict(at, predictor, table -> evaluate(table, Density::values));
    }

    /** As {@link #predict(Table)}, with one array for each variable. */
    public Prediction predict(double[]... variables) {
        return predict(table(variables));
    }

    /** Returns the value at one point, as {@link Predictor#predict(double, double...)} of {@link #predictor()} does. */
    public double predict(double first, double... others) {
        return predictor().predict(first, others);
    }

    /** Returns this fit made ready for single points. The first call builds that, and the fit keeps it. */
    public Predictor predictor() {
        return predictor.getOnce();
    }

    /**
     * Returns the log density at each row of another table. It stays finite far from the data, where the density
     * underflows; it is −∞ in an empty window, and NaN where the density is negative.
     */
    public Prediction logPredict(Table at) {
        return evaluate(at, Density::logValues);
    }

    /** As {@link #logPredict(Table)}, with one array for each variable. */
    public Prediction logPredict(double[]... variables) {
        return logPredict(table(variables));
    }

    @Override
    Support.Need need() {
        return Support.Need.NOTHING;
    }

    @Override
    List<Warning> deferredWarnings() {
        return Density.isPositiveAtItsRows(kernel(), sample().rows())
                ? List.of()
                : atData.get().warnings();
    }

    private Prediction evaluate(Table at, Function<Density, double[]> reading) {
        Queries queries = queries(at);
        Density density = at(queries.rows());
        return new Prediction(queries.expand(reading.apply(density)), join(queries.warnings(), density.warnings()));
    }

    private Density at(Rows queries) {
        return Density.at(job(), kernel(), queries, sample().rows());
    }
}
