package org.kernfill.bench;

import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.kernel.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A search in a JVM that has run other kinds of job, whose profiles the compiler has seen, against one of its own. */
@State(Scope.Benchmark)
@Ratio(slow = "search after=dense-line", fast = "search after=nothing", atMost = 1.3)
@Ratio(slow = "search after=mixed-line-dense", fast = "search after=nothing", atMost = 1.3)
@Ratio(slow = "search after=line-plane-dense", fast = "search after=nothing", atMost = 1.3)
public class SharedJvmBenchmark {
    private static final int ROUNDS = 4;

    /** The jobs that run first, in order. */
    @Param({"nothing", "dense-line", "mixed-line-dense", "line-plane-dense"})
    public String after = "";

    @Param({"mixed", "line", "plane"})
    public String searched = "";

    private Runnable search;

    @Setup
    public void setUp() {
        for (String name : after.split("-", -1)) {
            Runnable earlier = job(name);
            for (int round = 0; round < ROUNDS; round++) {
                earlier.run();
            }
        }
        search = job(searched);
    }

    @Benchmark
    public void search() {
        search.run();
    }

    private static Runnable job(String name) {
        return switch (name) {
            case "nothing" -> () -> {};
            case "mixed" -> searchOn(Workload.MIXED, 1000);
            case "line" -> searchOn(Workload.LINE, 100_000);
            case "plane" -> searchOn(Workload.PLANE, 5000);
            case "dense" -> {
                Table cube = Workload.CUBE.generate(4000).table();
                yield () -> KernelRegression.of(Workload.CUBE.formula())
                        .withKernel(Kernel.gaussian4())
                        .withBandwidth(1, 1, 1)
                        .fit(cube)
                        .fitted();
            }
            default -> throw new IllegalArgumentException("No job is named " + name);
        };
    }

    private static Runnable searchOn(Workload workload, int rows) {
        Table data = workload.generate(rows).table();
        return () -> KernelRegression.of(workload.formula()).fit(data);
    }
}
