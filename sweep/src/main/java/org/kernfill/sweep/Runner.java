package org.kernfill.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.kernfill.engine.Engine;

/**
 * Runs replications in batches on worker threads, and hands each scenario's batches back in order on the calling thread.
 * The clock sizes the batches; that cannot touch the results, whose sums are exact.
 */
final class Runner implements AutoCloseable {
    private static final double BATCH_NANOS = 20e6;
    private static final int LARGEST_BATCH = 1024;
    private static final int FEWEST_BATCHES = 64;
    private static final int BATCHES_AHEAD_PER_THREAD = 8;

    private final ExecutorService workers;
    private final int batchesAhead;
    private final Engine engine;

    /** One scenario's way through the run. Workers touch only its cell and its idle tallies. */
    static final class Lane {
        final Cell cell;
        private final Queue<Tally> idleTallies = new ConcurrentLinkedQueue<>();
        private int next;
        private int batchSize = 1;

        /** Starts after the replications that a checkpoint holds. */
        Lane(Cell cell, int done) {
            this.cell = cell;
            this.next = done;
        }

        int remaining() {
            return cell.size() - next;
        }

        void add(List<Outcome> outcomes) {
            Tally idle = idleTallies.poll();
            Tally tally = idle == null ? new Tally(cell.scenario()) : idle;
            outcomes.forEach(outcome -> tally.add(cell.scenario(), outcome));
            idleTallies.add(tally);
        }

        Tally total() {
            Tally total = new Tally(cell.scenario());
            idleTallies.forEach(total::merge);
            return total;
        }
    }

    private record Batch(Lane lane, List<Outcome> outcomes, long nanos) {}

    Runner(int threads, Engine engine) {
        this.engine = engine;
        this.batchesAhead = threads * BATCHES_AHEAD_PER_THREAD;
        this.workers = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "kernfill-sweep");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Advances the lanes together, so that the share done tells the time left even if their costs differ. */
    void run(List<Lane> lanes, BiConsumer<Cell, List<Outcome>> finished) {
        Queue<Lane> waiting =
                new PriorityQueue<>(Comparator.comparingDouble(lane -> (double) lane.next / lane.cell.size()));
        lanes.stream().filter(lane -> lane.remaining() > 0).forEach(waiting::add);
        Deque<Future<Batch>> running = new ArrayDeque<>();
        while (!waiting.isEmpty() || !running.isEmpty()) {
            while (!waiting.isEmpty() && running.size() < batchesAhead) {
                Lane lane = waiting.remove();
                running.add(submit(lane));
                if (lane.remaining() > 0) {
                    waiting.add(lane);
                }
            }
            Batch batch = await(running.remove());
            resize(batch);
            finished.accept(batch.lane().cell, batch.outcomes());
        }
    }

    private Future<Batch> submit(Lane lane) {
        int from = lane.next;
        int to = from + Math.min(lane.batchSize, lane.remaining());
        lane.next = to;
        return workers.submit(() -> {
            long start = System.nanoTime();
            List<Outcome> outcomes = new ArrayList<>(to - from);
            for (int position = from; position < to; position++) {
                outcomes.add(lane.cell.run(position, engine));
            }
            lane.add(outcomes);
            return new Batch(lane, outcomes, System.nanoTime() - start);
        });
    }

    private static void resize(Batch batch) {
        Lane lane = batch.lane();
        int size = batch.outcomes().size();
        double fitting = Math.min(4.0 * size, BATCH_NANOS * size / Math.max(batch.nanos(), 1));
        int largest = Math.min(LARGEST_BATCH, lane.cell.size() / FEWEST_BATCHES);
        lane.batchSize = Math.max(1, Math.min(largest, (int) fitting));
    }

    private static Batch await(Future<Batch> batch) {
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return batch.get();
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
