package org.kernfill.bench;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.sweep.Outcome;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.studies.Studies;
import org.kernfill.textbook.TextbookAdditive;
import org.kernfill.textbook.TextbookKernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * One replication of the {@code boente-martinez} study under p3, on one thread: for each pilot, the score at 20
 * bandwidths, and then the pilot and the components on the grid.
 */
@State(Scope.Benchmark)
@Ratio(slow = "textbook", fast = "kernfill", atLeast = 10)
public class BoenteMartinezBenchmark {
    private static final int ROWS = 500;
    private static final int SIDE = 50;

    private Engine engine;
    private Scenario<?> scenario;

    @Setup
    public void setUp() {
        engine = Engine.builder().threads(1).backend(Backend.SIMD).build();
        scenario = Sweep.of(Studies.named("boente-martinez"))
                .withOnly("part", "cv")
                .withOnly("propensity", "p3")
                .scenarios()
                .get(0);
    }

    @TearDown
    public void tearDown() {
        engine.close();
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public void textbook(Blackhole results) {
        Dataset data = Workload.ADDITIVE.generate(ROWS);
        for (boolean internal : new boolean[] {false, true}) {
            replicate(data.columns("x1", "x2"), data.column("y"), internal, results);
        }
    }

    @Benchmark
    public Outcome kernfill() {
        return scenario.replicate(1, engine);
    }

    private static void replicate(double[][] x, double[] y, boolean internal, Blackhole results) {
        double[] ones = new double[ROWS];
        Arrays.fill(ones, 1);
        double mean = new TextbookAdditive(x, y, ones, Optional.empty()).regressionMean(kernel(0.2), x, ones);
        double[] bandwidths = DoubleStream.concat(
                        DoubleStream.of(0.03, 0.04, 0.085, 0.09, 0.1),
                        IntStream.range(0, 15).mapToDouble(step -> 0.045 + 0.0025 * step))
                .toArray();
        double least = Double.POSITIVE_INFINITY;
        TextbookKernel best = kernel(bandwidths[0]);
        for (double h : bandwidths) {
            TextbookKernel kernel = kernel(h);
            double score = new TextbookAdditive(x, y, ones, Optional.of(kernel).filter(any -> internal))
                    .score(new TextbookKernel[] {kernel, kernel}, mean, x, ones);
            best = score < least ? kernel : best;
            least = Math.min(least, score);
        }
        TextbookAdditive model =
                new TextbookAdditive(x, y, ones, Optional.of(best).filter(any -> internal));
        double[] side = IntStream.rangeClosed(1, SIDE)
                .mapToDouble(j -> (double) j / SIDE)
                .toArray();
        double[][] grid = new double[2][SIDE * SIDE];
        Arrays.setAll(grid[0], point -> side[point / SIDE]);
        Arrays.setAll(grid[1], point -> side[point % SIDE]);
        results.consume(model.pilot(best, grid));
        results.consume(model.marginal(best, 0, side, x, ones));
        results.consume(model.marginal(best, 1, side, x, ones));
    }

    private static TextbookKernel kernel(double bandwidth) {
        return TextbookKernel.of("epanechnikov,epanechnikov", bandwidth, bandwidth);
    }
}
