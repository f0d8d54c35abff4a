package org.kernfill.tests.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Partials;

/** A call of every inner loop, by its name. No call allocates, so that any bytes allocated are the loop's own. */
final class LoopCalls {
    private static final double[] FORM = {2, -1, 0, 0, -2, 3};
    private static final int[] SLOTS_BY_ROW = {8, 0, 12, 4};
    static final Map<String, BiConsumer<Loops, Buffers>> CALLS = new TreeMap<>();

    static {
        CALLS.put("pack", (loops, b) -> loops.pack(b.in, b.out, b.count, b.from, b.t, b.numbers, b.v));
        CALLS.put("rowProduct", (loops, b) -> loops.rowProduct(b.in, b.out, b.count, b.numbers, b.t, 1 + b.from % 5));
        // It may run on to a multiple of two vectors, so its twin is asked for as much.
        CALLS.put("product", (loops, b) -> loops.product(b.in, b.v, (b.count + 15) & -16, b.t, b.t, 1 + b.from % 5));
        CALLS.put("dots", (loops, b) -> loops.dots(b.t, b.count, b.from, b.v, 1, b.partials, SLOTS_BY_ROW));
        CALLS.put("exp2Dots", (loops, b) -> {
            for (int r = 0; r < Loops.ROWS; r++) {
                System.arraycopy(r == 0 ? b.logs : b.in, r, b.t[r], 0, b.count);
            }
            loops.exp2Dots(b.t, b.count, b.from, b.v, b.partials, SLOTS_BY_ROW);
        });
        CALLS.put("chebyshev", (loops, b) -> loops.grids().chebyshev(b.t[0], 16, 1 + b.from % 3, 4, b.in, 24));
        CALLS.put("addLinear2", (loops, b) -> loops.addLinear2(b.in, b.out, b.count, b.from, b.t, b.numbers));
        CALLS.put("addBilinear", (loops, b) -> loops.addBilinear(b.in, b.out, b.count, b.from, b.t[0], b.t[1], 0.3));
        CALLS.put("addDistances", (loops, b) -> loops.addDistances(b.in, b.out, b.count, b.from, b.t[0], 0.3, 0.5, -2));
        CALLS.put("exp2", (loops, b) -> {
            loops.exp2(b.logs, b.out, b.count);
            // Ratios to the true powers show the errors of small results too.
            for (int j = 0; j < b.count; j++) {
                b.out[j] = b.out[j] == 0 ? 0 : b.out[j] / Math.pow(2, b.logs[j]);
            }
        });
        CALLS.put(
                "multiplyCompact",
                (loops, b) -> loops.multiplyCompact(b.in, b.out, b.count, b.from, b.t[0], 0.1, 0.6, FORM));
        CALLS.put(
                "multiplyBox",
                (loops, b) -> loops.multiplyBox(b.in, b.out, b.count, b.from, b.t[0], 0, Math.abs(b.t[0][b.from])));
        CALLS.put("offsets", (loops, b) -> loops.offsets(b.out, b.count, b.from, b.t[0], 0.3, -2));
        CALLS.put("multiply", (loops, b) -> loops.multiply(b.in, b.out, b.count, b.from, b.t[0]));
        CALLS.put("polynomial", (loops, b) -> loops.polynomial(b.in, b.out, b.count, b.numbers, 3, 10));
        CALLS.put("copyScaled", (loops, b) -> loops.copyScaled(b.in, b.from, b.out, 2, b.count - 3, 1.7));
        CALLS.put("addScaled", (loops, b) -> loops.addScaled(b.in, b.count, b.from, b.t[0], 1.7));
        CALLS.put("addProduct", (loops, b) -> loops.addProduct(b.in, b.out, b.count, b.from, b.t[0], 1.7));
        CALLS.put("dot", (loops, b) -> loops.dot(b.in, b.count, b.from, b.v[0], b.partials, 1));
        CALLS.put("absoluteDot", (loops, b) -> loops.absoluteDot(b.in, b.count, b.from, b.v[0], b.partials, 1));
        CALLS.put("weigh", (loops, b) -> loops.weigh(b.in, b.count, b.from, b.v[0], b.out, b.partials, 1));
        CALLS.put("dot2", (loops, b) -> loops.dot2(b.in, b.count, b.from, b.v, 1, b.partials, 1));
        CALLS.put("bells", (loops, b) -> loops.grids().bells(b.nodes, b.t[0], 1 + b.from, b.out));
        CALLS.put("dot4", (loops, b) -> loops.dot4(b.in, b.count, b.from, b.v, 1, b.partials, 1));
        CALLS.put(
                "multiplyAdd",
                (loops, b) -> loops.grids().multiplyAdd(b.left, b.right, b.product, 12, 1 + b.count % 17, 32));
        CALLS.put(
                "transposedMultiplyAdd",
                (loops, b) ->
                        loops.grids().transposedMultiplyAdd(b.left, b.right, b.product, 12, 1 + b.count % 17, 32));
        CALLS.put("differences", (loops, b) -> loops.grids().differences(b.nodes, b.t[0], 1 + b.from, b.out));
        CALLS.put("scaleRows", (loops, b) -> loops.grids().scaleRows(b.in, b.t[0], 1 + b.from, 32, b.out));
        CALLS.put("rowDots", (loops, b) -> loops.grids().rowDots(b.in, b.t[0], 1 + b.from, 32, b.partials));
        CALLS.put("powerSums", (loops, b) -> loops.powerSums(b.in, b.t[0], b.count, b.partials, 1));
    }

    private LoopCalls() {}

    /** Everything that a loop may read or write, filled with the same numbers each time. */
    static final class Buffers {
        private static final int LENGTH = 800;
        private static final int SLOTS = 16;

        private final SplittableRandom random = new SplittableRandom(5);
        final double[] in = column();
        final double[] out = column();
        final double[] numbers = column();
        final double[][] t = Stream.generate(this::column).limit(5).toArray(double[][]::new);
        final double[][] v = Stream.generate(this::column).limit(5).toArray(double[][]::new);
        final double[] partials = Arrays.copyOf(column(), SLOTS * Loops.WIDTH);
        final double[] nodes = Arrays.copyOf(in, 32);
        final double[] logs = IntStream.range(0, LENGTH)
                .mapToDouble(j -> j % 7 == 0 ? KernelShape.NONE : 600 * in[j] - 600)
                .toArray();
        final GridLoops.Block left;
        final GridLoops.Block right;
        final GridLoops.Block product;
        final int count;
        final int from;

        Buffers(int count, int from) {
            this.count = count;
            this.from = from;
            left = new GridLoops.Block().of(in, from, 19);
            right = new GridLoops.Block().of(t[0], from, 35);
            product = new GridLoops.Block().of(out, from, 33);
        }

        private double[] column() {
            return random.doubles(LENGTH, -1, 1).toArray();
        }

        double[] after(BiConsumer<Loops, Buffers> call, Loops loops) {
            call.accept(loops, this);
            double[] totals = IntStream.range(0, SLOTS)
                    .mapToDouble(slot -> Partials.take(partials, slot))
                    .toArray();
            return Stream.of(new double[][] {in, out, numbers, nodes, logs, totals}, t, v)
                    .flatMap(Arrays::stream)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
