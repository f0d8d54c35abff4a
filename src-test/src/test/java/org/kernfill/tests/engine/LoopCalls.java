package org.kernfill.tests.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.kernel.KernelShape;
import org.kernfill.internal.loop.GridLoops;
import org.kernfill.internal.loop.Loops;
import org.kernfill.internal.loop.Partials;

/** A call of every inner loop, by its name. No call allocates, so that any bytes allocated are the loop's own. */
final class LoopCalls {
    private static final double[] FORM = {2, -1, 0, 0, -2, 3};
    static final Map<String, BiConsumer<Loops, Buffers>> CALLS = new TreeMap<>();

    static {
        CALLS.put("addSquares1", (loops, b) -> loops.addSquares1(b.in, b.out, b.count, b.from, b.t, b.numbers));
        CALLS.put("addSquares2", (loops, b) -> loops.addSquares2(b.in, b.out, b.count, b.from, b.t, b.numbers));
        CALLS.put("addSquares3", (loops, b) -> loops.addSquares3(b.in, b.in, b.count, b.from, b.t, b.numbers));
        CALLS.put(
                "addSquares3Twice",
                (loops, b) -> loops.addSquares3Twice(b.in, b.out, b.v[0], b.count, b.from, b.t, b.numbers, b.v[1]));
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
        CALLS.put(
                "mirroredDot2", (loops, b) -> loops.mirroredDot2(b.in, b.count, b.from, b.v, 1, 2, b.t, b.partials, 1));
        CALLS.put("exp2Dot2", (loops, b) -> loops.exp2Dot2(b.in, b.count, b.from, b.v, b.partials, 1));
        CALLS.put("bells", (loops, b) -> loops.grids().bells(b.nodes, b.t[0], 1 + b.from, b.out));
        CALLS.put("dot4", (loops, b) -> loops.dot4(b.in, b.count, b.from, b.v, 1, b.partials, 1));
        CALLS.put("squareDot", (loops, b) -> loops.squareDot(b.in, b.count, b.from, b.t[0], 0.3, b.partials, 1));
        CALLS.put("squareDots3", (loops, b) -> loops.squareDots3(b.in, b.count, b.from, b.t, b.numbers, b.partials, 1));
        CALLS.put(
                "linearMoments",
                (loops, b) -> loops.linearMoments(b.in, b.count, b.from, b.t, b.numbers, b.v, b.partials, 1));
        CALLS.put(
                "linearInfluence",
                (loops, b) -> loops.linearInfluence(b.in, b.out, b.count, b.from, b.t, b.v[2], b.v, b.numbers));
        CALLS.put(
                "constantInfluence",
                (loops, b) -> loops.constantInfluence(b.in, b.out, b.count, b.from, b.v, b.numbers));
        CALLS.put(
                "spreadConstantInfluence",
                (loops, b) -> loops.spreadConstantInfluence(
                        b.in, b.count, b.from, b.v, b.numbers, b.t[0], 0.3, b.out, b.partials));
        CALLS.put(
                "multiplyAdd",
                (loops, b) -> loops.grids().multiplyAdd(b.left, b.right, b.product, 12, 1 + b.count % 17, 32));
        CALLS.put(
                "transposedMultiplyAdd",
                (loops, b) -> loops.grids()
                        .transposedMultiplyAdd(b.left, b.right, b.product, b.numbers, 12, 1 + b.count % 17, 32));
        CALLS.put("differences", (loops, b) -> loops.grids().differences(b.nodes, b.t[0], 1 + b.from, b.out));
        CALLS.put("scaleRows", (loops, b) -> loops.grids().scaleRows(b.in, b.t[0], 1 + b.from, 32, b.out));
        CALLS.put("rowDots", (loops, b) -> loops.grids().rowDots(b.in, b.t[0], 1 + b.from, 32, b.partials));
        CALLS.put("powerSums", (loops, b) -> loops.powerSums(b.in, b.t[0], b.count, b.partials, 1));
        CALLS.put(
                "tiles", (loops, b) -> loops.tiles().multiply(b.v, 1, b.from, b.from + b.count / 16 + 1, b.in, b.t, 3));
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
