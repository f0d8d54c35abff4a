package org.kernfill.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.replication.Labels;
import org.kernfill.sweep.internal.replication.Quantity;
import org.kernfill.sweep.internal.replication.RandomStream;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.summary.Measure;

/**
 * One cell of a study's design: labels, a generator, the analyses that share its data, and their metrics. Immutable.
 *
 * <p>The labels identify the scenario and, with the sweep's seed, fix its random streams. Adding, removing or
 * reordering other scenarios changes nothing in this one.
 *
 * @param <D> the data of one replication
 */
public final class Scenario<D> {
    private static final int DEFAULT_REPLICATIONS = 1000;

    private final Generator<D> generator;
    private final Map<String, String> labels;
    private final int replications;
    private final List<Analysis<? super D>> analyses;
    private final List<Measure> measures;

    private Scenario(
            Generator<D> generator,
            Map<String, String> labels,
            int replications,
            List<Analysis<? super D>> analyses,
            List<Measure> measures) {
        this.generator = generator;
        this.labels = labels;
        this.replications = replications;
        this.analyses = analyses;
        this.measures = measures;
    }

    /** Starts a scenario of 1,000 replications, each with data from {@code generator}. */
    public static <D> Scenario<D> of(Generator<D> generator) {
        Arguments.required("generator", generator);
        return new Scenario<>(generator, Map.of(), DEFAULT_REPLICATIONS, List.of(), List.of());
    }

    /** Sets a label, such as ("kernel", "gamma"). The scenarios of a study need not have the same label names. */
    public Scenario<D> withLabel(String name, String value) {
        if (Arguments.required("name", name).isBlank()) {
            throw new InvalidInputException("a scenario's label has no name; its value is '" + value + "'");
        }
        Map<String, String> more = new LinkedHashMap<>(labels);
        more.put(name, Arguments.required("value", value));
        return new Scenario<>(generator, Collections.unmodifiableMap(more), replications, analyses, measures);
    }

    /** Sets a numeric label, such as ("n", 200), written as the shortest plain decimal. */
    public Scenario<D> withLabel(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("label '" + name + "' is " + value + "; give a finite number, or text");
        }
        return withLabel(name, Labels.text(value));
    }

    /** Sets how many replications run unless {@link Sweep#withReplications} says otherwise. */
    public Scenario<D> withReplications(int count) {
        return new Scenario<>(generator, labels, checkedReplications(count), analyses, measures);
    }

    /** Adds an analysis. They run in order on the same data; if one throws, the replication counts for none of them. */
    public Scenario<D> withAnalysis(Analysis<? super D> analysis) {
        List<Analysis<? super D>> more = new ArrayList<>(analyses);
        more.add(Arguments.required("analysis", analysis));
        return new Scenario<>(generator, labels, replications, List.copyOf(more), measures);
    }

    /**
     * Adds a row of the result for each metric of what {@code estimator} records.
     *
     * @throws InvalidInputException if two metrics of the estimator have one name
     */
    public Scenario<D> withMetrics(String estimator, Metric... metrics) {
        Arguments.required("estimator", estimator);
        List<Measure> more = new ArrayList<>(measures);
        for (Metric metric : Arguments.allRequired("metrics", metrics)) {
            for (Measure other : more) {
                if (other.estimator().equals(estimator) && other.metric().equals(metric.name())) {
                    throw new InvalidInputException("estimator '" + estimator + "' has two metrics named '"
                            + metric.name() + "'; tell them apart with Metric.withName");
                }
            }
            more.add(metric.measure(estimator));
        }
        return new Scenario<>(generator, labels, replications, analyses, List.copyOf(more));
    }

    /** Returns the labels, in the order in which they were set. */
    public Map<String, String> labels() {
        return labels;
    }

    /** Returns the scenario's own number of replications. */
    public int replications() {
        return replications;
    }

    /**
     * Runs one replication on the calling thread and lets whatever it throws through: the way to debug a failure.
     *
     * @param seed the replication's own seed, as {@link Outcome#seed} or a warning gives it
     * @return the outcome, with index 0
     */
    public Outcome replicate(long seed, Engine engine) {
        return new Outcome(labels, Recording.succeeded(0, seed, simulate(seed, Arguments.required("engine", engine))));
    }

    Map<Quantity, double[]> simulate(long seed, Engine engine) {
        RandomGenerator random = RandomStream.of(seed);
        D data = generator.generate(random);
        Replication replication = new Replication(random, engine);
        for (Analysis<? super D> analysis : analyses) {
            analysis.run(data, replication);
        }
        return replication.recorded();
    }

    /** The scenario as messages name it. */
    String title() {
        return labels.isEmpty() ? "the scenario" : "scenario [" + this + "]";
    }

    List<Measure> measures() {
        return measures;
    }

    boolean hasAnalysis() {
        return !analyses.isEmpty();
    }

    static int checkedReplications(int count) {
        if (count < 1) {
            throw new InvalidInputException("the number of replications is " + count + "; it must be 1 or more");
        }
        return count;
    }

    /** Returns the labels as text, such as "n=200, kernel=gamma". */
    @Override
    public String toString() {
        return labels.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
