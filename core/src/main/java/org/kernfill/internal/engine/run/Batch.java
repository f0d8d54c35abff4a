package org.kernfill.internal.engine.run;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One fork and join. The caller and its helpers draw tasks from a counter, and the caller waits only for helpers that
 * have begun, so a busy or closed pool slows the work but cannot block it. Nor can it hoard memory: a helper that is
 * still queued when the batch ends no longer leads to it, and none is queued behind a backlog.
 */
final class Batch {
    private static final ThreadLocal<@Nullable Batch> CURRENT = new ThreadLocal<>();
    /** A helper is usually within one short task of its end, which is sooner than a parked thread wakes. */
    private static final int SPINS = 4000;

    private final int tasks;
    private final Supplier<? extends IntConsumer> workers;
    private final @Nullable IntConsumer progress;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger helping = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Batch(int tasks, Supplier<? extends IntConsumer> workers, @Nullable IntConsumer progress) {
        this.tasks = tasks;
        this.workers = workers;
        this.progress = progress;
    }

    static boolean isInside() {
        return CURRENT.get() != null;
    }

    static boolean isHelper() {
        Batch batch = CURRENT.get();
        return batch != null && !batch.caller.equals(Thread.currentThread());
    }

    static void checkInterrupt() {
        Batch batch = CURRENT.get();
        boolean stopped = batch == null
                ? Thread.currentThread().isInterrupted()
                : batch.caller.isInterrupted() || batch.failure.get() != null;
        if (stopped) {
            throw new CancellationException("the computation was interrupted");
        }
    }

    void run(Executor executor, int threads) {
        if (threads == 1 || tasks <= 1 || isInside()) {
            drain();
        } else {
            AtomicReference<@Nullable Batch> open = new AtomicReference<>(this);
            try {
                fork(executor, Math.min(threads, tasks) - 1, open);
                share();
            } finally {
                open.set(null);
            }
            join();
        }
        if (progress != null) {
            progress.accept(tasks);
        }
    }

    /** It is static so that a helper can reach the batch only while that is open. */
    private static void fork(Executor executor, int helpers, AtomicReference<@Nullable Batch> open) {
        if (executor instanceof PoolExecutor pool && pool.isBacklogged()) {
            return;
        }
        try {
            for (int helper = 0; helper < helpers; helper++) {
                executor.execute(() -> {
                    Batch batch = open.get();
                    if (batch != null) {
                        batch.help();
                    }
                });
            }
        } catch (RejectedExecutionException closed) {
            // The caller takes the tasks that no helper does, with the same result.
        }
    }

    private void help() {
        helping.incrementAndGet();
        share();
        if (helping.decrementAndGet() == 0) {
            LockSupport.unpark(caller);
        }
    }

    private void share() {
        CURRENT.set(this);
        try {
            drain();
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
            next.set(tasks);
        } finally {
            CURRENT.remove();
        }
    }

    private void drain() {
        IntConsumer worker = null;
        for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
            checkInterrupt();
            if (progress != null) {
                progress.accept(task);
            }
            if (worker == null) {
                worker = workers.get();
            }
            worker.accept(task);
        }
    }

    private void join() {
        for (int spins = 0; helping.get() > 0; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
            }
        }
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }
}
