package org.kernfill.bench.harness;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.kernfill.bench.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes a workload as CSV. */
@Command(name = "workload", description = "Writes a workload as CSV on standard output.")
public final class WorkloadCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "NAME", description = "${COMPLETION-CANDIDATES}")
    private Workload workload = Workload.MIXED;

    @Parameters(index = "1", paramLabel = "ROWS")
    private int rows;

    @Parameters(index = "2", paramLabel = "SEED", defaultValue = "1")
    private long seed;

    @Override
    public Integer call() throws IOException {
        if (rows < 0) {
            System.err.println("ROWS is " + rows + "; give 0 or more.");
            return 2;
        }
        Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
        workload.generate(rows, seed).writeCsv(out);
        out.flush();
        return 0;
    }
}
