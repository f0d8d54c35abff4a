package org.kernfill.internal.sums;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;
import org.kernfill.kernel.Kernel;

/**
 * A score's derivatives in all bandwidths, in reverse mode. A block's weights are kept while its sums are visited; each
 * donor's influence on the score is then weighed by the derivative of its log weight. No exp is taken twice, and the
 * cost hardly grows with the number of bandwidths.
 */
final class BandwidthDerivatives {
    /** The step in log h by which an asymmetric kernel's log weights are differenced. */
    private static final double STEP = 1e-5;

    private final Weighting weighting;
    private final Layout layout;
    private final Loops loops;
    private final MomentLayout moments;
    private final Columns columns;
    private final int tiles;

    BandwidthDerivatives(Weighting weighting, MomentLayout moments, Columns columns) {
        this.weighting = weighting;
        this.moments = moments;
        this.columns = columns;
        layout = weighting.layout;
        loops = weighting.loops;
        tiles = (layout.size + weighting.tile - 1) / weighting.tile;
    }

    /** The reciprocal inverse Gaussian is left out because its empty windows move with the bandwidth. */
    static boolean serves(Pairs pairs) {
        for (int term : pairs.continuous) {
            Family family = KernelFacts.family(pairs.kernels.get(term));
            if (family.isCompact() || family.isOrder4() || family == Family.RECIPROCAL_INVERSE_GAUSSIAN) {
                return false;
            }
        }
        return pairs.form == Pairs.PLAIN;
    }

    double[] run(Job job, Supplier<? extends SumPlan.Differentiator> visitors) {
        int queries = layout.queryRows.length;
        // Each task gathers the weights of its cells anew, which takes a good many queries to repay.
        Tasks tasks = new Tasks(
                queries,
                Math.max(
                        64,
                        Tasks.byCost(queries, (double) queries * layout.size).size()));
        double[][] byTask = new double[tasks.count()][weighting.bandwidths.length];
        job.forEachWith(tasks.count(), () -> {
            Worker worker = new Worker();
            return task -> worker.run(tasks.start(task), tasks.end(task), visitors.get(), byTask[task]);
        });
        double[] gradient = new double[weighting.bandwidths.length];
        for (double[] part : byTask) {
            Arrays.setAll(gradient, term -> gradient[term] + part[term]);
        }
        return gradient;
    }

    private int count(int tile) {
        return Math.min(weighting.tile, layout.size - tile * weighting.tile);
    }

    private final class Worker {
        private final int[] continuous = layout.pairs.continuous;
        private final int[] discrete = layout.pairs.discrete;
        private final CellWeights cells = new CellWeights(weighting, !weighting.exponential);
        private final MomentSums sums = new MomentSums(weighting, moments, columns);
        private final Row[] rows = new Row[Math.max(1, Math.min(8, 65_536 / Math.max(1, layout.size)))];
        private final boolean[] possible = new boolean[rows.length];
        private final double[][][] weights = new double[rows.length][tiles][weighting.tile];
        private final double[][] bases = new double[tiles][];
        private final double[][] derivatives = new double[rows.length][moments.size];
        private final double[] found = new double[moments.size];
        private final double[] partials = Partials.create(rows.length * sums.slots());
        private final double[] influence = new double[weighting.tile];
        private final double[] zeros = new double[weighting.tile];
        private final double[] logs = new double[weighting.tile];
        /** The influence of each donor on all queries so far of one cell. */
        private final double[] cellInfluence = new double[discrete.length == 0 ? 0 : layout.size + Loops.WIDTH];

        private final double[] byCell = new double[discrete.length == 0 ? 0 : layout.cellValues[0].length];
        private final double[] squares = Partials.create(continuous.length);
        private final double[] differences = Partials.create(continuous.length);
        /** For each asymmetric term, its factor at a slightly smaller and a slightly larger bandwidth. */
        private final Factor[][] neighbours = new Factor[continuous.length][0];

        private int basesEnd = -1;

        Worker() {
            Arrays.setAll(rows, r -> new Row(weighting, cells, logs));
            Arrays.setAll(bases, tile -> cells.newBuffer(weighting.tile));
            for (int c = 0; c < continuous.length; c++) {
                if (weighting.family(continuous[c]).isAsymmetric()) {
                    neighbours[c] = new Factor[] {neighbour(continuous[c], -STEP), neighbour(continuous[c], STEP)};
                }
            }
        }

        private Factor neighbour(int term, double step) {
            double bandwidth = weighting.bandwidths[term] * Math.exp(step);
            if (weighting.family(term).isCls() && weighting.bandwidths[term] <= 1) {
                bandwidth = Math.min(1, bandwidth);
            }
            return new AsymmetricFactor(Weighting.asymmetric(layout.pairs.kernels.get(term), bandwidth), layout, term);
        }

        void run(int from, int to, SumPlan.Differentiator visitor, double[] gradient) {
            for (int first = from; first < to; ) {
                int end = Math.min(to, layout.cellEnd(first));
                aimCell(first);
                for (int block = first; block < end; block += rows.length) {
                    int count = Math.min(rows.length, end - block);
                    forward(block, count, visitor);
                    backward(count);
                }
                addDiscrete(first, gradient);
                first = end;
            }
            int gaussian = 0;
            for (int c = 0; c < continuous.length; c++) {
                double h = weighting.bandwidths[continuous[c]];
                gradient[continuous[c]] = neighbours[c].length == 0
                        ? Partials.take(squares, gaussian++) / (h * h)
                        : Partials.take(differences, c) / (2 * STEP * Exp2.PER_NAT);
            }
        }

        private void aimCell(int query) {
            if (layout.cellEnd(query) != basesEnd) {
                basesEnd = layout.cellEnd(query);
                cells.aim(query);
                for (int tile = 0; tile < tiles; tile++) {
                    cells.fill(bases[tile], tile * weighting.tile, count(tile));
                }
            }
        }

        private void forward(int first, int count, SumPlan.Differentiator visitor) {
            for (int r = 0; r < count; r++) {
                possible[r] = rows[r].aim(first + r);
            }
            accumulate(0, count);
            for (int r = 0; r < count; r++) {
                sums.take(partials, r * sums.slots(), found);
                if (possible[r] && found[0] < Row.TINY && rows[r].rescale(influence)) {
                    accumulate(r, r + 1);
                    sums.take(partials, r * sums.slots(), found);
                }
                Arrays.fill(derivatives[r], 0);
                visitor.accept(layout.queryRows[first + r], found, derivatives[r]);
            }
        }

        private void accumulate(int firstRow, int endRow) {
            for (int tile = 0; tile < tiles; tile++) {
                int from = tile * weighting.tile;
                for (int r = firstRow; r < endRow; r++) {
                    if (possible[r]) {
                        rows[r].fill(bases[tile], weights[r][tile], from, count(tile));
                        sums.add(rows[r], weights[r][tile], from, count(tile), partials, r * sums.slots());
                    }
                }
            }
        }

        private void backward(int count) {
            for (int tile = 0; tile < tiles; tile++) {
                for (int r = 0; r < count; r++) {
                    if (possible[r]) {
                        backward(rows[r], weights[r][tile], tile * weighting.tile, count(tile), derivatives[r]);
                    }
                }
            }
        }

        private void backward(Row row, double[] tile, int from, int count, double[] byMoment) {
            // A local average along one Gaussian term, in cells, is the commonest search, and has a loop of its own.
            if (continuous.length == 1
                    && row.gaussianCount() == 1
                    && discrete.length > 0
                    && columns.values.length == 2
                    && moments.size == 2) {
                Factor term = row.factors[0];
                loops.spreadConstantInfluence(
                        tile,
                        Loops.padded(count),
                        from,
                        columns.values,
                        byMoment,
                        term.column,
                        term.x,
                        cellInfluence,
                        squares);
            } else {
                sums.influence(row, tile, from, count, byMoment, influence);
                spread(row, from, Loops.padded(count));
            }
        }

        /** Weighs a tile's influences by the derivative of each term's log weight. */
        private void spread(Row row, int from, int padded) {
            for (int g = 0; g < row.gaussianCount(); ) {
                double[][] triple = row.gaussianColumns()[g / 3];
                double[] query = row.gaussianQueries()[g / 3];
                if (row.gaussianCount() - g >= 3) {
                    loops.squareDots3(influence, padded, from, triple, query, squares, g);
                    g += 3;
                } else {
                    loops.squareDot(influence, padded, from, triple[g % 3], query[2 * (g % 3)], squares, g);
                    g++;
                }
            }
            for (int c = 0; c < continuous.length; c++) {
                if (neighbours[c].length > 0) {
                    neighbours[c][0].aim(row.factors[c].x);
                    neighbours[c][1].aim(row.factors[c].x);
                    neighbours[c][0].addLogs(loops, zeros, logs, padded, from);
                    loops.offsets(logs, padded, 0, logs, 0, -1);
                    neighbours[c][1].addLogs(loops, logs, logs, padded, from);
                    loops.dot(influence, padded, 0, logs, differences, c);
                }
            }
            if (discrete.length > 0) {
                loops.addScaled(influence, padded, from, cellInfluence, 1);
            }
        }

        private void addDiscrete(int query, double[] gradient) {
            Arrays.fill(byCell, 0);
            for (int j = 0; discrete.length > 0 && j < layout.size; j++) {
                byCell[layout.donorCells[j]] += cellInfluence[j];
            }
            Arrays.fill(cellInfluence, 0);
            for (int d = 0; d < discrete.length; d++) {
                Kernel kernel = layout.pairs.kernels.get(discrete[d]);
                double lambda = weighting.bandwidths[discrete[d]];
                double sum = 0;
                for (int cell = 0; cell < byCell.length; cell++) {
                    double value = layout.queries[discrete[d]][query];
                    sum += byCell[cell] * CellWeights.distance(kernel, value, layout.cellValues[d][cell]);
                }
                gradient[discrete[d]] += sum == 0 ? 0 : sum / (kernel.levels() == 0 ? lambda : lambda * (1 - lambda));
            }
        }
    }
}
