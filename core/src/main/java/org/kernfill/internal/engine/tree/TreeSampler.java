package org.kernfill.internal.engine.tree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.KdTree;
import org.kernfill.internal.engine.rows.OrderedDonors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;

/**
 * Draws donors exactly in proportion to their weights, without visiting them all. Some nodes of the donors' tree cover
 * all donors, each with a bound on its weights. A donor is drawn by those bounds, and accepted with the ratio of its
 * weight to its bound. A node whose donor is refused is divided, so the bounds soon fit where the weight is.
 */
public final class TreeSampler {
    /** Marks a query whose window is empty. */
    public static final int NO_DONOR = -1;

    /** The random numbers of one query in one copy. */
    public interface Streams {
        RandomStream of(int copy, int query);
    }

    private static final int QUERIES_PER_TASK = 256;

    /** A query that has been refused this often has weights so diffuse that a scan is quicker. */
    private static final int MOST_REFUSALS = 150;

    private final Job job;
    private final Pairs pairs;
    private final Bandwidths bandwidths;
    private final OrderedDonors donors;
    private final KdTree tree;

    /** By copy and position: each donor's row weight times its factor; and the totals of those, by node and copy. */
    private final double[][] masses;

    private final double[] totals;

    /** The kernels must be of order 2. The factors are by copy and donor. */
    public TreeSampler(Job job, Pairs pairs, Bandwidths bandwidths, double[][] factors) {
        this.job = job;
        this.pairs = pairs;
        this.bandwidths = bandwidths;
        donors = pairs.prepared.in(job, TreeOrder.of(pairs.kernels(), bandwidths));
        tree = donors.tree();
        masses = Arrays.stream(factors)
                .map(own -> Columns.product(Columns.gather(own, donors.rows), donors.weights))
                .toArray(double[][]::new);
        totals = tree.absoluteTotals(masses);
    }

    /** Writes the donors by copy and query, unless a window is empty; returns the queries that it gave up on. */
    public int[] draw(Streams streams, int[][] drawn) {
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
        return Columns.where(gaveUp.length, query -> gaveUp[query]);
    }

    /** The nodes that cover one query's donors. A leaf that has been refused holds its donors' exact weights. */
    private final class Cover extends TreeWalk {
        private final double[] point = new double[pairs.kernels().size()];
        private final BoxBounds bounds = new BoxBounds(pairs, tree, bandwidths, point, point);
        private final SingleWeights weights = new SingleWeights(pairs.kernels(), bandwidths, pairs.queries());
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

        private int query;
        private int copy;

        Cover() {
            super(Order.AS_STORED);
        }

        void begin(int next) {
            query = next;
            copy = 0;
            Arrays.setAll(point, term -> pairs.queries().column(term)[query]);
            bounds.begin(bandwidths, query);
            size = 0;
            refusals = 0;
            reference = Double.POSITIVE_INFINITY;
            visit(tree, 0, score(0));
        }

        boolean isWorthTrying() {
            return size > 0 && refusals < MOST_REFUSALS;
        }

        /** A natural log. */
        @Override
        protected double score(int node) {
            double profile = bounds.largestProfile(node);
            return bounds.largestLog(node) / Exp2.PER_NAT + (profile == 1 ? 0 : Math.log(profile));
        }

        /** A node joins the cover whole, and is divided only when one of its donors has been refused. */
        @Override
        protected boolean settle(int node, double logBound) {
            add(node, logBound, null);
            return true;
        }

        private double logWeight(int position) {
            return weights.logRelative(query, pairs.donors(), donors.rows[position]);
        }

        private void add(int node, double logBound, double @Nullable [] exactWeights) {
            if (!KernelShape.isNone(logBound)) {
                nodes[size] = node;
                logBounds[size] = logBound;
                heights[size] = Math.exp(logBound - reference);
                exact[size] = exactWeights;
                shares[size] = share(size++);
            }
        }

        /** A node's total mass, less what its exact weights take from that. */
        private double share(int i) {
            double[] inLeaf = exact[i];
            return inLeaf == null ? totals[nodes[i] * masses.length + copy] : accumulate(nodes[i], inLeaf);
        }

        /** Leaves the running totals of a leaf's donors in {@link #running}. */
        private double accumulate(int leaf, double @Nullable [] inLeaf) {
            double total = 0;
            for (int j = 0; j < tree.count(leaf); j++) {
                total += masses[copy][tree.start(leaf) + j] * (inLeaf == null ? 1 : inLeaf[j]);
                running[j] = total;
            }
            return total;
        }

        int draw(int nextCopy, RandomStream random) {
            copy = nextCopy;
            for (int i = 0; i < size; i++) {
                shares[i] = share(i);
            }
            while (isWorthTrying()) {
                int i = pickNode(random);
                int leaf = nodes[i];
                while (tree.second(leaf) != 0) {
                    boolean first = random.nextDouble() * totals[leaf * masses.length + copy]
                            < totals[(leaf + 1) * masses.length + copy];
                    leaf = first ? leaf + 1 : tree.second(leaf);
                }
                accumulate(leaf, exact[i]);
                int position = tree.start(leaf) + random.pick(running, 0, tree.count(leaf));
                if (exact[i] != null || random.nextDouble() < Math.exp(logWeight(position) - logBounds[i])) {
                    return donors.rows[position];
                }
                divide(i);
            }
            return NO_DONOR;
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

        private void divide(int i) {
            int node = nodes[i];
            refusals++;
            size--;
            nodes[i] = nodes[size];
            logBounds[i] = logBounds[size];
            heights[i] = heights[size];
            exact[i] = exact[size];
            shares[i] = shares[size];
            if (tree.second(node) != 0) {
                visitChildren(tree, node);
                return;
            }
            double[] inLeaf = IntStream.range(tree.start(node), tree.end(node))
                    .mapToDouble(this::logWeight)
                    .toArray();
            double largest = Arrays.stream(inLeaf).max().orElseThrow();
            Arrays.setAll(inLeaf, j -> Exp2.of((inLeaf[j] - largest) * Exp2.PER_NAT));
            add(node, largest, inLeaf);
        }
    }
}
