package org.kernfill.cli.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.jfree.data.Range;
import org.kernfill.cli.plot.Layer.Kind;

/**
 * Leaves out what would only make a figure crowded and its file large.
 *
 * @param share of the points that is drawn; one for all layers, so that their numbers can be compared
 * @param dots about how many points the fullest panel then has
 */
record Thinning(double share, double dots) {
    private static final double MOST_IN_PANEL = 4000;
    private static final double MOST_IN_FIGURE = 8000;
    private static final int CELLS = 30;
    private static final double FINEST_DETAIL = 1.0 / 1500;

    static Thinning of(List<Panel> panels) {
        long[] counts = panels.stream()
                .mapToLong(panel -> panel.layers.stream()
                        .filter(layer -> layer.kind == Kind.POINTS || layer.kind == Kind.RUG)
                        .flatMapToInt(Layer::marked)
                        .count())
                .toArray();
        double fullest = Arrays.stream(counts).max().orElse(0);
        double share = Math.min(
                1,
                Math.min(
                        MOST_IN_PANEL / fullest,
                        MOST_IN_FIGURE / Arrays.stream(counts).sum()));
        return new Thinning(share, share * fullest);
    }

    /** The positions of a layer that are drawn in a panel with these ranges. */
    BitSet kept(Layer layer, Range across, Range up) {
        BitSet kept = new BitSet();
        switch (layer.kind) {
            case POINTS, RUG -> keepSample(layer, across, up, kept);
            case LINE, BAND -> keepOutline(layer, across, up, kept);
            default -> layer.marked().forEach(kept::set);
        }
        return kept;
    }

    /** A random share, the same on every run, and then one point from each patch that this left empty. */
    private void keepSample(Layer layer, Range across, Range up, BitSet kept) {
        Random random = new Random(0);
        BitSet covered = new BitSet();
        for (double chance : new double[] {share, 0}) {
            layer.marked().forEach(i -> {
                int patch = (CELLS + 1) * cell(layer.x[i], across) + cell(layer.y[i], up);
                if (chance > 0 ? random.nextDouble() < chance : !covered.get(patch)) {
                    kept.set(i);
                    covered.set(patch);
                }
            });
        }
    }

    /** All but the points that are too close to the last one to be told from it. Gaps are kept. */
    private static void keepOutline(Layer layer, Range across, Range up, BitSet kept) {
        for (int i = 0, last = 0; i < layer.x.length; i++) {
            boolean unseen = Math.abs(layer.x[i] - layer.x[last]) < FINEST_DETAIL * across.getLength()
                    && Math.abs(layer.y[i] - layer.y[last]) < FINEST_DETAIL * up.getLength();
            if (i == 0 || !unseen) {
                kept.set(i);
                last = i;
            }
        }
    }

    private static int cell(double value, Range range) {
        return (int) (CELLS * (range.constrain(value) - range.getLowerBound()) / range.getLength());
    }
}
