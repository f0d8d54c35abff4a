package org.kernfill.internal.sums;

import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.ScalarLoops;
import org.kernfill.internal.loop.VectorSupport;

/** What one piece of work runs on: its loops, its threads and its listener. Immutable. */
public final class Job {
    /** Hears how far a stage of the work has come. */
    public interface Progress {
        void update(String stage, long done, long total);
    }

    private final Loops loops;
    private final Executor executor;
    private final int threads;
    private final @Nullable Progress progress;
    private final @Nullable Path forced;

    /** With {@code vectors}, the job takes the vector loops if this JVM can run them. */
    public Job(boolean vectors, Executor executor, int threads, @Nullable Progress progress) {
        this(vectors ? VectorSupport.fastest() : ScalarLoops.INSTANCE, executor, threads, progress, null);
    }

    private Job(Loops loops, Executor executor, int threads, @Nullable Progress progress, @Nullable Path forced) {
        this.loops = loops;
        this.executor = executor;
        this.threads = threads;
        this.progress = progress;
        this.forced = forced;
    }

    /** Whether work of this many pairs would end before vector code, which starts out very slow, is compiled. */
    public static boolean isSmall(double pairs) {
        return pairs < 4e6;
    }

    public Loops loops() {
        return loops;
    }

    public boolean isSimd() {
        return loops.lanes() > 1;
    }

    public int lanes() {
        return loops.lanes();
    }

    /** The same job on the calling thread alone. */
    public Job serial() {
        return new Job(loops, executor, 1, progress, forced);
    }

    /** The same job without progress reports, for the steps of a stage that reports its own. */
    public Job quiet() {
        return new Job(loops, executor, threads, null, forced);
    }

    /** The same job taking this path wherever the path can serve; null leaves the choice to the planner. */
    public Job forcing(@Nullable Path path) {
        return new Job(loops, executor, threads, progress, path);
    }

    @Nullable
    Path forced() {
        return forced;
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
    public void checkInterrupt() {
        Batch.checkInterrupt();
    }
}
