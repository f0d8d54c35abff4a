package org.kernfill.internal.engine.panel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.BlockSums;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.rows.Layout;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.engine.weights.SymmetricWeights;
import org.kernfill.internal.engine.weights.TermWeights;
import org.kernfill.internal.engine.weights.ValueColumns;
import org.kernfill.internal.numeric.Bisection;

/**
 * The linear-time path for one continuous term. A panel is a run of nearby queries from one cell that share their pass
 * over the donors. It is used only if a bound on its error is negligible beside the sums of every one of its queries;
 * otherwise it is halved, and in the end its queries are summed directly.
 */
public abstract class Panels {
    /** A panel costs about as much as this many direct queries. */
    private static final int FEWEST_QUERIES = 12;

    final BoundKernels bound;
    final Layout layout;
    final Loops loops;
    final MomentLayout moments;
    final ValueColumns columns;
    final double[] queries;
    final PanelBounds bounds;
    /** Offsets t − x are in this unit until they are handed on. */
    final double scale;
    /** The degree of the kernel's polynomial part, which costs as many more powers. */
    final int extraPowers;

    /** Queries are finished in batches of at most this many. */
    final int batch;
    /** For the column at hand: the batch's sums of each power of (t − centre)/scale. */
    final double[][] powers;
    /** By query of the batch: the weight of its own row, and its log scale. */
    final double[] ownWeights;

    final double[] logScales;
    double centre;

    private final BlockSums direct;
    private final double[][] results;
    private final double[] shifts;
    private final double[] found;

    public static void run(
            Job job,
            BoundKernels bound,
            MomentLayout moments,
            ValueColumns columns,
            boolean scaled,
            Supplier<? extends SumVisitor> visitors) {
        int queries = bound.layout.queryRows.length;
        // Each task begins a new panel, so there are only as many as a large machine can use.
        Tasks tasks = new Tasks(queries, Math.max(Math.max(256, 8192 / moments.size), (queries + 15) / 16));
        job.forEachWith(SumVisitor.STAGE, tasks.count(), () -> {
            TermWeights term = bound.termWeights(bound.layout.sortTerm);
            term.setQuery(0, bound.bandwidths.common(bound.layout.sortTerm));
            Panels panels = term instanceof SymmetricWeights compact
                            && compact.profile().isCompact()
                    ? new RunningPanels(bound, moments, columns, compact)
                    : new SeriesPanels(bound, moments, columns, term, scaled);
            return task -> panels.runTask(tasks.start(task), tasks.end(task), visitors.get());
        });
    }

    Panels(BoundKernels bound, MomentLayout moments, ValueColumns columns, TermWeights term) {
        this.bound = bound;
        this.moments = moments;
        this.columns = columns;
        layout = bound.layout;
        loops = bound.loops;
        queries = layout.queries[layout.sortTerm];
        bounds = new PanelBounds(moments);
        Profile profile = term.profile();
        extraPowers = profile == null ? 0 : profile.degree();
        scale = profile == null ? moments.units[layout.sortTerm] : bound.bandwidths.common(layout.sortTerm);
        batch = Loops.padded(Math.max(32, Math.min(Math.min(256, queries.length), 65_536 / moments.size)));
        powers = new double[moments.highestDegree + extraPowers + 1][batch];
        ownWeights = new double[batch];
        logScales = new double[batch];
        results = new double[moments.size][batch];
        shifts = new double[batch];
        found = new double[moments.size];
        direct = new BlockSums(bound, moments, columns);
    }

    /** Whether queries this far apart are likely to share a panel. */
    abstract boolean areClose(double low, double high);

    /** Makes the pass over the donors for these queries, about {@link #centre}; false if its error could matter. */
    abstract boolean prepare(int from, int to);

    /** Fills {@link #ownWeights} and {@link #logScales} for a batch, and calls {@link #addPowers} for its sums. */
    abstract void evaluate(int from, int count);

    void beginTask() {
        direct.beginTask();
    }

    private void runTask(int from, int to, SumVisitor visitor) {
        beginTask();
        int first = from;
        while (first < to) {
            int limit = Math.min(to, layout.cellEnd(first));
            double low = queries[first];
            int end = Bisection.first(first + 1, limit, query -> !areClose(low, queries[query]));
            if (end - first < FEWEST_QUERIES) {
                end = Math.min(limit, first + FEWEST_QUERIES - 1);
            }
            runPanel(first, end, visitor);
            first = end;
        }
    }

    private void runPanel(int from, int to, SumVisitor visitor) {
        Job.checkInterrupt();
        if (to - from < FEWEST_QUERIES) {
            direct.run(from, to, visitor);
            return;
        }
        centre = queries[from] + (queries[to - 1] - queries[from]) / 2;
        if (!prepare(from, to)) {
            runPanel(from, (from + to) >>> 1, visitor);
            runPanel((from + to) >>> 1, to, visitor);
            return;
        }
        for (int first = from; first < to; first += batch) {
            int count = Math.min(batch, to - first);
            for (int i = 0; i < count; i++) {
                shifts[i] = (queries[first + i] - centre) / scale;
            }
            for (double[] result : results) {
                Arrays.fill(result, 0);
            }
            evaluate(first, count);
            visit(first, count, visitor);
        }
    }

    /** Moves a column's {@link #powers} from the centre to each query, and applies the kernel's polynomial part. */
    final void addPowers(int column, int count, double[] polynomial) {
        int padded = Loops.padded(count);
        int highest = moments.degrees[column] + extraPowers;
        for (int done = 0; done < highest; done++) {
            for (int m = highest; m > done; m--) {
                loops.addProduct(shifts, powers[m], padded, 0, powers[m - 1], -1);
            }
        }
        double toUnits = 1;
        for (int a = 0; a <= moments.degrees[column]; a++) {
            for (int m = 0; m < polynomial.length; m++) {
                if (polynomial[m] != 0) {
                    loops.addScaled(
                            powers[a + m], padded, 0, results[moments.offsets[column] + a], polynomial[m] * toUnits);
                }
            }
            toUnits *= scale / moments.units[layout.sortTerm];
        }
    }

    private void visit(int first, int count, SumVisitor visitor) {
        for (int i = 0; i < count; i++) {
            for (int m = 0; m < found.length; m++) {
                found[m] = results[m][i];
            }
            int own = layout.excluded(first + i);
            if (own < 0 || leaveOut(own, ownWeights[i])) {
                visitor.accept(layout.queryRows[first + i], found, logScales[i]);
            } else {
                direct.run(first + i, first + i + 1, visitor);
            }
        }
    }

    /** Takes a row's own term from its sums; false if that would cancel most of one. */
    private boolean leaveOut(int own, double weight) {
        for (int k = 0; k < moments.columns(); k++) {
            double term = weight * columns.values[k][own];
            if (Math.abs(term) > 0.5 * bounds.least(k)) {
                return false;
            }
            found[moments.offsets[k]] -= term;
        }
        return true;
    }

    /** How many donors share one set of bounds: few enough for them to be tight, and at most a tile. */
    final int runLength(int donors) {
        return Math.min(bound.tile, Loops.padded(1 + donors / 20));
    }
}
