package org.kernfill.internal.engine;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.loop.TileLoops;
import org.kernfill.internal.engine.run.Job;

/** Matrix products of rows in memory with a fixed set of columns. Thread-safe. */
public final class Products {

    /** The columns in strips, as the loops take them. */
    private final double[][] strips;

    /** The columns must be equally long. */
    public Products(double[][] byColumn) {
        this(byColumn, (strips, packer) -> IntStream.range(0, strips).forEach(packer));
    }

    /** The same, packed on the job's threads. */
    public Products(Job job, double[][] byColumn) {
        this(byColumn, job::forEach);
    }

    private Products(double[][] byColumn, BiConsumer<Integer, IntConsumer> runner) {
        double[][] packed = new double[(byColumn.length + TileLoops.STRIP - 1) / TileLoops.STRIP][];
        runner.accept(packed.length, strip -> packed[strip] = pack(byColumn, strip * TileLoops.STRIP));
        strips = packed;
    }

    private static double[] pack(double[][] byColumn, int first) {
        int width = Math.min(TileLoops.STRIP, byColumn.length - first);
        double[] strip = new double[byColumn[first].length * TileLoops.STRIP];
        for (int j = 0; j < byColumn[first].length; j++) {
            for (int k = 0; k < width; k++) {
                strip[j * TileLoops.STRIP + k] = byColumn[first + k][j];
            }
        }
        return strip;
    }

    /** Returns [i][k] = Σ rows[i][j]·column k's [j], for j in [from, to). The result's rows may be longer. */
    public double[][] of(Job job, double[][] rows, int from, int to) {
        return multiply(job, rows, from, to, strip -> strips[strip]);
    }

    /** The same for rows that hold the chosen entries alone: [i][k] = Σ rows[i][j]·column k's [chosen[j]]. */
    public double[][] of(Job job, double[][] rows, int[] chosen) {
        double[] gathered = new double[chosen.length * TileLoops.STRIP];
        return multiply(job, rows, 0, chosen.length, strip -> gather(strips[strip], chosen, gathered));
    }

    private static double[] gather(double[] strip, int[] chosen, double[] gathered) {
        int to;
        for (int from = 0; from < chosen.length; from = to) {
            to = from + 1;
            while (to < chosen.length && chosen[to] == chosen[to - 1] + 1) {
                to++;
            }
            int width = TileLoops.STRIP;
            System.arraycopy(strip, chosen[from] * width, gathered, from * width, (to - from) * width);
        }
        return gathered;
    }

    private double[][] multiply(Job job, double[][] rows, int from, int to, IntFunction<double[]> right) {
        int height = (rows.length + TileLoops.ROWS - 1) / TileLoops.ROWS * TileLoops.ROWS;
        double[][] left = Arrays.copyOf(rows, height);
        Arrays.fill(left, rows.length, height, rows[0]);
        double[][] out = new double[height][strips.length * TileLoops.STRIP];
        for (int strip = 0; strip < strips.length; strip++) {
            double[] values = right.apply(strip);
            for (int row = 0; row < height; row += TileLoops.ROWS) {
                job.loops().tiles().multiply(left, row, from, to, values, out, strip * TileLoops.STRIP);
            }
        }
        return out;
    }
}
