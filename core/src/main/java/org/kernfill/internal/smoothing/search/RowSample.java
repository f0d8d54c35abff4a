package org.kernfill.internal.smoothing.search;

import java.util.Arrays;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;

/**
 * Some of the rows of a score, in rising order. The same arguments always give the same sample.
 *
 * @param weights how many rows each stands for, up to a common factor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowSample(int[] rows, double[] weights) {
    /** One row at random from each of {@code count} equal runs of the rows. */
    static RowSample even(int rows, int count) {
        RandomStream random = new RandomStream(0, count);
        int[] drawn = new int[Math.min(rows, count)];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = random.nextInt((int) ((long) rows * i / drawn.length), (int) (rows * (i + 1L) / drawn.length));
        }
        return new RowSample(drawn, Columns.ones(drawn.length));
    }

    /**
     * About {@code count} rows, half of them in proportion to their squared residuals. A few rows that are fitted very
     * badly can decide between two valleys, and an even sample would miss them.
     *
     * @param residuals one for each row, or several such runs
     */
    static RowSample byResiduals(int rows, int count, double[] residuals) {
        double total = Columns.dot(residuals, residuals);
        if (!(total > 0 && Double.isFinite(total))) {
            return even(rows, count);
        }
        double[] chances = Columns.filled(rows, 0.5 * count / rows);
        for (int i = 0; i < residuals.length; i++) {
            chances[i % rows] += 0.5 * count * residuals[i] * residuals[i] / total;
        }
        RandomStream random = new RandomStream(0, count);
        int[] drawn = Columns.where(rows, row -> random.nextDouble() < chances[row]);
        return new RowSample(
                drawn,
                Arrays.stream(drawn)
                        .mapToDouble(row -> 1 / Math.min(1, chances[row]))
                        .toArray());
    }

    public int size() {
        return rows.length;
    }

    /** These of some queries, with their weights changed, for many runs at bandwidths like {@code near}. */
    public Pairs of(Pairs pairs, double[] near) {
        Pairs expecting = pairs.expecting(Bandwidths.of(near));
        return rows.length == pairs.queries().size() ? expecting : expecting.select(rows, weights);
    }
}
