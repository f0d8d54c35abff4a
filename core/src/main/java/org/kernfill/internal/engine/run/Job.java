package org.kernfill.internal.engine.run;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.ScalarLoops;
import org.kernfill.internal.engine.loop.VectorSupport;

/** What a computation runs on: its loops, its threads and its listener. */
public final class Job {
    /** The back end that was asked for. */
    public enum Mode {
        AUTO,
        /** As AUTO, in a JVM that will end after this job. */
        SHORT_LIVED,
        SIMD,
        SCALAR;

        /** The mode of an engine with the back end of this name. */
        public static Mode of(String backend, boolean shortLived) {
            Mode named = valueOf(backend);
            return named == AUTO && shortLived ? SHORT_LIVED : named;
        }
    }

    /** Hears how far a stage of the work has come. */
    public interface Progress {
        void update(String stage, long done, long total);
    }

    /**
     * Vectors cost a new JVM some tenths of a second, until they are compiled. One that lasts pays that once, and uses
     * them wherever they can save a millisecond. One that will end after a single job must earn it back within that job.
     */
    private static final double LEAST_VECTOR_COST = 2e5;

    private static final double LEAST_VECTOR_COST_IF_SHORT_LIVED = 1e7;

    /** The error allowed in each sum by default, as a share of the query's own Σ|W·V|. */
    public static final double EXACT = 1e-10;

    private final Mode mode;
    private final double tolerance;
    private final Executor executor;
    private final int threads;
    private final @Nullable Progress progress;

    /** Shared by all the jobs that come from one. */
    private final AtomicBoolean usedVectors;

    public Job(Mode mode, Executor executor, int threads, @Nullable Progress progress) {
        this(mode, EXACT, executor, threads, progress, new AtomicBoolean());
    }

    private Job(
            Mode mode,
            double tolerance,
            Executor executor,
            int threads,
            @Nullable Progress progress,
            AtomicBoolean usedVectors) {
        this.mode = mode;
        this.tolerance = tolerance;
        this.executor = executor;
        this.threads = threads;
        this.progress = progress;
        this.usedVectors = usedVectors;
    }

    /**
     * The one rule that picks a back end: the job for a piece of work that costs this many pair evaluations. Whatever
     * that job goes on to run keeps its back end.
     */
    public Job forCost(double cost) {
        Mode chosen =
                switch (mode) {
                    case AUTO -> cost < LEAST_VECTOR_COST ? Mode.SCALAR : Mode.SIMD;
                    case SHORT_LIVED -> cost < LEAST_VECTOR_COST_IF_SHORT_LIVED ? Mode.SCALAR : Mode.SIMD;
                    case SIMD, SCALAR -> mode;
                };
        if (chosen == Mode.SIMD) {
            noteVectors();
        }
        return new Job(chosen, tolerance, executor, threads, progress, usedVectors);
    }

    /** Makes {@link #lanes} count a piece of work that was large enough for vectors, unless the job is scalar. */
    public void noteVectors() {
        usedVectors.set(true);
    }

    /** The loops that {@link #forCost} chose; before that, those of a large piece of work. */
    public Loops loops() {
        return mode == Mode.SCALAR ? ScalarLoops.INSTANCE : VectorSupport.fastest();
    }

    /** The doubles in a vector of the widest loops that any piece of this job has been given; 1 for scalar ones. */
    public int lanes() {
        return mode == Mode.SIMD || usedVectors.get() ? loops().lanes() : 1;
    }

    /** The doubles in a vector of the loops for a piece of work of this cost. */
    public int lanesFor(double cost) {
        return forCost(cost).loops().lanes();
    }

    public double tolerance() {
        return tolerance;
    }

    /** The same job with at least this tolerance. */
    public Job loosened(double least) {
        return new Job(mode, Math.max(tolerance, least), executor, threads, progress, usedVectors);
    }

    /** How many threads a {@link #forEach} from here could use. No result may depend on it. */
    public int threads() {
        return Batch.isInside() ? 1 : threads;
    }

    /** The same job on the calling thread alone. */
    public Job serial() {
        return new Job(mode, tolerance, executor, 1, progress, usedVectors);
    }

    /** The same job without progress reports, for the steps of a stage that reports its own. */
    public Job quiet() {
        return new Job(mode, tolerance, executor, threads, null, usedVectors);
    }

    /** Tells the listener, if this is the thread that the work was started on. */
    public void report(String stage, long done, long total) {
        if (progress != null && !Batch.isHelper()) {
            progress.update(stage, done, total);
        }
    }

    /**
     * Runs tasks 0 to {@code tasks} − 1 and waits for them. A call from inside a task runs serially.
     *
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted; its flag stays set
     */
    public void forEach(int tasks, IntConsumer task) {
        forEachWith(tasks, () -> task);
    }

    /** As {@link #forEach}, with one worker made for each thread, so that its tasks can share buffers. */
    public void forEachWith(int tasks, Supplier<? extends IntConsumer> workers) {
        new Batch(tasks, workers, null).run(executor, threads);
    }

    /** As {@link #forEachWith}, reporting the tasks done as the progress of a stage. */
    public void forEachWith(String stage, int tasks, Supplier<? extends IntConsumer> workers) {
        boolean silent = progress == null || tasks < 2 || Batch.isInside();
        new Batch(tasks, workers, silent ? null : done -> report(stage, done, tasks)).run(executor, threads);
    }

    /** Throws as {@link #forEach} does; for long stretches of work inside one task. */
    public static void checkInterrupt() {
        Batch.checkInterrupt();
    }
}
