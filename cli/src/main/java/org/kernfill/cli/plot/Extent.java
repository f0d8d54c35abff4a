package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least and greatest finite values seen. */
final class Extent {
    private static final double WIDEST_SHARE = 0.1;
    private static final double ROOM_FOR_WIDEST = 0.2;

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    /**
     * What the panels need along one direction, in {@link Scale#linearise}d values. A band that widens where the data
     * run out may leave the frame, or it would flatten all the rest.
     */
    static Extent of(List<Panel> panels, boolean vertical) {
        Extent extent = new Extent();
        List<double[]> lowerEdges = new ArrayList<>();
        List<double[]> upperEdges = new ArrayList<>();
        for (Panel panel : panels) {
            Axis.Kind kind = (vertical ? panel.yAxis() : panel.xAxis()).kind;
            for (Layer layer : panel.layers) {
                extent.add(linearise(kind, vertical ? layer.y : layer.x));
                if (vertical && layer.kind == Layer.Kind.BARS) {
                    extent.add(0);
                } else if (vertical && layer.kind == Layer.Kind.BAND) {
                    lowerEdges.add(linearise(kind, layer.lower));
                    upperEdges.add(linearise(kind, layer.upper));
                } else if (vertical != layer.horizontal) {
                    extent.add(linearise(kind, layer.lower)).add(linearise(kind, layer.upper));
                }
            }
        }
        return extent.addBands(sorted(lowerEdges), sorted(upperEdges));
    }

    Extent add(double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return this;
    }

    boolean isEmpty() {
        return low > high;
    }

    private Extent addBands(double[] lower, double[] upper) {
        if (lower.length == 0 || upper.length == 0) {
            return this;
        }
        double usualLow = lower[(int) (WIDEST_SHARE * lower.length)];
        double usualHigh = upper[upper.length - 1 - (int) (WIDEST_SHARE * upper.length)];
        add(usualLow, usualHigh);
        double room = ROOM_FOR_WIDEST * (high - low);
        return add(Math.max(lower[0], usualLow - room), Math.min(upper[upper.length - 1], usualHigh + room));
    }

    private static double[] linearise(Axis.Kind kind, double[] values) {
        return Arrays.stream(values).map(value -> Scale.linearise(kind, value)).toArray();
    }

    private static double[] sorted(List<double[]> edges) {
        return edges.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
