package org.kernfill.cli.plot;

import java.util.BitSet;

/** Turns a layer's values into chart positions, leaving out detail too fine to see. */
record Tracer(Scale x, Scale y) {
    private static final double FINEST_DETAIL = 1.0 / 1500;
    private static final int MOST_DOTS = 4000;
    private static final int CELLS = 80;

    /** The curve, steps, rule, whiskers or shaded outline of a layer. */
    Trace outline(Layer layer) {
        Trace trace = new Trace(FINEST_DETAIL * (x.high - x.low), FINEST_DETAIL * (y.high - y.low));
        switch (layer.kind) {
            case LINE, STEPS -> curve(layer, trace);
            case BAND -> band(layer, trace);
            case BARS -> bars(layer, trace);
            case INTERVALS -> whiskers(layer, trace);
            case RULE -> rule(layer, trace);
            case POINTS, RUG -> {}
        }
        return trace;
    }

    /** The marked points. A crowd is thinned to an even share of its rows, plus the rows that lie alone. */
    Trace dots(Layer layer) {
        Trace trace = new Trace(0, 0);
        int stride = (layer.x.length + MOST_DOTS - 1) / MOST_DOTS;
        BitSet covered = new BitSet();
        for (int i = 0; i < layer.x.length; i++) {
            double across = x.position(layer.x[i]);
            double up = layer.kind == Layer.Kind.RUG ? y.low : y.position(layer.y[i]);
            if (!Double.isNaN(across + up)) {
                int column = (int) (CELLS * (across - x.low) / (x.high - x.low));
                int cell = column * CELLS + (int) (CELLS * (up - y.low) / (y.high - y.low));
                if (cell >= 0 && (i % stride == 0 || !covered.get(cell))) {
                    covered.set(cell);
                    trace.add(across, up);
                }
            }
        }
        return trace;
    }

    private void curve(Layer layer, Trace trace) {
        for (int i = 0; i < layer.x.length; i++) {
            if (layer.kind == Layer.Kind.STEPS && i > 0) {
                add(trace, layer.x[i], layer.y[i - 1]);
            }
            add(trace, layer.x[i], layer.y[i]);
        }
    }

    private void band(Layer layer, Trace trace) {
        int start = 0;
        for (int end = 0; end <= layer.x.length; end++) {
            if (end == layer.x.length || !Double.isFinite(layer.x[end] + layer.lower[end] + layer.upper[end])) {
                for (int i = start; i < end; i++) {
                    add(trace, layer.x[i], layer.upper[i]);
                }
                for (int i = end - 1; i >= start; i--) {
                    add(trace, layer.x[i], layer.lower[i]);
                }
                trace.gap();
                start = end + 1;
            }
        }
    }

    private void bars(Layer layer, Trace trace) {
        for (int i = 0; i < layer.y.length; i++) {
            double inset = 0.03 * (layer.x[i + 1] - layer.x[i]);
            add(trace, layer.x[i] + inset, 0);
            add(trace, layer.x[i] + inset, layer.y[i]);
            add(trace, layer.x[i + 1] - inset, layer.y[i]);
            add(trace, layer.x[i + 1] - inset, 0);
            trace.gap();
        }
    }

    private void whiskers(Layer layer, Trace trace) {
        for (int i = 0; i < layer.x.length; i++) {
            for (double end : new double[] {layer.lower[i], layer.upper[i]}) {
                add(trace, layer.horizontal ? end : layer.x[i], layer.horizontal ? layer.y[i] : end);
            }
            trace.gap();
        }
    }

    private void rule(Layer layer, Trace trace) {
        trace.add(x.low, y.position(layer.y[0])).add(x.high, y.position(layer.y[0]));
    }

    private void add(Trace trace, double across, double up) {
        trace.add(x.position(across), y.position(up));
    }
}
