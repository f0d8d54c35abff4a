package org.kernfill.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.Transposed;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.VectorSupport;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.PoolExecutor;
import org.kernfill.kernel.ProductKernel;

/**
 * Computes kernel sums and weight matrices, and gives the estimators their threads and back end.
 *
 * <p>W(q, j) is the product kernel between query q and donor j, times the donor's row weight. Every sum is within the
 * {@link #tolerance} of its own Σ|W·V|, and has the same bits for any number of threads. An engine is thread-safe. If the calling thread is
 * interrupted, work stops with a {@link java.util.concurrent.CancellationException} and the thread's flag stays set.
 */
public final class Engine implements AutoCloseable {
    private final ForkJoinPool pool;
    private final boolean ownsPool;
    private final int threads;
    private final Backend backend;
    private final boolean shortLived;
    private final double tolerance;
    private final @Nullable ProgressListener progress;

    private Engine(Builder builder) {
        tolerance = builder.tolerance;
        backend = builder.backend;
        shortLived = builder.shortLived;
        progress = builder.progress;
        if (backend == Backend.SIMD && VectorSupport.loops() == null) {
            throw new InvalidInputException("the simd back end cannot run: " + VectorSupport.obstacle());
        }
        ForkJoinPool given = builder.pool;
        int usual =
                given != null ? given.getParallelism() : Runtime.getRuntime().availableProcessors();
        threads = builder.threads > 0 ? builder.threads : usual;
        ownsPool = given == null && builder.threads > 1;
        if (given != null) {
            pool = given;
        } else {
            pool = ownsPool ? new ForkJoinPool(threads - 1) : ForkJoinPool.commonPool();
        }
    }

    /** An engine with all processors, on the common pool, and {@link Backend#AUTO}. It needs no closing. */
    public static Engine standard() {
        return builder().build();
    }

    /** Starts from the settings of {@link #standard}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Why this JVM cannot run {@link Backend#SIMD}, with the remedy; empty if it can. */
    public static Optional<String> whyNotSimd() {
        return VectorSupport.loops() == null ? Optional.of(VectorSupport.obstacle()) : Optional.empty();
    }

    /** Σ_j W(q, j)·values[k][j] for each query q and column k. W itself never exists. */
    public KernelSums sums(ProductKernel kernel, Points queries, Points donors, double[]... values) {
        Rows queryRows = queries.checked("queries", kernel.kernels());
        Rows donorRows = donors.checked("donors", kernel.kernels());
        return sums(Pairs.between(kernel.kernels(), queryRows, donorRows), kernel, values);
    }

    /**
     * Makes donors ready for queries that come a few at a time. That costs about as much as one {@link #sums} at all the
     * donors; each query then takes microseconds. The arrays are copied.
     */
    public PreparedDonors prepare(ProductKernel kernel, Points donors, double[]... values) {
        Rows donorRows = donors.checked("donors", kernel.kernels());
        double[][] copies = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        checkValues(copies, donors.rows());
        return new PreparedDonors(job(), kernel, donorRows, copies);
    }

    /** As {@link #sums} with the rows as their own queries, each leaving itself out. */
    public KernelSums leaveOneOutSums(ProductKernel kernel, Points rows, double[]... values) {
        return sums(Pairs.leaveOneOut(kernel.kernels(), rows.checked("rows", kernel.kernels())), kernel, values);
    }

    /** Σ_q W(q, j)·values[k][q] for each donor j; the queries' row weights multiply their values. */
    public KernelSums transposedSums(ProductKernel kernel, Points queries, Points donors, double[]... values) {
        Rows queryRows = queries.checked("queries", kernel.kernels());
        Rows donorRows = donors.checked("donors", kernel.kernels());
        checkValues(values, queries.rows());
        Job job = job();
        return new KernelSums(
                Transposed.collect(job, kernel, queryRows, donorRows, values), values.length, backend(job));
    }

    /**
     * Writes W(q, j) to {@code block[q * donors.rows() + j]}, the layout of EJML's {@code DMatrixRMaj.wrap}. These weights
     * are not scaled, so far from the donors they underflow to 0.
     */
    public void weights(ProductKernel kernel, Points queries, Points donors, double[] block) {
        Rows queryRows = queries.checked("queries", kernel.kernels());
        Rows donorRows = donors.checked("donors", kernel.kernels());
        int width = donors.rows();
        if (block.length < (long) queries.rows() * width) {
            throw new InvalidInputException("block has length " + block.length + "; expected at least " + queries.rows()
                    + " queries × " + width + " donors");
        }
        WeightRows.of(job(), kernel, queryRows, donorRows).write(block, width);
    }

    /** The most threads that one computation uses, the caller's included. */
    public int threads() {
        return threads;
    }

    /** Runs tasks on the engine's other threads. It rejects them once the pool behind it is shut down. */
    public Executor executor() {
        return new PoolExecutor(pool);
    }

    /** The back end that was asked for. */
    public Backend backend() {
        return backend;
    }

    /** Whether the program has said that it ends after one job. */
    public boolean isShortLived() {
        return shortLived;
    }

    /** The doubles in a vector of the back end that large jobs get; 1 if that is scalar. */
    public int lanes() {
        Loops loops = backend == Backend.SCALAR ? null : VectorSupport.loops();
        return loops == null ? 1 : loops.lanes();
    }

    /** The error allowed in each sum, as a share of the query's own Σ|W·V|. */
    public double tolerance() {
        return tolerance;
    }

    /** The listener, if there is one. */
    public Optional<ProgressListener> progress() {
        return Optional.ofNullable(progress);
    }

    /** Ends the threads that this engine started. It and its fits still work afterwards, on the calling thread. */
    @Override
    public void close() {
        if (ownsPool) {
            pool.shutdown();
        }
    }

    private KernelSums sums(Pairs pairs, ProductKernel kernel, double[][] values) {
        checkValues(values, pairs.donors().size());
        Job job = job();
        return new KernelSums(
                SumPlan.of(pairs, values).collect(job, Bandwidths.of(kernel.bandwidths())),
                values.length,
                backend(job));
    }

    private static void checkValues(double[][] values, int rows) {
        for (int k = 0; k < values.length; k++) {
            Points.checkFinite("value column " + (k + 1), values[k], rows);
        }
    }

    private Job job() {
        ProgressListener listener = progress;
        return new Job(
                        Job.Mode.of(backend.name(), shortLived),
                        executor(),
                        threads,
                        listener == null ? null : listener::onProgress)
                .loosened(tolerance);
    }

    private static Backend backend(Job job) {
        return job.lanes() > 1 ? Backend.SIMD : Backend.SCALAR;
    }

    /** Collects an engine's settings. */
    public static final class Builder {
        private int threads;
        private @Nullable ForkJoinPool pool;
        private Backend backend = Backend.AUTO;
        private boolean shortLived;
        private double tolerance = Job.EXACT;
        private @Nullable ProgressListener progress;

        private Builder() {}

        /** The most threads that one computation uses, the caller's included. Without a pool, the engine starts its own. */
        public Builder threads(int count) {
            if (count < 1 || count > 32_767) {
                throw new InvalidInputException("threads is " + count + "; expected 1 to 32767");
            }
            threads = count;
            return this;
        }

        /** Takes threads from this pool, by default up to its parallelism. The engine never shuts it down. */
        public Builder pool(ForkJoinPool callers) {
            pool = required("pool", callers);
            return this;
        }

        /** Chooses the inner loops; the default is {@link Backend#AUTO}. */
        public Builder backend(Backend choice) {
            backend = required("backend", choice);
            return this;
        }

        /**
         * Says whether the program ends after one job, as a command does; by default it does not. If so,
         * {@link Backend#AUTO} takes vectors only for work that repays the time to compile them.
         */
        public Builder shortLived(boolean endsAfterOneJob) {
            shortLived = endsAfterOneJob;
            return this;
        }

        /**
         * Sets the error allowed in each sum, as a share of the query's own Σ|W·V|: from 1e-10, the default, to 1e-3. A
         * larger one speeds up large jobs in several terms.
         */
        public Builder tolerance(double share) {
            if (!(share >= Job.EXACT && share <= 1e-3)) {
                throw new InvalidInputException("tolerance is " + share + "; expected a number from 1e-10 to 1e-3");
            }
            tolerance = share;
            return this;
        }

        /** Reports the progress of long computations. */
        public Builder progress(ProgressListener listener) {
            progress = required("listener", listener);
            return this;
        }

        /** Creates the engine; refuses {@link Backend#SIMD} where that cannot run. */
        public Engine build() {
            return new Engine(this);
        }

        private static <T> T required(String name, @Nullable T value) {
            if (value == null) {
                throw new InvalidInputException(name + " is null; expected a value");
            }
            return value;
        }
    }
}
