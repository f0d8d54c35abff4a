package org.kernfill.spark.ml;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.Predictor;

/** What an executor does with one partition. It holds one batch of rows at a time, so a partition may have any size. */
record TransformTask(SharedFit shared, QueryColumns columns, boolean keepsBadRows, FirstWarnings warnings)
        implements MapPartitionsFunction<Row, Row> {
    /** Enough to spread the cost of starting a batch, and few enough for wide rows to fit in memory. */
    static final int BATCH_ROWS = 8192;

    @Override
    public Iterator<Row> call(Iterator<Row> rows) throws IOException {
        return rows.hasNext() ? new Batches(shared.get(), rows) : Collections.emptyIterator();
    }

    private final class Batches implements Iterator<Row> {
        private final Predictor predictor;
        private final Iterator<Row> input;
        private final String rowWord = "partition " + TaskContext.getPartitionId() + ", row";
        private Iterator<Row> ready = Collections.emptyIterator();
        private long done;

        Batches(Fit fit, Iterator<Row> input) {
            predictor = Output.of(fit).predictor(fit).withBadRowsAsNaN(keepsBadRows);
            this.input = input;
        }

        @Override
        public boolean hasNext() {
            return ready.hasNext() || input.hasNext();
        }

        @Override
        public Row next() {
            if (!ready.hasNext() && input.hasNext()) {
                List<Row> batch = new ArrayList<>();
                while (batch.size() < BATCH_ROWS && input.hasNext()) {
                    batch.add(input.next());
                }
                double[] values = values(batch);
                done += batch.size();
                ready = IntStream.range(0, values.length)
                        .mapToObj(index -> appended(batch.get(index), values[index]))
                        .iterator();
            }
            return ready.next();
        }

        private double[] values(List<Row> batch) {
            double[] values = batch.stream().mapToDouble(columns::kept).toArray();
            int[] gaps = IntStream.range(0, values.length)
                    .filter(index -> Double.isNaN(values[index]))
                    .toArray();
            if (gaps.length > 0) {
                List<Row> queries = IntStream.of(gaps).mapToObj(batch::get).toList();
                int[] numbers = IntStream.of(gaps).map(this::number).toArray();
                Table table = columns.table(queries, rowWord, numbers, this::badCell);
                double[] predicted = new double[gaps.length];
                String place = "In " + rowWord + "s " + (done + 1) + " to " + (done + batch.size()) + ": ";
                predictor
                        .predict(table, predicted)
                        .forEach(warning -> report(warning.code().warning(place + warning.text())));
                for (int gap = 0; gap < gaps.length; gap++) {
                    values[gaps[gap]] = predicted[gap];
                }
            }
            return values;
        }

        /** For messages only. */
        private int number(int index) {
            return (int) Math.min(done + index + 1, Integer.MAX_VALUE);
        }

        private void badCell(String message) {
            if (!keepsBadRows) {
                FrameColumn.refuse(message);
            }
            report(Warning.Code.BAD_QUERY.warning(message));
        }
    }

    /** A task logs each kind of warning once. */
    private void report(Warning warning) {
        if (warnings.value().stream().noneMatch(known -> known.code() == warning.code())) {
            System.getLogger(KernelModel.class.getName()).log(System.Logger.Level.WARNING, warning.toString());
            warnings.add(warning);
        }
    }

    private static Row appended(Row row, double value) {
        Object[] cells = new Object[row.length() + 1];
        for (int position = 0; position < row.length(); position++) {
            cells[position] = row.get(position);
        }
        cells[row.length()] = Double.isNaN(value) ? null : value;
        return RowFactory.create(cells);
    }
}
