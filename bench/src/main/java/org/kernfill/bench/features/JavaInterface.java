package org.kernfill.bench.features;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The library in this JVM, warm, on a table that is already in memory. A job gets the least time of its runs. */
final class JavaInterface implements Interface {
    private static final double WARM_UP_SECONDS = 3;

    /** A job is repeated until it has run this long. */
    private static final double ENOUGH_SECONDS = 0.5;

    /** A first run this short may be mostly compiling, so there is always a second. */
    private static final double COLD_SECONDS = 2;

    @Override
    public String name() {
        return "Java";
    }

    /** Only the command line draws. */
    @Override
    public boolean offers(Feature feature) {
        return !feature.options().containsKey("plot");
    }

    @Override
    public void prepare(Subject subject) throws InterruptedException {
        long start = System.nanoTime();
        while (Time.since(start).seconds() < WARM_UP_SECONDS) {
            time(Feature.PLAIN, subject, WARM_UP_SECONDS);
        }
    }

    @Override
    public Time time(Feature feature, Subject subject, double limitSeconds) throws InterruptedException {
        Time best = Time.stoppedAt(Double.POSITIVE_INFINITY);
        double total = 0;
        for (int runs = 0; total < (runs < 2 ? COLD_SECONDS : ENOUGH_SECONDS); runs++) {
            Time time = once(() -> JavaCalls.run(feature, subject), limitSeconds);
            if (!time.isFinished()) {
                return time;
            }
            total += time.seconds();
            best = time.seconds() < best.seconds() ? time : best;
        }
        return best;
    }

    /** Stops a job by interrupting it, and waits for its end so that it cannot slow the next. */
    static Time once(Callable<?> job, double limitSeconds) throws InterruptedException {
        FutureTask<Time> task = new FutureTask<>(() -> {
            long start = System.nanoTime();
            job.call();
            return Time.since(start);
        });
        Thread thread = new Thread(task);
        thread.start();
        try {
            return task.get((long) (limitSeconds * 1e9), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            return Time.stoppedAt(limitSeconds);
        } catch (ExecutionException failure) {
            return Time.failed(String.valueOf(failure.getCause()));
        } finally {
            thread.interrupt();
            thread.join();
        }
    }
}
