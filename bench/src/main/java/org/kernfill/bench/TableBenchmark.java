package org.kernfill.bench;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.TableImputation;
import org.kernfill.textbook.TextbookTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Five copies of a table with gaps in three of its six columns, the choice of bandwidths included. */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class TableBenchmark {
    private static final int ROWS = 400;
    private static final int COPIES = 5;
    private static final String[] NAMES = {"y", "x1", "x2", "x3", "g", "k"};
    private static final int[] LEVELS = {0, 0, 0, 0, 2, 4};

    private double[][] columns;
    private Table table;

    /** Beside the workload's own gaps, every fifth x2 and every seventh g is missing. */
    @Setup
    public void draw() {
        columns = Workload.MIXED.generate(ROWS).columns(NAMES);
        IntStream.range(0, ROWS / 5).forEach(i -> columns[2][5 * i] = Double.NaN);
        IntStream.range(0, ROWS / 7).forEach(i -> columns[4][7 * i] = Double.NaN);
        Table.Builder builder = Table.builder();
        for (int i = 0; i < NAMES.length; i++) {
            Column column = Column.numeric(NAMES[i], columns[i]);
            builder.add(LEVELS[i] > 0 ? column.asFactor() : column);
        }
        table = builder.build();
    }

    @Benchmark
    public Object textbook() {
        return Stream.generate(new TextbookTable(columns, LEVELS, 1)::copy)
                .limit(COPIES)
                .toList();
    }

    @Benchmark
    public Object kernfill() {
        return List.copyOf(
                TableImputation.standard().withCopies(COPIES).fit(table).copies());
    }
}
