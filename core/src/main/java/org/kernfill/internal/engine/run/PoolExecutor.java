package org.kernfill.internal.engine.run;

import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;

/** Runs tasks on a pool without handing out the pool, which a caller could shut down. */
public final class PoolExecutor implements Executor {
    /** Beyond this many waiting tasks for each thread, one more would start long after its batch has ended. */
    private static final int BACKLOG_PER_THREAD = 32;

    private final ForkJoinPool pool;

    public PoolExecutor(ForkJoinPool pool) {
        this.pool = pool;
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    boolean isBacklogged() {
        return pool.getQueuedSubmissionCount() + pool.getQueuedTaskCount()
                > (long) BACKLOG_PER_THREAD * pool.getParallelism();
    }
}
