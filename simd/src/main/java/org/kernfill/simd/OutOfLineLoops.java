package org.kernfill.simd;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;

/**
 * Calls each vector loop through a method handle that is not a constant, which no compiler can inline. A loop that C2
 * inlines into a large caller may have its vectors boxed, and is then several times slower for the life of the JVM.
 */
final class OutOfLineLoops implements Loops, GridLoops {
    private final MethodHandle pack = find(VectorProductLoops.class, "pack");
    private final MethodHandle product = find(VectorProductLoops.class, "product");
    private final MethodHandle rowProduct = find(VectorProductLoops.class, "rowProduct");
    private final MethodHandle dots = find(VectorProductLoops.class, "dots");
    private final MethodHandle exp2Dots = find(VectorProductLoops.class, "exp2Dots");
    private final MethodHandle addLinear2 = find(VectorWeightLoops.class, "addLinear2");
    private final MethodHandle addBilinear = find(VectorWeightLoops.class, "addBilinear");
    private final MethodHandle addDistances = find(VectorWeightLoops.class, "addDistances");
    private final MethodHandle exp2 = find(VectorWeightLoops.class, "exp2");
    private final MethodHandle multiplyCompact = find(VectorWeightLoops.class, "multiplyCompact");
    private final MethodHandle multiplyBox = find(VectorWeightLoops.class, "multiplyBox");
    private final MethodHandle offsets = find(VectorColumnLoops.class, "offsets");
    private final MethodHandle multiply = find(VectorColumnLoops.class, "multiply");
    private final MethodHandle polynomial = find(VectorColumnLoops.class, "polynomial");
    private final MethodHandle copyScaled = find(VectorColumnLoops.class, "copyScaled");
    private final MethodHandle addScaled = find(VectorColumnLoops.class, "addScaled");
    private final MethodHandle addProduct = find(VectorColumnLoops.class, "addProduct");
    private final MethodHandle dot = find(VectorSumLoops.class, "dot");
    private final MethodHandle absoluteDot = find(VectorSumLoops.class, "absoluteDot");
    private final MethodHandle weigh = find(VectorSumLoops.class, "weigh");
    private final MethodHandle dot2 = find(VectorSumLoops.class, "dot2");
    private final MethodHandle dot4 = find(VectorSumLoops.class, "dot4");
    private final MethodHandle powerSums = find(VectorSumLoops.class, "powerSums");
    private final MethodHandle multiplyAdd = find(VectorGridLoops.class, "multiplyAdd");
    private final MethodHandle transposedMultiplyAdd = find(VectorGridLoops.class, "transposedMultiplyAdd");
    private final MethodHandle chebyshev = find(VectorGridLoops.class, "chebyshev");
    private final MethodHandle differences = find(VectorGridLoops.class, "differences");
    private final MethodHandle bells = find(VectorGridLoops.class, "bells");
    private final MethodHandle scaleRows = find(VectorGridLoops.class, "scaleRows");
    private final MethodHandle rowDots = find(VectorGridLoops.class, "rowDots");

    private static MethodHandle find(Class<?> holder, String name) {
        for (Method method : holder.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                try {
                    return MethodHandles.lookup().unreflect(method);
                } catch (IllegalAccessException hidden) {
                    throw new LinkageError(name + " cannot be called", hidden);
                }
            }
        }
        throw new LinkageError(holder.getName() + " has no loop " + name);
    }

    /** The loops throw nothing that is checked. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }

    @Override
    public int lanes() {
        return Species.LANES;
    }

    @Override
    public GridLoops grids() {
        return this;
    }

    @Override
    public void pack(double[] in, double[] out, int count, int from, double[][] t, double[] frame, double[][] packed) {
        try {
            pack.invokeExact(in, out, count, from, t, frame, packed);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void product(double[] in, double[][] out, int count, double[][] left, double[][] right, int depth) {
        try {
            product.invokeExact(in, out, count, left, right, depth);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void rowProduct(double[] in, double[] out, int count, double[] left, double[][] right, int depth) {
        try {
            rowProduct.invokeExact(in, out, count, left, right, depth);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void dots(double[][] w, int count, int from, double[][] v, int k, double[] partials, int[] slots) {
        try {
            dots.invokeExact(w, count, from, v, k, partials, slots);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void exp2Dots(double[][] w, int count, int from, double[][] v, double[] partials, int[] slots) {
        try {
            exp2Dots.invokeExact(w, count, from, v, partials, slots);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addLinear2(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        try {
            addLinear2.invokeExact(in, out, count, from, t, query);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addBilinear(
            double[] in, double[] out, int count, int from, double[] slopes, double[] centres, double value) {
        try {
            addBilinear.invokeExact(in, out, count, from, slopes, centres, value);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addDistances(
            double[] in, double[] out, int count, int from, double[] t, double x, double most, double slope) {
        try {
            addDistances.invokeExact(in, out, count, from, t, x, most, slope);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void exp2(double[] in, double[] out, int count) {
        try {
            exp2.invokeExact(in, out, count);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void multiplyCompact(
            double[] in, double[] out, int count, int from, double[] t, double x, double h, double[] form) {
        try {
            multiplyCompact.invokeExact(in, out, count, from, t, x, h, form);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void multiplyBox(double[] in, double[] out, int count, int from, double[] t, double x, double h) {
        try {
            multiplyBox.invokeExact(in, out, count, from, t, x, h);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void offsets(double[] out, int count, int from, double[] t, double centre, double scale) {
        try {
            offsets.invokeExact(out, count, from, t, centre, scale);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void multiply(double[] in, double[] out, int count, int from, double[] column) {
        try {
            multiply.invokeExact(in, out, count, from, column);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void polynomial(double[] in, double[] out, int count, double[] coefficients, int at, int terms) {
        try {
            polynomial.invokeExact(in, out, count, coefficients, at, terms);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void copyScaled(double[] in, int inFrom, double[] out, int outFrom, int length, double scale) {
        try {
            copyScaled.invokeExact(in, inFrom, out, outFrom, length, scale);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addScaled(double[] in, int count, int from, double[] column, double scale) {
        try {
            addScaled.invokeExact(in, count, from, column, scale);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void addProduct(double[] in, double[] out, int count, int from, double[] column, double scale) {
        try {
            addProduct.invokeExact(in, out, count, from, column, scale);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void dot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        try {
            dot.invokeExact(w, count, from, v, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void absoluteDot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        try {
            absoluteDot.invokeExact(w, count, from, v, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void weigh(double[] w, int count, int from, double[] v, double[] column, double[] partials, int slot) {
        try {
            weigh.invokeExact(w, count, from, v, column, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void dot2(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        try {
            dot2.invokeExact(w, count, from, v, k, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void dot4(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        try {
            dot4.invokeExact(w, count, from, v, k, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void powerSums(double[] w, double[] d, int count, double[] partials, int slot) {
        try {
            powerSums.invokeExact(w, d, count, partials, slot);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void multiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        try {
            multiplyAdd.invokeExact(a, b, c, rows, depth, columns);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void transposedMultiplyAdd(Block a, Block b, Block c, int rows, int depth, int columns) {
        try {
            transposedMultiplyAdd.invokeExact(a, b, c, rows, depth, columns);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void chebyshev(double[] u, int count, int rows, int rank, double[] matrix, int step) {
        try {
            chebyshev.invokeExact(u, count, rows, rank, matrix, step);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void differences(double[] nodes, double[] points, int rows, double[] out) {
        try {
            differences.invokeExact(nodes, points, rows, out);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void bells(double[] nodes, double[] points, int rows, double[] out) {
        try {
            bells.invokeExact(nodes, points, rows, out);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void scaleRows(double[] in, double[] factors, int rows, int columns, double[] out) {
        try {
            scaleRows.invokeExact(in, factors, rows, columns, out);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }

    @Override
    public void rowDots(double[] a, double[] b, int rows, int columns, double[] partials) {
        try {
            rowDots.invokeExact(a, b, rows, columns, partials);
        } catch (Throwable thrown) {
            throw unchecked(thrown);
        }
    }
}
