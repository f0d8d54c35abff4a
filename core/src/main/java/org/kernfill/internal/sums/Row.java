package org.kernfill.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.loop.Exp2;
import org.kernfill.internal.loop.Loops;

/**
 * One query's kernel weights, a tile at a time: the logs of all terms are added, one exp is taken, and the polynomial
 * parts are multiplied in. Weights are relative to the kernels' peaks until {@link #rescale} makes the largest 1.
 */
final class Row {
    /** A sum below this may have lost donors to underflow, and is taken again after {@link #rescale}. */
    static final double TINY = 0x1p-100;

    final Factor[] factors;
    /** The window of donors that is being worked on. */
    int start;

    int end;

    private final Weighting weighting;
    private final Layout layout;
    private final Loops loops;
    private final CellWeights cells;
    private final double[] scratch;
    private final int leadIndex;
    private final SymmetricFactor[] gaussians;
    private final SymmetricFactor[] polynomials;
    private final Factor[] asymmetric;
    private final double[][][] gaussianColumns;
    private final double[][] gaussianQueries;
    private int excluded;
    private boolean rescaled;
    private double shift;

    /** Rows of one worker may share {@code cells}, and {@code scratch}, which is a tile long. */
    Row(Weighting weighting, CellWeights cells, double[] scratch) {
        this.weighting = weighting;
        this.cells = cells;
        this.scratch = scratch;
        layout = weighting.layout;
        loops = weighting.loops;
        int[] terms = layout.pairs.continuous;
        leadIndex = Arrays.binarySearch(terms, layout.lead);
        factors = new Factor[terms.length];
        List<SymmetricFactor> bells = new ArrayList<>();
        List<SymmetricFactor> profiled = new ArrayList<>();
        List<Factor> others = new ArrayList<>();
        for (int c = 0; c < terms.length; c++) {
            factors[c] = weighting.factor(terms[c]);
            if (factors[c] instanceof SymmetricFactor symmetric) {
                if (symmetric.gaussian) {
                    bells.add(symmetric);
                }
                if (symmetric.hasPolynomial()) {
                    profiled.add(symmetric);
                }
            } else {
                others.add(factors[c]);
            }
        }
        gaussians = bells.toArray(new SymmetricFactor[0]);
        polynomials = profiled.toArray(new SymmetricFactor[0]);
        asymmetric = others.toArray(new Factor[0]);
        int triples = (gaussians.length + 2) / 3;
        gaussianColumns = new double[triples][3][];
        gaussianQueries = new double[triples][6];
        for (int g = 0; g < 3 * triples; g++) {
            SymmetricFactor gaussian = gaussians[Math.min(g, gaussians.length - 1)];
            gaussianColumns[g / 3][g % 3] = gaussian.column;
            gaussianQueries[g / 3][2 * (g % 3) + 1] = gaussian.curvature * Exp2.PER_NAT;
        }
    }

    /** Turns to the query at a position, with all donors as its window; false if none can have weight. */
    boolean aim(int query) {
        boolean possible = true;
        for (int c = 0; c < factors.length; c++) {
            possible &= factors[c].aim(layout.queries[layout.pairs.continuous[c]][query]);
        }
        reset(layout.excluded(query));
        return possible;
    }

    /** Turns a row of one continuous term to a value that need not be a query's. */
    boolean aimAtValue(double x) {
        boolean possible = factors[0].aim(x);
        reset(-1);
        return possible;
    }

    private void reset(int donorToExclude) {
        for (int g = 0; g < gaussians.length; g++) {
            gaussianQueries[g / 3][2 * (g % 3)] = gaussians[g].x;
        }
        excluded = donorToExclude;
        rescaled = false;
        shift = 0;
        start = 0;
        end = layout.size;
    }

    Factor lead() {
        return factors[leadIndex];
    }

    /** The Gaussian terms' columns, three at a time; the last triple may repeat one. */
    double[][][] gaussianColumns() {
        return gaussianColumns;
    }

    int gaussianCount() {
        return gaussians.length;
    }

    double[][] gaussianQueries() {
        return gaussianQueries;
    }

    /** The natural log of what the weights have been divided by. */
    double logScale() {
        return shift / Exp2.PER_NAT;
    }

    /** Narrows the window to the donors whose lead term alone leaves them a log weight of −depth or more. */
    void narrow(double depth) {
        start = lead().windowStart(depth);
        end = lead().windowEnd(depth);
    }

    /** Extends the window to that of a depth; false if it held that already. */
    boolean widen(double depth) {
        int oldStart = start;
        int oldEnd = end;
        start = Math.min(start, lead().windowStart(depth));
        end = Math.max(end, lead().windowEnd(depth));
        return start < oldStart || end > oldEnd;
    }

    /** Whether a tiny sum may be due to underflow or to a window that is too narrow. */
    boolean mayUnderflow() {
        return weighting.exponential || cells.mayUnderflow();
    }

    /**
     * Makes the largest weight among the donors that count 1, leaving polynomial parts aside. If none in the window
     * counts, the window grows until one does; false if none does at all.
     */
    boolean rescale(double[] buffer) {
        for (long step = 8; ; step *= 4) {
            double largest = Feature.NONE;
            for (int from = start; from < end; from += weighting.tile) {
                largest = Math.max(largest, largestLog(buffer, from, Math.min(weighting.tile, end - from)));
            }
            if (!Feature.isNone(largest)) {
                shift = largest;
                rescaled = true;
                return true;
            }
            if ((start == 0 && end == layout.size)
                    || weighting.family(layout.lead).isCompact()) {
                return false;
            }
            start = (int) Math.max(0, start - step);
            end = (int) Math.min(layout.size, end + step);
        }
    }

    private double largestLog(double[] buffer, int from, int count) {
        int padded = Loops.padded(count);
        cells.fillLogs(buffer, from, count);
        addLogs(buffer, buffer, padded, from);
        double largest = Feature.NONE;
        for (int j = 0; j < count; j++) {
            if (buffer[j] > largest && counts(from + j)) {
                largest = buffer[j];
            }
        }
        return largest;
    }

    private boolean counts(int donor) {
        for (SymmetricFactor factor : polynomials) {
            if (factor.profile().at(factor.column[donor] - factor.x, factor.bandwidth) == 0) {
                return false;
            }
        }
        return donor != excluded && layout.weights[donor] > 0;
    }

    /**
     * Writes the weights of {@code count} donors, then zeros up to a whole vector. {@code base} holds what the row's
     * {@link CellWeights} filled it with for those donors.
     */
    void fill(double[] base, double[] out, int from, int count) {
        int padded = Loops.padded(count);
        double[] in = base;
        if (weighting.exponential || rescaled) {
            fillExponential(base, out, from, count);
            in = out;
        } else if (polynomials.length == 0) {
            System.arraycopy(base, 0, out, 0, padded);
        }
        for (SymmetricFactor factor : polynomials) {
            factor.multiply(loops, in, out, padded, from, scratch);
            in = out;
        }
        for (int j = count; j < padded; j++) {
            out[j] = 0;
        }
        if (excluded >= from && excluded < from + count) {
            out[excluded - from] = 0;
        }
    }

    /** The exponential part alone, with anything in the padding. */
    void fillExponential(double[] base, double[] out, int from, int count) {
        int padded = Loops.padded(count);
        if (rescaled) {
            cells.fillLogs(out, from, count);
            addLogs(out, out, padded, from);
            for (int j = 0; j < padded; j++) {
                // A donor that does not count may lie above the largest that does.
                out[j] = out[j] > shift ? 0 : out[j] - shift;
            }
        } else {
            addLogs(base, out, padded, from);
        }
        loops.exp2(out, out, padded);
    }

    private void addLogs(double[] base, double[] out, int padded, int from) {
        double[] in = base;
        for (int triple = 0; triple < gaussianColumns.length; triple++) {
            switch (gaussians.length - 3 * triple) {
                case 1 -> loops.addSquares1(in, out, padded, from, gaussianColumns[triple], gaussianQueries[triple]);
                case 2 -> loops.addSquares2(in, out, padded, from, gaussianColumns[triple], gaussianQueries[triple]);
                default -> loops.addSquares3(in, out, padded, from, gaussianColumns[triple], gaussianQueries[triple]);
            }
            in = out;
        }
        for (Factor factor : asymmetric) {
            factor.addLogs(loops, in, out, padded, from);
            in = out;
        }
    }
}
