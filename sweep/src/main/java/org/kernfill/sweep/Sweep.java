package org.kernfill.sweep;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;
import org.kernfill.sweep.internal.checkpoint.Checkpoint;
import org.kernfill.sweep.internal.checkpoint.Manifest;
import org.kernfill.sweep.internal.replication.BackendUsed;
import org.kernfill.sweep.internal.run.ScenarioRun;
import org.kernfill.sweep.internal.run.SweepRun;
import org.kernfill.sweep.internal.summary.Tally;

/**
 * The recipe for running a {@link Study}: replications in parallel, each fit serial. Immutable.
 *
 * <p>A replication's random stream depends only on the seed, its scenario's labels and its number, and the summaries
 * add without rounding. So on one back end the result has the same bits for any thread count, sharding or resumption.
 * Memory does not grow with the number of replications. A replication that throws is counted and reported with its
 * seed, and the run goes on; running out of memory ends it.
 */
public final class Sweep {
    private static final long DEFAULT_SEED = 1;
    private static final int MOST_THREADS = 4096;

    private final Study study;
    private final Settings settings;

    /** A copy is changed before it is given to a new Sweep, and never after. */
    private static final class Settings {
        long seed = DEFAULT_SEED;
        int replications;
        int threads = Runtime.getRuntime().availableProcessors();
        Backend backend = Backend.AUTO;
        final Map<String, List<String>> only = new LinkedHashMap<>();
        ProgressListener progress = (stage, done, total) -> {};

        @Nullable
        Path checkpoint;

        @Nullable
        Consumer<Outcome> listener;

        Settings copy() {
            Settings copy = new Settings();
            copy.seed = seed;
            copy.replications = replications;
            copy.threads = threads;
            copy.backend = backend;
            copy.only.putAll(only);
            copy.progress = progress;
            copy.checkpoint = checkpoint;
            copy.listener = listener;
            return copy;
        }
    }

    private Sweep(Study study, Settings settings) {
        this.study = study;
        this.settings = settings;
    }

    /** Starts from every scenario at its own number of replications, seed 1, and a thread for each processor. */
    public static Sweep of(Study study) {
        return new Sweep(Arguments.required("study", study), new Settings());
    }

    private Sweep with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Sweep(study, changed);
    }

    /** Sets the seed. */
    public Sweep withSeed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** Sets the number of replications of every scenario. A larger number repeats the first ones and adds to them. */
    public Sweep withReplications(int count) {
        return with(changed -> changed.replications = Scenario.checkedReplications(count));
    }

    /** Keeps only the scenarios whose label has one of these values. Calls for different labels must all hold. */
    public Sweep withOnly(String label, String... values) {
        Arguments.required("label", label);
        List<String> kept = Arguments.allRequired("values", values);
        if (kept.isEmpty()) {
            throw new InvalidInputException("no value was given for label '" + label + "'; name at least one");
        }
        return with(changed -> changed.only.put(label, kept));
    }

    /**
     * As {@link #withOnly}, with the labels and values written as text, such as {@code n=50,100,model=1}. A value without
     * a label belongs to the label before it, and the values that are given for one label add up.
     */
    public Sweep withOnlyMatching(String... filters) {
        Map<String, List<String>> wanted = ScenarioFilter.parse(Arguments.allRequired("filters", filters));
        return with(changed -> changed.only.putAll(wanted));
    }

    /** Sets how many replications run at once. */
    public Sweep withThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(
                    "the number of threads is " + threads + "; it must be from 1 to " + MOST_THREADS);
        }
        return with(changed -> changed.threads = threads);
    }

    /**
     * Sets the back end. AUTO, the default, is SIMD wherever that loads, however small each fit: a sweep is long enough
     * to warm it, and its size must not change a replication's result.
     */
    public Sweep withBackend(Backend backend) {
        return with(changed -> changed.backend = Arguments.required("backend", backend));
    }

    /**
     * Keeps every finished replication in a directory, which is made if need be. A later run reads them back and does
     * only the rest and those that failed, whatever ended this one. It may ask for other scenarios, metrics or numbers of
     * replications.
     */
    public Sweep withCheckpoint(Path directory) {
        return with(changed -> changed.checkpoint = Arguments.required("directory", directory));
    }

    /** Reports the replications done, out of those that this run has to do, on the thread that runs the sweep. */
    public Sweep withProgress(ProgressListener listener) {
        return with(changed -> changed.progress = Arguments.required("listener", listener));
    }

    /**
     * Hands over every replication, failed and checkpointed ones included, by scenario and then by number, on the thread
     * that runs the sweep. The scenarios then run one after another instead of side by side.
     */
    public Sweep withOutcomes(Consumer<Outcome> listener) {
        return with(changed -> changed.listener = Arguments.required("listener", listener));
    }

    /**
     * Returns the scenarios that will run, each with the number of replications that it will get.
     *
     * @throws InvalidInputException if the study is malformed, or no scenario is left
     */
    public List<Scenario<?>> scenarios() {
        int count = settings.replications;
        return ScenarioFilter.scenarios(study, settings.only).stream()
                .<Scenario<?>>map(scenario -> count == 0 ? scenario : scenario.withReplications(count))
                .toList();
    }

    /**
     * Runs the sweep.
     *
     * @throws InvalidInputException if the study is malformed, a forced back end cannot load, or the checkpoint is in
     *     use or is of another study, revision, seed or back end
     * @throws java.io.UncheckedIOException if the checkpoint cannot be written; what it holds stays valid
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public SweepResult run() {
        List<Scenario<?>> scenarios = scenarios();
        return Shards.combine(study, settings.seed, scenarios, List.of(runShard(scenarios, 0, 1)));
    }

    /**
     * Runs one of {@code count} equal shares of the replications, numbered from 0: the way to spread a sweep over
     * machines. Each shard needs a checkpoint directory of its own, if any. Throws as {@link #run} does.
     */
    public Shard runShard(int index, int count) {
        return runShard(scenarios(), index, count);
    }

    /**
     * Returns the result of {@link #run} from all its shards, taken one at a time and in any order.
     *
     * @throws InvalidInputException if a shard is missing, doubled or of another sweep
     */
    public SweepResult combine(Iterable<Shard> shards) {
        return Shards.combine(study, settings.seed, scenarios(), Arguments.required("shards", shards));
    }

    private Shard runShard(List<Scenario<?>> scenarios, int index, int count) {
        Shards.checkIndex(index, count);
        List<ScenarioRun> runs = scenarios.stream()
                .map(scenario -> start(scenario, index, count))
                .toList();
        Engine engine = BackendUsed.serialEngine(settings.backend);
        BackendUsed used = BackendUsed.of(engine);
        Path directory = settings.checkpoint;
        try (engine;
                Checkpoint checkpoint = directory == null
                        ? null
                        : Checkpoint.open(
                                directory,
                                Manifest.of(study.name(), study.revision(), settings.seed, used, index, count))) {
            SweepRun run = new SweepRun(checkpoint, settings.listener != null, settings.progress);
            List<Tally> tallies = run.tallies(runs, settings.threads, engine);
            return new Shard(
                    Shards.identity(study, settings.seed, scenarios),
                    index,
                    count,
                    used,
                    tallies,
                    run.ofOtherRelease());
        }
    }

    private ScenarioRun start(Scenario<?> scenario, int index, int count) {
        return new ScenarioRun(Shards.share(scenario, settings.seed, index, count), scenario.measures(), recording -> {
            if (settings.listener != null) {
                settings.listener.accept(new Outcome(scenario.labels(), recording));
            }
        });
    }
}
