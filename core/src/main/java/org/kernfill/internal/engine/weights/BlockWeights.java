package org.kernfill.internal.engine.weights;

import java.util.Arrays;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.Loops;

/**
 * The weights between a block of nearby queries and one tile of donors after another. For one thread.
 *
 * <p>Measure a donor x and a query q from the block's centre, in units that make the Gaussian terms' log₂ weight −|x − q|².
 * That is −|x|² + 2q·x − |q|², so the logs of a whole block are one matrix product: each query has a row of coefficients,
 * and each tile is packed into rows. Since the centre is near, little cancels. The packed rows are:
 *
 * <ul>
 *   <li>x, for each Gaussian term;
 *   <li>the distance from a level, for each level that some but not all of the queries have;
 *   <li>x², for each Gaussian term, if the queries' bandwidths differ.
 * </ul>
 *
 * <p>What all queries share, −|x|² and their common levels, is the base that the product is added to. A block of one query
 * is its own centre and needs no product. Each query then adds its asymmetric terms, takes one exp, and multiplies in the
 * polynomial parts. Queries pass through the loops in groups of {@link Loops#ROWS}.
 */
public final class BlockWeights extends QueryBlock {
    /** The weights of the last group, by its query and then by donor of the tile. */
    public final double[][] weights;

    final double[] zeros;

    /** The tile: its first donor, and how many there are without and with the padding. */
    int from;

    int count;
    int padded;

    /** The rows of the packed tile, of which the first {@link #depth} are in the product. */
    double[][] packed = {};

    private final Loops loops;
    private final double[][] columns;
    private final double[] frame;
    private final double[] scratch;
    private final double[] shared;
    private final double[][] coefficients;
    private final double[][] left = new double[Loops.ROWS][];

    /** For each row of levels: its discrete term and its level. By query and discrete term: the row of its own level. */
    private final int[] levelTerms;

    private final double[] levels;
    private final int[][] levelRows;
    private int levelCount;
    private int depth;
    private boolean varies;
    private boolean laterOnly;
    private double[] base;

    /** No query lies more than {@code reach} standard deviations of its kernel from the centre. */
    public BlockWeights(BoundKernels bound, int most, double reach, double tolerance) {
        super(bound, most, reach, tolerance);
        loops = bound.loops;
        columns = new double[gaussians.length][];
        Arrays.setAll(columns, g -> layout.donors.column(continuous[gaussians[g]]));
        frame = new double[2 * gaussians.length];
        weights = new double[most == 1 ? 1 : Loops.ROWS][bound.tile];
        zeros = new double[bound.tile];
        scratch = new double[bound.tile];
        shared = new double[bound.tile];
        base = zeros;
        coefficients = new double[most][0];
        levelTerms = new int[most * discrete.length];
        levels = new double[levelTerms.length];
        levelRows = new int[most][discrete.length];
    }

    /** From now on each query meets only the donors after the one that it is. */
    public void meetLaterDonorsOnly() {
        laterOnly = true;
    }

    /** The r-th query's place in the g-th packed row. */
    double place(int r, int g) {
        return (get(r).terms[gaussians[g]].x - frame[2 * g]) * frame[2 * g + 1];
    }

    /** Lays out the packed rows, and gives each query its coefficients. */
    private void arrange() {
        varies = false;
        for (int g = 0; g < gaussians.length; g++) {
            SymmetricWeights first = get(0).symmetric(gaussians[g]);
            frame[2 * g] = centre()[gaussians[g]];
            frame[2 * g + 1] = bound.perBandwidth / first.bandwidth;
            for (int r = 1; r < size; r++) {
                varies |= get(r).symmetric(gaussians[g]).bandwidth != first.bandwidth;
            }
        }
        levelCount = 0;
        listLevels(true);
        depth = size == 1 ? 0 : gaussians.length + levelCount + (varies ? gaussians.length : 0);
        listLevels(false);
        int rows = onesRow() + 1;
        if (packed.length < rows) {
            int known = packed.length;
            packed = Arrays.copyOf(packed, rows);
            for (int row = known; row < rows; row++) {
                packed[row] = new double[bound.tile];
            }
        }
        for (int r = 0; r < size && depth > 0; r++) {
            setCoefficients(r);
        }
        arranged = true;
    }

    /** Gives rows to the levels of the terms in which the queries differ, or else to those of the other terms. */
    private void listLevels(boolean differing) {
        for (int d = 0; d < discrete.length; d++) {
            int first = levelCount;
            for (int r = 0; r < size && differs(d) == differing; r++) {
                int row = first;
                while (row < levelCount && levels[row] != get(r).level(d)) {
                    row++;
                }
                levelTerms[row] = d;
                levels[row] = get(r).level(d);
                levelCount = Math.max(levelCount, row + 1);
                levelRows[r][d] = gaussians.length + row;
            }
        }
    }

    private boolean differs(int d) {
        return lows[discrete[d]] != highs[discrete[d]];
    }

    /** With a bandwidth of its own, a query's log weight is −ρ|x − q|², where ρ is the squared ratio to the first's. */
    private void setCoefficients(int r) {
        if (coefficients[r].length <= depth) {
            coefficients[r] = new double[depth + 1];
        }
        double[] row = coefficients[r];
        Arrays.fill(row, 0);
        for (int g = 0; g < gaussians.length; g++) {
            double ratio = get(0).symmetric(gaussians[g]).bandwidth / get(r).symmetric(gaussians[g]).bandwidth;
            double q = place(r, g);
            row[g] = 2 * ratio * ratio * q;
            row[depth] -= ratio * ratio * q * q;
            if (varies) {
                row[depth - gaussians.length + g] = 1 - ratio * ratio;
            }
        }
        for (int d = 0; d < discrete.length; d++) {
            if (differs(d)) {
                row[levelRows[r][d]] = bound.logSteps[d];
            }
        }
    }

    /** Packs a tile of donors. */
    public void load(int first, int donors) {
        if (!arranged) {
            arrange();
        }
        from = first;
        count = donors;
        padded = Loops.padded(donors);
        // A lone query's logs are the base itself.
        double[] out = size == 1 ? weights[0] : shared;
        base = zeros;
        for (int row = 0; row < levelCount; row++) {
            int d = levelTerms[row];
            if (differs(d)) {
                addDistances(row, zeros, packed[gaussians.length + row], 1);
            } else if (bound.logSteps[d] != 0) {
                addDistances(row, base, out, bound.logSteps[d]);
                base = out;
            }
        }
        if (gaussians.length > 0) {
            loops.pack(base, out, padded, from, columns, frame, packed);
            base = out;
        }
        for (int g = 0; g < gaussians.length && varies; g++) {
            loops.multiply(packed[g], packed[depth - gaussians.length + g], padded, 0, packed[g]);
        }
    }

    private void addDistances(int row, double[] in, double[] out, double slope) {
        // Past the donors lie their stand-ins, whose values hold the discrete weights already.
        boolean real = from < layout.size;
        bound.addDistances(levelTerms[row], levels[row], in, out, padded, real ? from : 0, real ? slope : 0);
    }

    /**
     * Completes the packed rows for the derivatives in common bandwidths: x, the distance from every level, x², and ones.
     *
     * @return how many rows there are
     */
    int packForDerivatives() {
        for (int row = 0; row < levelCount; row++) {
            if (!differs(levelTerms[row])) {
                addDistances(row, zeros, packed[gaussians.length + row], 1);
            }
        }
        for (int g = 0; g < gaussians.length; g++) {
            loops.multiply(packed[g], packed[squareRow(g)], padded, 0, packed[g]);
        }
        Arrays.fill(packed[onesRow()], 0, padded, 1);
        return onesRow() + 1;
    }

    int onesRow() {
        return squareRow(gaussians.length);
    }

    int squareRow(int g) {
        return gaussians.length + levelCount + g;
    }

    int levelRow(int r, int d) {
        return levelRows[r][d];
    }

    /** Writes the {@link #weights} of a group, which is {@code chosen[first]} and those after it, with 0 in the padding. */
    public void fill(int[] chosen, int first, int members) {
        boolean plain = !bound.exponential && discrete.length == 0 && continuous.length > 0;
        if (!plain) {
            fillExponential(chosen, first, members);
        }
        for (int i = 0; i < members; i++) {
            QueryWeights query = get(chosen[first + i]);
            double[] in = plain ? bound.ones : weights[i];
            for (int c : bound.polynomials) {
                query.symmetric(c).multiply(loops, in, weights[i], padded, from, query.terms[c].column, scratch);
                in = weights[i];
            }
            leaveOut(query, weights[i], 0);
        }
    }

    /** As {@link #fill}, without the polynomial parts. */
    public void fillExponential(int[] chosen, int first, int members) {
        fillLogs(chosen, first, members);
        for (int i = 0; i < members; i++) {
            loops.exp2(weights[i], weights[i], padded);
        }
    }

    /** As {@link #fillExponential}, short of the exp. */
    void fillLogs(int[] chosen, int first, int members) {
        multiply(chosen, first, members);
        for (int i = 0; i < members; i++) {
            QueryWeights query = get(chosen[first + i]);
            double[] logs = addOwnLogs(query, i);
            for (int j = 0; query.isRescaled() && j < padded; j++) {
                // A donor that does not count may lie above the largest that does.
                logs[j] = Math.min(0, logs[j] - query.shift());
            }
            leaveOut(query, logs, KernelShape.NONE);
        }
    }

    private void multiply(int[] chosen, int first, int members) {
        for (int i = 0; i < left.length && depth > 0; i++) {
            left[i] = coefficients[chosen[first + Math.min(i, members - 1)]];
        }
        if (depth > 0) {
            TileProducts.multiply(loops, base, weights, padded, left, members, packed, depth);
        }
    }

    @SuppressWarnings("ReferenceEquality") // The logs may be in their place already.
    private double[] addOwnLogs(QueryWeights query, int i) {
        double[] in = depth > 0 ? weights[i] : base;
        for (int c : bound.asymmetric) {
            query.terms[c].addLogs(loops, in, weights[i], padded, from);
            in = weights[i];
        }
        if (in != weights[i]) {
            System.arraycopy(in, 0, weights[i], 0, padded);
        }
        return weights[i];
    }

    private void leaveOut(QueryWeights query, double[] out, double nothing) {
        for (int j = count; j < padded; j++) {
            out[j] = nothing;
        }
        int own = (laterOnly ? layout.own(query.position()) : query.excluded()) - from;
        if (own >= 0 && laterOnly) {
            Arrays.fill(out, 0, Math.min(count, own + 1), nothing);
        } else if (own >= 0 && own < count) {
            out[own] = nothing;
        }
    }

    /** For a block of one query: the largest log₂ weight among those of some donors that count, polynomial parts aside. */
    public double largestLog(int start, int end) {
        double largest = KernelShape.NONE;
        for (int first = start; first < end; first += bound.tile) {
            load(first, Math.min(bound.tile, end - first));
            double[] logs = addOwnLogs(get(0), 0);
            for (int j = 0; j < count; j++) {
                if (logs[j] > largest && get(0).counts(first + j)) {
                    largest = logs[j];
                }
            }
        }
        return largest;
    }
}
