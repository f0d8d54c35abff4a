package org.kernfill.bench.peers;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** A table with some of its observed cells hidden, against which filled copies are scored. */
final class MaskedTable {
    private final Table truth;
    private final Table masked;

    /** Hides each cell with this chance. */
    MaskedTable(Table truth, double share, long seed) {
        this.truth = truth;
        Random random = new Random(seed);
        Table.Builder table = Table.builder();
        for (Column column : truth.columns()) {
            if (column.isNumeric()) {
                table.numeric(
                        column.name(),
                        Arrays.stream(column.numbers())
                                .map(value -> random.nextDouble() < share ? Double.NaN : value)
                                .toArray());
            } else {
                int[] codes = Arrays.stream(column.codes())
                        .map(code -> random.nextDouble() < share ? -1 : code)
                        .toArray();
                table.add(Column.factor(column.name(), codes, column.levels()));
            }
        }
        masked = table.build();
    }

    Table table() {
        return masked;
    }

    /** The root mean squared error of the copies' mean, in standard deviations, averaged over the numeric columns. */
    double numericError(Table stacked) {
        return truth.columns().stream()
                .filter(Column::isNumeric)
                .mapToDouble(column -> {
                    double[] values = column.numbers();
                    double[] filled = stacked.column(column.name()).numbers();
                    double squares = meanOverHidden(
                            column, row -> square(meanOverCopies(stacked, row, at -> filled[at]) - values[row]));
                    double[] observed = Arrays.stream(values)
                            .filter(value -> !Double.isNaN(value))
                            .toArray();
                    double mean = Arrays.stream(observed).average().orElseThrow();
                    return Math.sqrt(squares
                            / Arrays.stream(observed)
                                    .map(value -> square(value - mean))
                                    .average()
                                    .orElseThrow());
                })
                .average()
                .orElseThrow();
    }

    /** The Brier score of the copies' shares of the levels, averaged over the factors. */
    double factorError(Table stacked) {
        return truth.columns().stream()
                .filter(column -> !column.isNumeric())
                .mapToDouble(column -> meanOverHidden(column, row -> brierScore(column, row, stacked)))
                .average()
                .orElseThrow();
    }

    private double brierScore(Column column, int row, Table stacked) {
        Column filled = stacked.column(column.name());
        double score = 0;
        for (String level : column.levels()) {
            double share = meanOverCopies(stacked, row, at -> level.equals(filled.label(at)) ? 1 : 0);
            score += square(share - (level.equals(column.label(row)) ? 1 : 0));
        }
        return score;
    }

    private double meanOverHidden(Column column, IntToDoubleFunction loss) {
        Column hidden = masked.column(column.name());
        return IntStream.range(0, truth.rows())
                .filter(row -> column.label(row) != null && hidden.label(row) == null)
                .mapToDouble(loss)
                .average()
                .orElseThrow();
    }

    private double meanOverCopies(Table stacked, int row, IntToDoubleFunction value) {
        return IntStream.iterate(row, at -> at < stacked.rows(), at -> at + truth.rows())
                .mapToDouble(value)
                .average()
                .orElseThrow();
    }

    private static double square(double value) {
        return value * value;
    }
}
