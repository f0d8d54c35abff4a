package org.kernfill.internal.sums;

import java.util.Arrays;
import org.kernfill.internal.loop.TileLoops;
import org.kernfill.internal.run.Job;

/** Matrix products of rows in memory with a fixed set of columns. Thread-safe. */
public final class Products {

    /** The columns in strips, as the loops take them. */
    private final double[][] strips;

    /** The columns must be equally long. */
    public Products(double[][] byColumn) {
        int columns = byColumn.length;
        strips = new double[(columns + TileLoops.STRIP - 1) / TileLoops.STRIP][];
        Arrays.setAll(strips, strip -> new double[byColumn[0].length * TileLoops.STRIP]);
        for (int k = 0; k < columns; k++) {
            for (int j = 0; j < byColumn[k].length; j++) {
                strips[k / TileLoops.STRIP][j * TileLoops.STRIP + k % TileLoops.STRIP] = byColumn[k][j];
            }
        }
    }

    /** Returns [i][k] = Σ rows[i][j]·column k's [j], for j in [from, to). The result's rows may be longer. */
    public double[][] of(Job job, double[][] rows, int from, int to) {
        int height = (rows.length + TileLoops.ROWS - 1) / TileLoops.ROWS * TileLoops.ROWS;
        double[][] left = Arrays.copyOf(rows, height);
        Arrays.fill(left, rows.length, height, rows[0]);
        double[][] out = new double[height][strips.length * TileLoops.STRIP];
        for (int strip = 0; strip < strips.length; strip++) {
            for (int row = 0; row < height; row += TileLoops.ROWS) {
                job.loops().tiles().multiply(left, row, from, to, strips[strip], out, strip * TileLoops.STRIP);
            }
        }
        return out;
    }
}
