package org.kernfill.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.replication.Quantity;
import org.kernfill.sweep.internal.replication.Recording;

/** What one replication recorded, or why it failed. */
public final class Outcome {
    private final Map<String, String> scenario;
    private final Recording recording;

    Outcome(Map<String, String> scenario, Recording recording) {
        this.scenario = scenario;
        this.recording = recording;
    }

    /** Returns the scenario's labels. */
    public Map<String, String> scenario() {
        return scenario;
    }

    /** Returns the replication's number within its scenario, from 0. */
    public int index() {
        return recording.index();
    }

    /** Returns the seed of the replication's own stream, which {@link Scenario#replicate} takes. */
    public long seed() {
        return recording.seed();
    }

    /** Returns what was thrown and where, if the replication failed. It then has no estimators. */
    public Optional<String> failure() {
        return recording.failure();
    }

    /** Returns the estimators that recorded something, in the order in which they did. */
    public List<String> estimators() {
        return recording.recorded().keySet().stream()
                .map(Quantity::estimator)
                .distinct()
                .toList();
    }

    /** Returns the quantities that an estimator recorded, in order. */
    public List<String> quantities(String estimator) {
        return recording.recorded().keySet().stream()
                .filter(quantity -> quantity.estimator().equals(estimator))
                .map(Quantity::name)
                .toList();
    }

    /**
     * Returns the values of one quantity.
     *
     * @throws InvalidInputException if it was not recorded
     */
    public double[] values(String estimator, String quantity) {
        Quantity key = new Quantity(estimator, quantity);
        double[] values = recording.recorded().get(key);
        if (values == null) {
            throw new InvalidInputException(
                    key + " was not recorded; there are " + recording.recorded().keySet());
        }
        return values.clone();
    }
}
