package org.kernfill.internal.engine;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.loop.Matrix;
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
        double[][] packed = new double[(byColumn.length + Matrix.STRIP - 1) / Matrix.STRIP][];
        runner.accept(packed.length, strip -> packed[strip] = pack(byColumn, strip * Matrix.STRIP));
        strips = packed;
    }

    private static double[] pack(double[][] byColumn, int first) {
        int width = Math.min(Matrix.STRIP, byColumn.length - first);
        double[] strip = new double[byColumn[first].length * Matrix.STRIP];
        for (int j = 0; j < byColumn[first].length; j++) {
            for (int k = 0; k < width; k++) {
                strip[j * Matrix.STRIP + k] = byColumn[first + k][j];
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
        double[] gathered = new double[chosen.length * Matrix.STRIP];
        return multiply(job, rows, 0, chosen.length, strip -> gather(strips[strip], chosen, gathered));
    }

    private static double[] gather(double[] strip, int[] chosen, double[] gathered) {
        int to;
        for (int from = 0; from < chosen.length; from = to) {
            to = from + 1;
            while (to < chosen.length && chosen[to] == chosen[to - 1] + 1) {
                to++;
            }
            int width = Matrix.STRIP;
            System.arraycopy(strip, chosen[from] * width, gathered, from * width, (to - from) * width);
        }
        return gathered;
    }

    private double[][] multiply(Job job, double[][] rows, int from, int to, IntFunction<double[]> right) {
        Matrix left = new Matrix(rows.length, to - from);
        for (int row = 0; row < rows.length; row++) {
            left.set(row, 0, rows[row], from, to - from);
        }
        Matrix sums = new Matrix(rows.length, strips.length * Matrix.STRIP);
        for (int strip = 0; strip < strips.length; strip++) {
            left.multiply(
                    job.loops(), 0, rows.length, 0, to - from, right.apply(strip), from, sums, strip * Matrix.STRIP);
        }
        double[][] out = new double[rows.length][];
        Arrays.setAll(out, row -> sums.take(row, new double[strips.length * Matrix.STRIP]));
        return out;
    }
}
