package org.kernfill.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The least and greatest finite values seen. */
final class Extent {
    private static final double FLARING_SHARE = 0.1;
    private static final double ROOM_FOR_FLARES = 0.2;

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    /**
     * What the panels need along one direction, in {@link Scale#straighten}ed values. A band that flares where the data
     * run out may leave the frame, or it would flatten all the rest.
     */
    static Extent of(List<Panel> panels, boolean vertical) {
        Extent extent = new Extent();
        List<double[]> lowerEdges = new ArrayList<>();
        List<double[]> upperEdges = new ArrayList<>();
        for (Panel panel : panels) {
            Axis.Kind kind = (vertical ? panel.yAxis() : panel.xAxis()).kind;
            for (Layer layer : panel.layers) {
                extent.add(straighten(kind, vertical ? layer.y : layer.x));
                if (vertical && layer.kind == Layer.Kind.BARS) {
                    extent.add(0);
                } else if (vertical && layer.kind == Layer.Kind.BAND) {
                    lowerEdges.add(straighten(kind, layer.lower));
                    upperEdges.add(straighten(kind, layer.upper));
                } else if (vertical != layer.horizontal) {
                    extent.add(straighten(kind, layer.lower)).add(straighten(kind, layer.upper));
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
        double usualLow = lower[(int) (FLARING_SHARE * lower.length)];
        double usualHigh = upper[upper.length - 1 - (int) (FLARING_SHARE * upper.length)];
        add(usualLow, usualHigh);
        double room = ROOM_FOR_FLARES * (high - low);
        return add(Math.max(lower[0], usualLow - room), Math.min(upper[upper.length - 1], usualHigh + room));
    }

    private static double[] straighten(Axis.Kind kind, double[] values) {
        return Arrays.stream(values).map(value -> Scale.straighten(kind, value)).toArray();
    }

    private static double[] sorted(List<double[]> edges) {
        return edges.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
