package org.kernfill.sweep.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.internal.checkpoint.Checkpoint;
import org.kernfill.sweep.internal.replication.Recording;
import org.kernfill.sweep.internal.replication.ScenarioShare;

/**
 * Runs replications in batches on worker threads, and hands each scenario's batches back in order on the calling thread.
 * Batch sizes follow the measured time, which cannot affect the results because their sums are exact.
 */
final class BatchRunner implements AutoCloseable {
    private static final double BATCH_NANOS = 20e6;
    private static final int LARGEST_BATCH = 1024;
    private static final int FEWEST_BATCHES = 64;
    private static final int BATCHES_AHEAD_PER_THREAD = 8;

    private final ExecutorService workers;
    private final int batchesAhead;
    private final Engine engine;

    private record Batch(ScenarioRun scenario, List<Recording> outcomes, long nanos) {}

    private record Retry(Recording stored, Future<Recording> again) {}

    BatchRunner(int threads, Engine engine) {
        this.engine = engine;
        this.batchesAhead = threads * BATCHES_AHEAD_PER_THREAD;
        this.workers = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "kernfill-sweep");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Advances the scenarios together, so that the share done tells the time left even if their costs differ. */
    void run(List<ScenarioRun> scenarios, BiConsumer<ScenarioRun, List<Recording>> finished) {
        Queue<ScenarioRun> waiting = new PriorityQueue<>(
                Comparator.comparingDouble(scenario -> (double) scenario.next / scenario.share.size()));
        scenarios.stream().filter(scenario -> scenario.remaining() > 0).forEach(waiting::add);
        Deque<Future<Batch>> running = new ArrayDeque<>();
        while (!waiting.isEmpty() || !running.isEmpty()) {
            while (!waiting.isEmpty() && running.size() < batchesAhead) {
                ScenarioRun scenario = waiting.remove();
                running.add(submit(scenario));
                if (scenario.remaining() > 0) {
                    waiting.add(scenario);
                }
            }
            Batch batch = await(running.remove());
            resize(batch);
            finished.accept(batch.scenario(), batch.outcomes());
        }
    }

    /**
     * Runs each stored failure again, one to a task since their cost is unknown. Hands over the stored
     * outcome and the new one, in order.
     */
    void retry(ScenarioShare share, Checkpoint checkpoint, BiConsumer<Recording, Recording> finished) {
        Deque<Retry> running = new ArrayDeque<>();
        Runnable finishOldest = () -> {
            Retry oldest = running.remove();
            finished.accept(oldest.stored(), await(oldest.again()));
        };
        checkpoint.read(share, batch -> {
            for (Recording outcome : batch) {
                if (outcome.failure().isPresent()) {
                    running.add(new Retry(outcome, workers.submit(() -> share.run(outcome.index(), engine))));
                }
                if (running.size() == batchesAhead) {
                    finishOldest.run();
                }
            }
        });
        while (!running.isEmpty()) {
            finishOldest.run();
        }
    }

    private Future<Batch> submit(ScenarioRun scenario) {
        int from = scenario.next;
        int to = from + Math.min(scenario.batchSize, scenario.remaining());
        scenario.next = to;
        return workers.submit(() -> {
            long start = System.nanoTime();
            List<Recording> outcomes = new ArrayList<>(to - from);
            for (int position = from; position < to; position++) {
                outcomes.add(scenario.share.run(scenario.share.index(position), engine));
            }
            scenario.add(outcomes);
            return new Batch(scenario, outcomes, System.nanoTime() - start);
        });
    }

    private static void resize(Batch batch) {
        ScenarioRun scenario = batch.scenario();
        int size = batch.outcomes().size();
        double fitting = Math.min(4.0 * size, BATCH_NANOS * size / Math.max(batch.nanos(), 1));
        int largest = Math.min(LARGEST_BATCH, scenario.share.size() / FEWEST_BATCHES);
        scenario.batchSize = Math.max(1, Math.min(largest, (int) fitting));
    }

    private static <T> T await(Future<T> task) {
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sweep was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }
}
