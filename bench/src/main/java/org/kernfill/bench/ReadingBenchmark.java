package org.kernfill.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.kernfill.data.Table;
import org.kernfill.io.TableReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A CSV file into columns: the reader with all its detection, against a plain loop that is told the file's shape. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Ratio(slow = "textbook", fast = "kernfill")
public class ReadingBenchmark {
    @Param({"line", "mixed"})
    public String workload = "";

    @Param("1000000")
    public int rows;

    private Path file;

    @Setup
    public void writeFile() throws IOException {
        file = Files.createTempFile("kernfill-", ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            Workload.valueOf(workload.toUpperCase(Locale.ROOT)).generate(rows).writeCsv(out);
        }
    }

    @TearDown
    public void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public double[][] textbook() throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            double[][] columns = new double[in.readLine().split(",", -1).length][rows];
            for (int row = 0; row < rows; row++) {
                String[] cells = in.readLine().split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    columns[column][row] = cells[column].equals("NA") ? Double.NaN : Double.parseDouble(cells[column]);
                }
            }
            return columns;
        }
    }

    @Benchmark
    public Table kernfill() {
        return TableReader.standard().read(file).table();
    }
}
