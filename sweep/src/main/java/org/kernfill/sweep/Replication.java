package org.kernfill.sweep;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.replication.Quantity;

/** One replication in progress: what an {@link Analysis} may use, and where it records. It belongs to one thread. */
public final class Replication {
    private final RandomGenerator random;
    private final Engine engine;
    private final Map<Quantity, double[]> recorded = new LinkedHashMap<>();

    Replication(RandomGenerator random, Engine engine) {
        this.random = random;
        this.engine = engine;
    }

    /** Returns the engine to hand to every estimator: serial, and on the sweep's back end however small the fit. */
    public Engine engine() {
        return engine;
    }

    /** Returns the replication's random stream, from where the generator left it. Draw an estimator's seed from it. */
    public RandomGenerator random() {
        return random;
    }

    /**
     * Records a number, or one for each point of a grid. NaN means that the estimator gave no answer: the metrics of
     * that quantity then leave this replication out, and a warning counts it.
     *
     * @param estimator the name that {@link Scenario#withMetrics} refers to
     * @param quantity the name that a {@link Metric} refers to, such as "estimate" or "p-value"
     * @throws InvalidInputException if there are no values, or this estimator has recorded this quantity already
     */
    public void record(String estimator, String quantity, double... values) {
        Quantity key = new Quantity(estimator, quantity);
        if (values.length == 0) {
            throw new InvalidInputException(key + " has no values; record NaN where there is no answer");
        }
        if (recorded.putIfAbsent(key, values.clone()) != null) {
            throw new InvalidInputException(key + " was recorded twice; give each quantity its own name");
        }
    }

    Map<Quantity, double[]> recorded() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(recorded));
    }
}
