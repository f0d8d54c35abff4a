package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Matrix;

/** The fit and the log of its mass at every pair of a cell's nodes, by a matrix product. One thread reloads it. */
final class CellFit {
    static final double LOG2_E = 1 / StrictMath.log(2);

    private static final int STRIP = Matrix.STRIP;

    /** So many donors' factors stay in cache. */
    private static final int CHUNK = 96;

    /** A larger relative log weight would lose digits, and soon overflow. */
    private static final double HIGHEST_PEAK = 300;

    /** By strip of the other term's nodes, each stored one held node after another. */
    final double[][] fits;

    /** As {@link #fits}, relative to the best donor's weight. */
    final double[][] logMasses;

    private final Loops loops;
    private final CellDonors donors;
    private final double[] response;
    private final double[] rowNodes;
    private final double[] slopes = new double[CHUNK];
    private final double[] shifts = new double[CHUNK];
    private final double[] responses = new double[CHUNK];
    private final double[] exponents = new double[CHUNK];

    /** Two rows for each held node: the donors' factors, and those times the responses. */
    private final Matrix heldFactors;

    private final double[][] otherFactors;
    private final Matrix sums;
    private final double[] masses;
    private final double[] totals;
    private int strips;

    CellFit(Loops loops, CellDonors donors, double[] response, int mostNodes) {
        this.loops = loops;
        this.donors = donors;
        this.response = response;
        fits = new double[mostNodes / STRIP][mostNodes * STRIP];
        logMasses = new double[mostNodes / STRIP][mostNodes * STRIP];
        rowNodes = new double[mostNodes];
        heldFactors = new Matrix(2 * mostNodes, CHUNK);
        otherFactors = new double[mostNodes / STRIP][CHUNK * STRIP];
        sums = new Matrix(2 * mostNodes, mostNodes);
        masses = new double[mostNodes];
        totals = new double[mostNodes];
    }

    /** Fits the cell to which the donors were last moved; false if their weights vary too much across it. */
    boolean load(NodeSpan points, NodeSpan rows, int[] near) {
        strips = (rows.nodeCount() + STRIP - 1) / STRIP;
        for (int node = 0; node < strips * STRIP; node++) {
            rowNodes[node] = node < rows.nodeCount() ? LOG2_E * rows.node(node) : 0;
        }
        for (int row = 0; row < 2 * points.nodeCount(); row++) {
            sums.clear(row, 0, masses.length);
        }
        int waiting = 0;
        for (int donor : near) {
            if (donors.peak(donor) > HIGHEST_PEAK && points.halfWidth + rows.halfWidth > 0) {
                return false;
            }
            if (donors.counts(donor)) {
                store(donor, waiting++, points.halfWidth);
            }
            if (waiting == CHUNK) {
                multiply(points, waiting);
                waiting = 0;
            }
        }
        multiply(points, waiting);
        for (int point = 0; point < points.nodeCount(); point++) {
            sums.take(2 * point, masses);
            sums.take(2 * point + 1, totals);
            for (int row = 0; row < rows.nodeCount(); row++) {
                double mass = masses[row];
                fits[row / STRIP][point * STRIP + row % STRIP] = totals[row] / mass;
                logMasses[row / STRIP][point * STRIP + row % STRIP] = Math.log(mass);
            }
        }
        return true;
    }

    /** How many strips the cell fills. */
    int strips() {
        return strips;
    }

    /** Copies one held node's row out of {@link #fits} or {@link #logMasses}. */
    void row(double[][] table, int point, double[] out) {
        for (int strip = 0; strip < strips; strip++) {
            System.arraycopy(table[strip], point * STRIP, out, strip * STRIP, STRIP);
        }
    }

    /** The held factor is shifted to at most 1, so that where it underflows the whole weight is negligible. */
    private void store(int donor, int at, double heldReach) {
        slopes[at] = LOG2_E * donors.heldSlope(donor);
        shifts[at] = heldReach * Math.abs(slopes[at]);
        responses[at] = response[donor];
        // Only the rounding of enormous distances can put a donor far above the best.
        double level = LOG2_E * Math.min(donors.level(donor), HIGHEST_PEAK) + shifts[at];
        double slope = donors.otherSlope(donor);
        for (int strip = 0; strip < strips; strip++) {
            double[] factors = otherFactors[strip];
            for (int c = 0; c < STRIP; c++) {
                factors[at * STRIP + c] = level + slope * rowNodes[strip * STRIP + c];
            }
        }
    }

    private void multiply(NodeSpan points, int count) {
        int padded = Loops.padded(count);
        Arrays.fill(slopes, count, padded, 0);
        for (int point = 0; point < points.nodeCount(); point++) {
            double node = points.node(point);
            for (int at = 0; at < padded; at++) {
                exponents[at] = node * slopes[at] - shifts[at];
            }
            loops.exp2(exponents, exponents, padded);
            heldFactors.set(2 * point, 0, exponents, 0, count);
            loops.multiply(exponents, exponents, padded, 0, responses);
            heldFactors.set(2 * point + 1, 0, exponents, 0, count);
        }
        int height = 2 * points.nodeCount();
        for (int strip = 0; strip < strips; strip++) {
            loops.exp2(otherFactors[strip], otherFactors[strip], count * STRIP);
            heldFactors.multiply(loops, 0, height, 0, count, otherFactors[strip], 0, sums, strip * STRIP);
        }
    }
}
