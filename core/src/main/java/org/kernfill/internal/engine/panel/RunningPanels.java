package org.kernfill.internal.engine.panel;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.kernel.symmetric.Profile;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;
import org.kernfill.internal.engine.weights.BoundKernels;
import org.kernfill.internal.engine.weights.CellWeights;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.engine.weights.QueryWeights;
import org.kernfill.internal.engine.weights.SymmetricWeights;
import org.kernfill.internal.engine.weights.ValueColumns;

/**
 * Panels for the compact kernels, which are polynomials within their windows. Sums of powers about the panel's centre
 * are exact; they are taken once, and then updated as donors enter and leave the moving window.
 */
final class RunningPanels extends Panels {
    /** The relative rounding error of a running sum, with room to spare. */
    private static final double ROUNDING = 4e-15;

    /** The donors with start ≤ t − x &lt; end, where one polynomial holds. */
    private final class Piece {
        final double start;
        final double end;
        final double[] polynomial;
        /** By column and power, for the donors from {@code first} to {@code last}. */
        final double[][] sums = new double[moments.columns()][powers.length];

        int first;
        int last;

        Piece(double start, double end, double[] polynomial) {
            this.start = start;
            this.end = end;
            this.polynomial = polynomial;
        }
    }

    private final SymmetricWeights term;
    private final Profile profile;
    private final CellWeights cells;
    private final List<Piece> pieces;

    private final double[] offsets;
    private final double[] terms;
    private final double[] prefix;
    private final double[] partials;
    private final int slotsPerColumn;
    private final int[] firsts;
    private final int[] lasts;

    RunningPanels(BoundKernels bound, MomentLayout moments, ValueColumns columns, SymmetricWeights term) {
        super(bound, moments, columns, term);
        this.term = term;
        profile = term.profile();
        cells = new CellWeights(bound);
        offsets = new double[bound.tile];
        terms = new double[bound.tile];
        prefix = new double[bound.tile + 1];
        slotsPerColumn = (powers.length + Loops.POWERS - 1) / Loops.POWERS * Loops.POWERS;
        partials = Partials.create(moments.columns() * slotsPerColumn);
        firsts = new int[batch];
        lasts = new int[batch];
        Arrays.fill(ownWeights, 1);
        // A slope is taken as 0 at the kink of a kernel, so a donor right at the query is in neither half.
        double middle = profile.isSlope() ? Double.MIN_VALUE : 0;
        pieces = Arrays.equals(profile.left(), profile.right())
                ? List.of(new Piece(term.startDistance(), term.endDistance(), profile.right()))
                : List.of(
                        new Piece(term.startDistance(), 0, profile.left()),
                        new Piece(middle, term.endDistance(), profile.right()));
    }

    @Override
    boolean areClose(double low, double high) {
        return high - low <= scale / 2;
    }

    @Override
    boolean prepare(int from, int to) {
        cells.setQuery(from);
        int start = term.firstAtLeast(queries[from], term.startDistance());
        int end = term.firstAtLeast(queries[to - 1], term.endDistance());
        bound(start, end, (queries[to - 1] - queries[from]) / 2 / scale);
        if (!bounds.hold() || (cells.mayUnderflow() && bounds.least(0) < QueryWeights.TINY)) {
            return false;
        }
        for (Piece piece : pieces) {
            piece.first = term.firstAtLeast(queries[from], piece.start);
            piece.last = term.firstAtLeast(queries[from], piece.end);
            sumPowers(piece);
        }
        return true;
    }

    private void bound(int start, int end, double halfWidth) {
        bounds.clear();
        int run = runLength(end - start);
        for (int from = start; from < end; from += run) {
            int count = Math.min(run, end - from);
            double low = (term.column[from] - centre) / scale - halfWidth;
            double high = (term.column[from + count - 1] - centre) / scale + halfWidth;
            double farthest = Math.max(-low, high);
            double least = profile.smallest(low, high);
            double error = ROUNDING * profile.growth(farthest);
            int padded = Loops.padded(count);
            System.arraycopy(cells.tile(from, count), 0, terms, 0, count);
            Arrays.fill(terms, count, padded, 0);
            for (int k = 0; k < moments.columns(); k++) {
                loops.absoluteDot(terms, padded, from, columns.values[k], partials, 0);
                double mass = Partials.take(partials, 0);
                bounds.add(k, mass * least, mass * error, Math.max(0, Math.max(low, -high)), farthest);
            }
        }
    }

    /** Fills {@link #offsets} for a tile, and returns its cell weights. */
    private double[] loadOffsets(int from, int count) {
        int padded = Loops.padded(count);
        loops.offsets(offsets, padded, from, term.column, centre, 1 / scale);
        Arrays.fill(offsets, count, padded, 0);
        return cells.tile(from, count);
    }

    private void sumPowers(Piece piece) {
        for (int from = piece.first; from < piece.last; from += bound.tile) {
            int count = Math.min(bound.tile, piece.last - from);
            int padded = Loops.padded(count);
            double[] base = loadOffsets(from, count);
            for (int k = 0; k < moments.columns(); k++) {
                loops.multiply(base, terms, padded, from, columns.values[k]);
                Arrays.fill(terms, count, padded, 0);
                for (int m = 0; m < slotsPerColumn; m += Loops.POWERS) {
                    loops.powerSums(terms, offsets, padded, partials, k * slotsPerColumn + m);
                }
            }
        }
        for (int k = 0; k < moments.columns(); k++) {
            for (int m = 0; m < slotsPerColumn; m++) {
                double sum = Partials.take(partials, k * slotsPerColumn + m);
                if (m < powers.length) {
                    piece.sums[k][m] = sum;
                }
            }
        }
    }

    @Override
    void evaluate(int from, int count) {
        for (Piece piece : pieces) {
            findEdges(from, count, piece.first, piece.start, firsts);
            findEdges(from, count, piece.last, piece.end, lasts);
            for (int k = 0; k < moments.columns(); k++) {
                int highest = moments.degrees[k] + extraPowers;
                for (int m = 0; m <= highest; m++) {
                    Arrays.fill(powers[m], piece.sums[k][m]);
                }
                sweep(k, highest, piece.last, lasts, count, 1);
                sweep(k, highest, piece.first, firsts, count, -1);
                for (int m = 0; m <= highest; m++) {
                    piece.sums[k][m] = powers[m][count - 1];
                }
                addPowers(k, count, piece.polynomial);
            }
            piece.first = firsts[count - 1];
            piece.last = lasts[count - 1];
        }
    }

    /** For each query, the first donor with t − x ≥ distance. */
    private void findEdges(int from, int count, int previous, double distance, int[] edges) {
        double[] column = term.column;
        int edge = previous;
        for (int i = 0; i < count; i++) {
            double x = queries[from + i];
            // An edge moves by a few donors at random, so they are counted four at a time, without branches.
            int passed = 4;
            while (passed == 4 && edge < layout.size) {
                passed = isBelow(column[edge] - x, distance)
                        + isBelow(column[edge + 1] - x, distance)
                        + isBelow(column[edge + 2] - x, distance)
                        + isBelow(column[edge + 3] - x, distance);
                edge = Math.min(layout.size, edge + passed);
            }
            edges[i] = edge;
        }
    }

    /** 1 if value &lt; limit, else 0. Adding 0 turns −0 into +0. */
    private static int isBelow(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(value - limit + 0.0) >>> 63);
    }

    /** Adds to each query's sums the donors that an edge has passed since {@code previous}. */
    private void sweep(int column, int highest, int previous, int[] edges, int queryCount, double sign) {
        int end = edges[queryCount - 1];
        int firstQuery = 0;
        for (int from = previous; from < end; from += bound.tile) {
            int count = Math.min(bound.tile, end - from);
            while (edges[firstQuery] <= from) {
                firstQuery++;
            }
            loops.multiply(loadOffsets(from, count), terms, Loops.padded(count), from, columns.values[column]);
            for (int m = 0; m <= highest; m++) {
                accumulate(count, sign);
                addPrefixes(powers[m], edges, firstQuery, queryCount, from, count);
                loops.multiply(terms, terms, Loops.padded(count), 0, offsets);
            }
        }
    }

    private void accumulate(int count, double sign) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += terms[j];
            prefix[j + 1] = sign * sum;
        }
    }

    private void addPrefixes(double[] sums, int[] edges, int firstQuery, int queryCount, int from, int count) {
        for (int i = firstQuery; i < queryCount; i++) {
            sums[i] += prefix[Math.min(count, edges[i] - from)];
        }
    }
}
