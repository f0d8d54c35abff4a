package org.kernfill.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.data.Range;
import org.kernfill.cli.plot.Layer.Kind;

/** The range of values that panels show along one direction. */
final class Extent {
    private static final double MARGIN = 0.04;
    private static final double WIDEST_SHARE = 0.1;
    private static final double ROOM_FOR_WIDEST = 0.2;

    private Extent() {}

    /** A band that widens where the data run out may leave the frame, or it would flatten all the rest. */
    static Range of(List<Panel> panels, Axis axis, boolean vertical) {
        if (axis.kind == Axis.Kind.CATEGORIES) {
            return new Range(-0.6, axis.categories.size() - 0.4);
        }
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        DoubleStream.Builder lowerEdges = DoubleStream.builder();
        DoubleStream.Builder upperEdges = DoubleStream.builder();
        for (Layer layer :
                panels.stream().flatMap(panel -> panel.layers.stream()).toList()) {
            if (vertical && layer.kind == Kind.BARS) {
                seen.accept(0);
            }
            if (layer.kind != (vertical ? Kind.RUG : Kind.RULE)) {
                layer.marked().forEach(i -> {
                    seen.accept(vertical ? layer.y[i] : layer.x[i]);
                    if (vertical != layer.kind.isSideways()) {
                        (layer.kind == Kind.BAND ? lowerEdges : seen).accept(layer.low(i));
                        (layer.kind == Kind.BAND ? upperEdges : seen).accept(layer.high(i));
                    }
                });
            }
        }
        double[] lower = lowerEdges.build().sorted().toArray();
        double[] upper = upperEdges.build().sorted().toArray();
        if (lower.length > 0) {
            int widest = (int) (WIDEST_SHARE * lower.length);
            double usualLow = Math.min(seen.getMin(), lower[widest]);
            double usualHigh = Math.max(seen.getMax(), upper[upper.length - 1 - widest]);
            double room = ROOM_FOR_WIDEST * (usualHigh - usualLow);
            seen.accept(Math.max(lower[0], usualLow - room));
            seen.accept(Math.min(upper[upper.length - 1], usualHigh + room));
        }
        if (axis.kind == Axis.Kind.LOGARITHMS) {
            double margin = Math.pow(seen.getMax() / seen.getMin(), MARGIN);
            return new Range(seen.getMin() / margin, seen.getMax() * margin);
        }
        return Range.expand(of(seen, axis.kind), MARGIN, MARGIN);
    }

    /** From the least to the greatest of the values, NaN aside. */
    static Range of(double[] values) {
        return of(Arrays.stream(values).filter(Double::isFinite).summaryStatistics(), Axis.Kind.NUMBERS);
    }

    /** Values that differ by rounding alone get some room about them. */
    private static Range of(DoubleSummaryStatistics seen, Axis.Kind kind) {
        double low = seen.getCount() == 0 ? 0 : seen.getMin();
        double high = seen.getCount() == 0 ? 0 : seen.getMax();
        double size = Math.max(-low, high);
        double room = high - low > 1e-13 * size ? 0 : size == 0 || kind == Axis.Kind.DATES ? 1 : 0.1 * size;
        return new Range(low - room, high + room);
    }
}
