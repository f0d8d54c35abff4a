package org.kernfill.internal.engine.point;

import java.util.Arrays;
import java.util.stream.Stream;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Exp2;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.MomentLayout;

/**
 * One query's sums through a {@link DonorTree}, nearest nodes first. It keeps a lower bound on each Σ|W·V| and the error
 * made so far. A node is left out, or replaced by its proxies, only if that spends a small part of the error that is
 * still allowed in every sum. Logs here are to base 2. For one thread.
 */
final class TreeWalk {
    /** The part of the remaining allowance that one node may spend. */
    private static final double SHARE = 1.0 / 16;

    /** The rest of the tolerance is for the rounding of exact sums. */
    static final double SPENDABLE = 0.9;

    private final DonorTree tree;
    private final MomentLayout moments;
    private final PointKernel[] kernels;
    private final Loops loops;
    private final double tolerance;
    private final ProxySums proxies;
    private final boolean hasFactors;

    /** By output, all divided by 2 to the power {@link #scale}. */
    private final double[] sums;

    private final double[] lowerBounds;
    private final double[] errors;

    private final double[] logs = new double[DonorTree.TILE];
    private final double[] factors = new double[DonorTree.TILE];
    private final double[][] coordinates;
    private final DonorSums donorSums;
    private final double[] farthest;
    private final double[] reach;

    private double scale;
    private int donorsVisited;

    TreeWalk(Job job, DonorTree tree, PointKernel[] kernels, double[] sums) {
        this.tree = tree;
        this.kernels = kernels;
        this.sums = sums;
        moments = tree.moments;
        loops = job.loops();
        tolerance = SPENDABLE * job.tolerance();
        proxies = new ProxySums(loops, tree, kernels);
        hasFactors = Stream.of(kernels).anyMatch(PointKernel::hasFactor);
        lowerBounds = new double[sums.length];
        errors = new double[sums.length];
        farthest = new double[moments.continuous.length];
        reach = new double[moments.monomials.count(moments.highestDegree)];
        coordinates =
                Arrays.stream(moments.continuous).mapToObj(tree.ordered::column).toArray(double[][]::new);
        donorSums = new DonorSums(loops, moments, kernels, DonorTree.TILE);
    }

    /** Writes the sums for the query that the kernels are set to, and returns the natural log of their scale. */
    double run() {
        Arrays.fill(sums, 0);
        Arrays.fill(lowerBounds, 0);
        Arrays.fill(errors, 0);
        scale = Double.NEGATIVE_INFINITY;
        donorsVisited = 0;
        visit(0, largestLog(0));
        return Double.isInfinite(scale) ? 0 : scale / Exp2.PER_NAT;
    }

    int donorsVisited() {
        return donorsVisited;
    }

    private void visit(int node, double top) {
        if (KernelShape.isNone(top) || leaveOut(node, top)) {
            return;
        }
        if (tree.count(node) <= DonorTree.TILE) {
            addDonors(node, top);
        } else if (!(tree.hasProxies(node) && proxies.load(node) && addProxies(top))) {
            int second = tree.boxes.second(node);
            double firstTop = largestLog(node + 1);
            double secondTop = largestLog(second);
            boolean inOrder = firstTop >= secondTop;
            visit(inOrder ? node + 1 : second, inOrder ? firstTop : secondTop);
            visit(inOrder ? second : node + 1, inOrder ? secondTop : firstTop);
        }
    }

    private double largestLog(int node) {
        double log = 0;
        for (int term = 0; term < kernels.length; term++) {
            log += kernels[term].largestLog(tree.low(node, term), tree.high(node, term));
        }
        return log;
    }

    private boolean leaveOut(int node, double top) {
        if (!(top < scale)) {
            return false;
        }
        double weight = Exp2.of(top - scale);
        for (int c = 0; c < farthest.length; c++) {
            int term = moments.continuous[c];
            weight *= kernels[term].largestFactor(tree.low(node, term), tree.high(node, term));
            farthest[c] = kernels[term].farthest(tree.low(node, term), tree.high(node, term)) / moments.units[term];
        }
        moments.monomials.evaluate(farthest, reach, reach.length);
        for (int k = 0; k < moments.columns(); k++) {
            double bound = weight * tree.totals[node * moments.columns() + k];
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++) {
                if (!isAllowed(k, m, bound * reach[m], 0)) {
                    return false;
                }
            }
        }
        for (int k = 0; k < moments.columns(); k++) {
            double bound = weight * tree.totals[node * moments.columns() + k];
            for (int m = 0, output = moments.offsets[k]; m < moments.monomials.count(moments.degrees[k]); m++) {
                errors[output + m] += bound * reach[m];
            }
        }
        return true;
    }

    /** Whether a sum can bear an error, once its lower bound has gained {@code weight} times that of the proxies. */
    private boolean isAllowed(int column, int monomial, double error, double weight) {
        int output = moments.offsets[column] + monomial;
        double size = lowerBound(output, weight);
        if (moments.spreads[column] > 0) {
            size = Math.max(size, moments.spreads[column] * lowerBound(monomial, weight));
        }
        return error <= SHARE * (tolerance * size - errors[output]);
    }

    private double lowerBound(int output, double weight) {
        return lowerBounds[output] + (weight == 0 ? 0 : weight * proxies.lowerBounds[output]);
    }

    private boolean addProxies(double top) {
        raiseScale(top);
        double weight = top == scale ? 1 : Math.exp((top - scale) / Exp2.PER_NAT);
        for (int k = 0; k < moments.columns(); k++) {
            for (int m = 0; m < moments.monomials.count(moments.degrees[k]); m++) {
                if (!isAllowed(k, m, weight * proxies.errors[moments.offsets[k] + m], weight)) {
                    return false;
                }
            }
        }
        for (int output = 0; output < sums.length; output++) {
            sums[output] += weight * proxies.sums[output];
            errors[output] += weight * proxies.errors[output];
            lowerBounds[output] += weight * proxies.lowerBounds[output];
        }
        return true;
    }

    private void addDonors(int node, double top) {
        int from = tree.boxes.start(node);
        int count = tree.count(node);
        donorsVisited += count;
        if (weigh(from, count, top)) {
            donorSums.add(coordinates, tree.values, from, count, sums);
            donorSums.addAbsolute(tree.values, from, count, lowerBounds);
        }
    }

    /** Writes the donors' weights on the walk's scale; false if it has none yet, since no donor has had weight. */
    private boolean weigh(int from, int count, double top) {
        int padded = Loops.padded(count);
        Arrays.fill(logs, 0, padded, 0);
        Arrays.fill(factors, 0, hasFactors ? padded : 0, 1);
        for (int term = 0; term < kernels.length; term++) {
            kernels[term].weigh(tree.ordered.column(term), from, padded, logs, factors);
        }
        if (top > scale) {
            // A donor outside a compact window must neither set the scale nor overflow on it.
            double largest = KernelShape.NONE;
            for (int j = 0; j < count; j++) {
                logs[j] = hasFactors && factors[j] == 0 ? KernelShape.NONE : logs[j];
                largest = logs[j] > largest ? logs[j] : largest;
            }
            if (KernelShape.isNone(largest)) {
                return false;
            }
            raiseScale(largest);
        }
        loops.offsets(logs, padded, 0, logs, scale, 1);
        double[] weights = donorSums.weights();
        loops.exp2(logs, weights, padded);
        if (hasFactors) {
            loops.multiply(weights, weights, padded, 0, factors);
        }
        return true;
    }

    private void raiseScale(double log) {
        if (log > scale) {
            double shrink = Math.exp((scale - log) / Exp2.PER_NAT);
            for (int output = 0; output < sums.length; output++) {
                sums[output] *= shrink;
                lowerBounds[output] *= shrink;
                errors[output] *= shrink;
            }
            scale = log;
        }
    }
}
