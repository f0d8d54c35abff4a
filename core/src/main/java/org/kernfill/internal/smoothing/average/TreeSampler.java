package org.kernfill.internal.smoothing.average;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Boxes;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;

/**
 * Draws donors exactly in proportion to their weights, without visiting them all. Some nodes of the donors' tree cover
 * all donors, each with a bound on its weights. A donor is drawn by those bounds, and accepted with the ratio of its
 * weight to its bound. A node whose donor is refused is divided, so the bounds soon fit where the weight is.
 */
final class TreeSampler {
    private static final int QUERIES_PER_TASK = 256;

    /** A query that has been refused this often has weights so diffuse that a scan is quicker. */
    private static final int MOST_REFUSALS = 150;

    private final Job job;
    private final Pairs pairs;
    private final Bandwidths bandwidths;
    private final OrderedDonors donors;
    private final Boxes boxes;

    /** By copy and position: each donor's row weight times its factor; and the totals of those, by node and copy. */
    private final double[][] masses;

    private final double[] totals;

    /** The kernels must be of order 2. The factors are by copy and donor. */
    TreeSampler(Job job, Pairs pairs, Bandwidths bandwidths, double[][] factors) {
        this.job = job;
        this.pairs = pairs;
        this.bandwidths = bandwidths;
        donors = pairs.prepared.in(job, TreeOrder.of(pairs.kernels(), bandwidths));
        boxes = donors.boxes();
        masses = Arrays.stream(factors)
                .map(own -> Columns.product(Columns.gather(own, donors.rows), donors.weights))
                .toArray(double[][]::new);
        totals = boxes.absoluteTotals(masses);
    }

    /** Writes the donors by copy and query, unless a window is empty; returns the queries that it gave up on. */
    int[] draw(DonorDraws.Streams streams, int[][] drawn) {
        boolean[] gaveUp = new boolean[pairs.queries().size()];
        Tasks tasks = new Tasks(gaveUp.length, QUERIES_PER_TASK);
        job.forEach(tasks.count(), task -> {
            Cover cover = new Cover();
            for (int query = tasks.start(task); query < tasks.end(task); query++) {
                cover.begin(query);
                for (int copy = 0; copy < masses.length && cover.isWorthTrying(); copy++) {
                    drawn[copy][query] = cover.draw(copy, streams.of(copy, query));
                }
                gaveUp[query] = cover.size > 0 && !cover.isWorthTrying();
            }
        });
        return IntStream.range(0, gaveUp.length).filter(query -> gaveUp[query]).toArray();
    }

    /** The nodes that cover one query's donors. A leaf that has been refused holds its donors' exact weights. */
    private final class Cover {
        private final KernelShape[] shapes = new KernelShape[pairs.kernels().size()];
        private final double[] modes = new double[shapes.length];
        private final int[] nodes = new int[MOST_REFUSALS + 2];
        private final double[] logBounds = new double[nodes.length];

        /** The bounds, divided by exp of {@link #reference}. */
        private final double[] heights = new double[nodes.length];

        /** For an exact leaf: its donors' weights over its bound. */
        private final double[] @Nullable [] exact = new double[nodes.length][];

        private final double[] shares = new double[nodes.length];
        private final double[] running = new double[Math.max(nodes.length, TreeOrder.LEAF)];
        private double reference;
        private int size;
        private int refusals;

        void begin(int query) {
            boolean possible = true;
            for (int term = 0; term < shapes.length; term++) {
                KernelFamily family = Terms.family(pairs.kernels().get(term));
                shapes[term] = family.at(bandwidths.at(term, query));
                possible &= shapes[term].setQuery(pairs.queries().column(term)[query]);
                modes[term] = family.isUnbounded(bandwidths.at(term, query)) ? 0 : shapes[term].mode();
            }
            size = 0;
            refusals = 0;
            reference = Double.POSITIVE_INFINITY;
            if (possible) {
                add(0, logBound(0), null, 0);
            }
        }

        boolean isWorthTrying() {
            return size > 0 && refusals < MOST_REFUSALS;
        }

        /** Every kernel of order 2 falls away from its mode. */
        private double logBound(int node) {
            double log = 0;
            for (int term = 0, at = boxes.at(node); term < shapes.length; term++, at += 2) {
                log += shapes[term].logRelative(
                        Math.max(boxes.ranges[at], Math.min(boxes.ranges[at + 1], modes[term])));
            }
            return log;
        }

        private double logWeight(int position) {
            double log = 0;
            for (int term = 0; term < shapes.length; term++) {
                log += shapes[term].logRelative(donors.column(term)[position]);
            }
            return log;
        }

        private void add(int node, double logBound, double @Nullable [] weights, int copy) {
            if (!KernelShape.isNone(logBound)) {
                nodes[size] = node;
                logBounds[size] = logBound;
                heights[size] = Math.exp(logBound - reference);
                exact[size] = weights;
                shares[size] = share(size++, copy);
            }
        }

        /** A node's total mass, less what its exact weights take from that. */
        private double share(int i, int copy) {
            double[] weights = exact[i];
            return weights == null ? totals[nodes[i] * masses.length + copy] : accumulate(nodes[i], weights, copy);
        }

        /** Leaves the running totals of a leaf's donors in {@link #running}. */
        private double accumulate(int leaf, double @Nullable [] weights, int copy) {
            double total = 0;
            for (int j = 0; j < boxes.end(leaf) - boxes.start(leaf); j++) {
                total += masses[copy][boxes.start(leaf) + j] * (weights == null ? 1 : weights[j]);
                running[j] = total;
            }
            return total;
        }

        int draw(int copy, RandomStream random) {
            for (int i = 0; i < size; i++) {
                shares[i] = share(i, copy);
            }
            while (isWorthTrying()) {
                int i = pickNode(random);
                int leaf = nodes[i];
                while (boxes.second(leaf) != 0) {
                    boolean first = random.nextDouble() * totals[leaf * masses.length + copy]
                            < totals[(leaf + 1) * masses.length + copy];
                    leaf = first ? leaf + 1 : boxes.second(leaf);
                }
                accumulate(leaf, exact[i], copy);
                int position = boxes.start(leaf) + random.pick(running, 0, boxes.end(leaf) - boxes.start(leaf));
                if (exact[i] != null || random.nextDouble() < Math.exp(logWeight(position) - logBounds[i])) {
                    return donors.rows[position];
                }
                divide(i, copy);
            }
            return DonorDraws.NO_DONOR;
        }

        private int pickNode(RandomStream random) {
            double highest = KernelShape.NONE;
            for (int i = 0; i < size; i++) {
                highest = logBounds[i] > highest ? logBounds[i] : highest;
            }
            // Bounds only fall, so they are put on a new scale before they can underflow.
            if (highest < reference - 100) {
                reference = highest;
                Arrays.setAll(heights, i -> i < size ? Math.exp(logBounds[i] - reference) : 0);
            }
            double total = 0;
            for (int i = 0; i < size; i++) {
                total += heights[i] * shares[i];
                running[i] = total;
            }
            return random.pick(running, 0, size);
        }

        private void divide(int i, int copy) {
            int node = nodes[i];
            refusals++;
            size--;
            nodes[i] = nodes[size];
            logBounds[i] = logBounds[size];
            heights[i] = heights[size];
            exact[i] = exact[size];
            shares[i] = shares[size];
            if (boxes.second(node) != 0) {
                add(node + 1, logBound(node + 1), null, copy);
                add(boxes.second(node), logBound(boxes.second(node)), null, copy);
                return;
            }
            double[] weights = IntStream.range(boxes.start(node), boxes.end(node))
                    .mapToDouble(this::logWeight)
                    .toArray();
            double largest = Arrays.stream(weights).max().orElseThrow();
            Arrays.setAll(weights, j -> Exp2.of((weights[j] - largest) * Exp2.PER_NAT));
            add(node, largest, weights, copy);
        }
    }
}
