package org.kernfill.internal.engine;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.function.Supplier;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;

/**
 * Gaussian kernel sums in which no window is thin. A query's weights are K = exp(−γ(D − min D)), where D adds
 * (Δx/h)²/2 for each continuous term and 2/h² for each factor whose levels differ, and γ is the first of 1, ½, ¼, …
 * that gives ΣK a least mass. Every pair is visited, as a matrix product that suits many columns. Thread-safe.
 */
public final class WidenedSums {
    /** Queries whose weights meet the columns together. */
    private static final int BLOCK = 16;

    /** A log weight that stays below every other, however often it is halved. */
    private static final double NO_WEIGHT = -1e300;

    /** Enough for any distance between doubles that are not near overflow; it ends the loop if the donors are few. */
    private static final int MOST_HALVINGS = 200;

    /** Takes the queries in any order, on a worker thread. */
    public interface Visitor {
        /**
         * Takes one query.
         *
         * @param sums Σ w·K·V for each column; the array may be longer
         * @param donorAt the donor at a quantile of w·K, in the donors' order; valid during this call only
         */
        void accept(int query, double[] sums, DoubleToIntFunction donorAt);
    }

    private final int size;
    private final int padded;
    private final double[][] terms;
    private final boolean[] isFactor;
    private final double[] rowWeights;
    private final double leastMass;
    private final int columns;
    private final Products products;

    /** The donors' weights must be positive. A factor's levels are whole numbers. */
    public WidenedSums(Rows donors, boolean[] isFactor, double leastMass, double[][] values) {
        this.isFactor = isFactor;
        this.leastMass = leastMass;
        size = donors.size();
        padded = Loops.padded(size);
        terms = new double[donors.termCount()][];
        Arrays.setAll(terms, term -> Arrays.copyOf(donors.column(term), padded));
        rowWeights = donors.weights();
        columns = values.length;
        double[][] weighted = new double[columns][];
        Arrays.setAll(weighted, column -> Columns.product(values[column], rowWeights));
        products = new Products(weighted);
    }

    /**
     * Shows the sums of every query to a visitor, of which each thread has its own.
     *
     * @param excluded the donor that each query leaves out, or −1
     * @param bandwidths by term; an infinite one leaves its term out
     */
    public void run(Job job, Rows queries, int[] excluded, double[] bandwidths, Supplier<Visitor> visitors) {
        double cost = (double) queries.size() * size * (1 + 0.05 * columns);
        Job chosen = job.forCost(cost);
        Tasks tasks = Tasks.byCost(queries.size(), cost);
        chosen.forEachWith(tasks.count(), () -> {
            Worker worker = new Worker(chosen, queries, excluded, bandwidths, visitors.get());
            return task -> {
                for (int first = tasks.start(task); first < tasks.end(task); first += BLOCK) {
                    worker.visitBlock(first, Math.min(BLOCK, tasks.end(task) - first));
                }
            };
        });
    }

    /** One thread's buffers. */
    private final class Worker {
        private final Job job;
        private final Loops loops;
        private final Rows queries;
        private final int[] excluded;
        private final double[] bandwidths;
        private final Visitor visitor;
        private final double[][] weights = new double[BLOCK][padded];
        private final double[] logs = new double[padded];
        private final double[] ones = Columns.ones(padded);
        private final double[] running = new double[size];
        private final double[] partials = Partials.create(1);
        private final double[][] column = new double[1][];
        private final double[][] offsets = new double[1][padded];
        private final double[] frame = new double[2];

        /** The query whose running totals are held. */
        private int accumulated = -1;

        Worker(Job job, Rows queries, int[] excluded, double[] bandwidths, Visitor visitor) {
            this.job = job;
            this.queries = queries;
            this.excluded = excluded;
            this.bandwidths = bandwidths;
            this.visitor = visitor;
            loops = job.loops();
        }

        void visitBlock(int first, int count) {
            for (int i = 0; i < count; i++) {
                fillLogs(first + i);
                widen(weights[i]);
            }
            double[][] sums = products.of(job, Arrays.copyOf(weights, count), 0, size);
            for (int i = 0; i < count; i++) {
                int query = first + i;
                double[] row = weights[i];
                visitor.accept(query, sums[i], share -> donorAt(query, row, share));
            }
        }

        private void fillLogs(int query) {
            Arrays.fill(logs, 0);
            for (int term = 0; term < terms.length; term++) {
                double precision = Exp2.PER_NAT / (bandwidths[term] * bandwidths[term]);
                double x = queries.column(term)[query];
                if (precision > 0 && isFactor[term]) {
                    loops.addDistances(logs, logs, padded, 0, terms[term], x, 1, -2 * precision);
                } else if (precision > 0) {
                    column[0] = terms[term];
                    frame[0] = x;
                    frame[1] = Math.sqrt(precision / 2);
                    loops.pack(logs, logs, padded, 0, column, frame, offsets);
                }
            }
            Arrays.fill(logs, size, padded, NO_WEIGHT);
            if (excluded[query] >= 0) {
                logs[excluded[query]] = NO_WEIGHT;
            }
        }

        private void widen(double[] row) {
            double largest = NO_WEIGHT;
            for (double log : logs) {
                if (log > largest) {
                    largest = log;
                }
            }
            double mass = 0;
            for (int halvings = 0; mass < leastMass && halvings < MOST_HALVINGS; halvings++) {
                loops.offsets(row, padded, 0, logs, largest, Math.scalb(1.0, -halvings));
                loops.exp2(row, row, padded);
                loops.dot(row, padded, 0, ones, partials, 0);
                mass = Partials.take(partials, 0);
            }
        }

        private int donorAt(int query, double[] row, double share) {
            if (accumulated != query) {
                double total = 0;
                for (int donor = 0; donor < size; donor++) {
                    total += row[donor] * rowWeights[donor];
                    running[donor] = total;
                }
                accumulated = query;
            }
            return Bisection.firstAbove(running, 0, size - 1, share * running[size - 1]);
        }
    }
}
