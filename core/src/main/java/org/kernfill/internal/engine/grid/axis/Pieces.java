package org.kernfill.internal.engine.grid.axis;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Bisection;

/** Rising intervals that cover some values, on each of which a kernel is nearly a polynomial. */
final class Pieces {
    /** More pieces than this are better shared among several grids. */
    private static final int MOST = 300;

    /** The error that interpolation on an interval has, as a multiple of what is allowed. */
    interface Excess {
        double on(double low, double high);
    }

    private final double[] lows = new double[MOST];
    private final double[] highs = new double[MOST];
    private int count;

    private Pieces() {}

    /**
     * Takes steps of the given length from the lowest value, and halves each while its excess is over 1; null if that
     * makes too many. Where a kernel jumps at 0, the zeros get a piece of their own.
     */
    static @Nullable Pieces cover(
            Extent values, boolean apartFromZero, DoubleUnaryOperator length, Excess excess, int mostHalvings) {
        Pieces pieces = new Pieces();
        double low = values.low();
        if (apartFromZero && low == 0 && values.high() > 0) {
            pieces.count = 1;
            low = values.leastPositive();
        }
        do {
            double high = Math.min(values.high(), low + length.applyAsDouble(low));
            if (!pieces.add(low, high, excess, mostHalvings)) {
                return null;
            }
            low = high;
        } while (low < values.high());
        return pieces;
    }

    private boolean add(double low, double high, Excess excess, int halvings) {
        if (halvings > 0 && low < high && excess.on(low, high) > 1) {
            double middle = low / 2 + high / 2;
            return add(low, middle, excess, halvings - 1) && add(middle, high, excess, halvings - 1);
        }
        if (count == MOST) {
            return false;
        }
        lows[count] = low;
        highs[count++] = high;
        return true;
    }

    int count() {
        return count;
    }

    double low(int piece) {
        return lows[piece];
    }

    double high(int piece) {
        return highs[piece];
    }

    int find(double value) {
        return Bisection.countBelow(highs, count - 1, value);
    }

    /** Where a value lies in its piece, from −1 to 1. */
    double place(int piece, double value) {
        return lows[piece] == highs[piece] ? 0 : 2 * (value - lows[piece]) / (highs[piece] - lows[piece]) - 1;
    }

    /** The inverse of {@link #place}, exact at the ends. */
    double value(int piece, double place) {
        return place == 1 ? highs[piece] : lows[piece] + (highs[piece] - lows[piece]) * (place + 1) / 2;
    }
}
