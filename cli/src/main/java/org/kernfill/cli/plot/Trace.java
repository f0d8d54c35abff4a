package org.kernfill.cli.plot;

import java.util.Arrays;

/** Chart positions in the order of drawing, with NaN between separate pieces. */
final class Trace {
    private final double xGrain;
    private final double yGrain;
    private double[] xs = new double[64];
    private double[] ys = new double[64];
    private int size;

    /** Neighbours that are closer than these distances in both directions are drawn as one. */
    Trace(double xGrain, double yGrain) {
        this.xGrain = xGrain;
        this.yGrain = yGrain;
    }

    Trace add(double x, double y) {
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return gap();
        }
        boolean unseen = size > 0 && Math.abs(x - xs[size - 1]) < xGrain && Math.abs(y - ys[size - 1]) < yGrain;
        return unseen ? this : append(x, y);
    }

    Trace gap() {
        return size == 0 || Double.isNaN(ys[size - 1]) ? this : append(xs[size - 1], Double.NaN);
    }

    int size() {
        return size;
    }

    double[] xs() {
        return Arrays.copyOf(xs, size);
    }

    double[] ys() {
        return Arrays.copyOf(ys, size);
    }

    private Trace append(double x, double y) {
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 2 * size);
            ys = Arrays.copyOf(ys, 2 * size);
        }
        xs[size] = x;
        ys[size++] = y;
        return this;
    }
}
