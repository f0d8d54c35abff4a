package org.kernfill.internal.engine.point;

import java.util.stream.IntStream;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;

/**
 * One compact term's donors, cut by rank into slabs. Slabs are grouped into bundles that are a little shorter than a
 * polynomial piece of the kernel, so the slabs within such a piece are always a few <em>runs</em>: run 2s reaches from the
 * start of its bundle through slab s, and run 2s + 1 from slab s to the bundle's end. Immutable.
 */
final class SlabAxis {
    /** Leaves room for the rounding of distances. */
    private static final double LONGEST_BUNDLE = 0.999;

    final int slabs;

    /** How many powers a moment is kept to. */
    final int powers;

    /** By slab: its lowest value and its highest. */
    final double[] lows;

    final double[] highs;

    /** By slab: the first and the last slab of its bundle. */
    final int[] bundleStarts;

    final int[] bundleEnds;

    /** @param slabOf receives each donor's slab */
    SlabAxis(Job job, double[] values, int slabs, int powers, double piece, int[] slabOf) {
        this.slabs = slabs;
        this.powers = powers;
        double[] sorted = values.clone();
        int[] order = Sorting.identity(values.length);
        Sorting.sort(sorted, order, job::forEach);
        lows = new double[slabs];
        highs = new double[slabs];
        bundleStarts = new int[slabs];
        bundleEnds = new int[slabs];
        for (int slab = 0, rank = 0; slab < slabs; slab++) {
            lows[slab] = sorted[rank];
            for (long end = (slab + 1L) * values.length / slabs; rank < end; rank++) {
                slabOf[order[rank]] = slab;
            }
            highs[slab] = sorted[rank - 1];
            boolean joins = slab > 0 && highs[slab] - lows[bundleStarts[slab - 1]] < LONGEST_BUNDLE * piece;
            bundleStarts[slab] = joins ? bundleStarts[slab - 1] : slab;
        }
        for (int slab = slabs - 1; slab >= 0; slab--) {
            bundleEnds[slab] = slab + 1 < slabs && bundleStarts[slab + 1] <= slab ? bundleEnds[slab + 1] : slab;
        }
    }

    double low(int run) {
        return lows[run % 2 == 0 ? bundleStarts[run / 2] : run / 2];
    }

    double high(int run) {
        return highs[run % 2 == 0 ? run / 2 : bundleEnds[run / 2]];
    }

    int longestBundle() {
        return IntStream.range(0, slabs)
                .map(slab -> bundleEnds[slab] - slab + 1)
                .max()
                .orElse(0);
    }

    /** Writes the powers of a value's place in its slab, which goes from −1 to 1. */
    void powersOfPlace(int slab, double value, double[] out) {
        double place = share((value - lows[slab]) - (highs[slab] - value), highs[slab] - lows[slab]);
        out[0] = 1;
        for (int power = 1; power < powers; power++) {
            out[power] = out[power - 1] * place;
        }
    }

    /**
     * Turns moments by slab into moments by run. Each is in the powers of the place in its own range, which keeps it well
     * conditioned however long that is.
     *
     * @param size how many places the moments of a slab or a run take
     * @param stride how far apart one moment's consecutive powers lie
     * @param to where the runs' moments begin, which must be 0 so far
     */
    void gatherRuns(double[] bySlab, double[] byRun, int to, int size, int stride) {
        double[] binomials = new double[powers];
        for (int step = 0; step < 2 * slabs; step++) {
            Job.checkInterrupt();
            boolean rising = step < slabs;
            int slab = rising ? step : 2 * slabs - 1 - step;
            int run = rising ? 2 * slab : 2 * slab + 1;
            int shorter = slab == (rising ? bundleStarts : bundleEnds)[slab] ? -1 : rising ? run - 2 : run + 2;
            for (int part = 0; part < (shorter < 0 ? 1 : 2); part++) {
                double low = part == 0 ? lows[slab] : low(shorter);
                double high = part == 0 ? highs[slab] : high(shorter);
                double length = high(run) - low(run);
                double centre = share((low - low(run)) - (high(run) - high), length);
                double radius = share(high - low, length);
                double[] source = part == 0 ? bySlab : byRun;
                int at = part == 0 ? slab * size : to + shorter * size;
                binomials[0] = 1;
                for (int power = 0; power < powers; power++) {
                    if (power > 0) {
                        timesLinear(binomials, 0, binomials, 0, power, centre, radius);
                    }
                    addPower(binomials, power, source, at, byRun, to + run * size, size, stride);
                }
            }
        }
    }

    private void addPower(
            double[] binomials, int power, double[] source, int from, double[] target, int to, int size, int stride) {
        for (int block = 0; block < size; block += powers * stride) {
            for (int i = block; i < block + stride; i++) {
                double sum = 0;
                for (int lower = 0; lower <= power; lower++) {
                    sum += binomials[lower] * source[from + i + lower * stride];
                }
                target[to + i + power * stride] += sum;
            }
        }
    }

    /** Multiplies a polynomial of so many rising coefficients by a + b·s. The product may take its place. */
    static void timesLinear(double[] in, int from, double[] out, int to, int count, double a, double b) {
        out[to + count] = b * in[from + count - 1];
        for (int power = count - 1; power > 0; power--) {
            out[to + power] = a * in[from + power] + b * in[from + power - 1];
        }
        out[to] = a * in[from];
    }

    private static double share(double part, double whole) {
        return whole == 0 ? 0 : part / whole;
    }
}
