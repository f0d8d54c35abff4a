package org.kernfill.bench.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs benchmark sets, and prints their times, allocation and ratios. */
@Command(name = "jmh", description = "Runs JMH sets and prints their ratios. Exits 1 if a target is missed.")
public final class JmhCommand implements Callable<Integer> {
    @Parameters(paramLabel = "SET[.METHOD]", description = "What to run; by default every set.")
    private List<String> chosen = new ArrayList<>();

    @Option(names = "--list", description = "Print the names of the sets.")
    private boolean list;

    @Option(names = "--quick", description = "About 2.5 s for each benchmark, not 10 s.")
    private boolean quick;

    @Option(names = "--verbose", description = "Show JMH's own log on standard error.")
    private boolean verbose;

    @Option(names = "-p", paramLabel = "NAME=V[,V...]", description = "Values for a JMH parameter.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--jvm", paramLabel = "FLAG", description = "A flag for the timed JVM: --jvm=-XX:UseAVX=2.")
    private List<String> jvmFlags = new ArrayList<>();

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Plot time against rows for the scaling set.")
    private @Nullable Path plot;

    @Override
    public Integer call() throws IOException {
        Map<String, Class<?>> sets = Sets.all();
        if (list) {
            sets.keySet().forEach(System.out::println);
            return 0;
        }
        List<String> names = chosen.isEmpty() ? List.copyOf(sets.keySet()) : chosen;
        Map<String, String> patterns = new LinkedHashMap<>();
        for (String name : names) {
            String[] parts = name.split("\\.", 2);
            Class<?> set = sets.get(parts[0]);
            if (set == null) {
                System.err.println("No set is named " + parts[0] + ". The sets are " + sets.keySet() + ".");
                return 2;
            }
            patterns.put(name, Pattern.quote(set.getName() + ".") + (parts.length == 2 ? parts[1] + "$" : ""));
        }
        List<Timing> timings = new ArrayList<>();
        boolean failed = false;
        for (Map.Entry<String, String> pattern : patterns.entrySet()) {
            System.err.println("Running " + pattern.getKey());
            try {
                run(pattern.getValue()).forEach(result -> timings.add(timing(result)));
            } catch (RunnerException e) {
                // The sets already timed are worth their report.
                System.err.println(pattern.getKey() + " failed (" + e + "); --verbose shows why.");
                failed = true;
            }
        }
        boolean met = report(timings);
        if (plot != null && !ScalingPlot.write(timings, plot)) {
            System.err.println("Nothing to plot: choose a set with a rows parameter, such as scaling.");
            return 2;
        }
        return met && !failed ? 0 : 1;
    }

    private List<RunResult> run(String pattern) throws RunnerException {
        List<String> flags = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector"));
        flags.addAll(jvmFlags);
        TimeValue iteration = TimeValue.milliseconds(quick ? 400 : 1000);
        ChainedOptionsBuilder options = new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .jvmArgsPrepend(flags.toArray(String[]::new))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .warmupTime(iteration)
                .measurementTime(iteration);
        parameters.forEach((name, values) -> options.param(name, values.split(",", -1)));
        var log =
                OutputFormatFactory.createFormatInstance(System.err, verbose ? VerboseMode.NORMAL : VerboseMode.SILENT);
        List<RunResult> results = new ArrayList<>();
        for (BenchmarkListEntry entry : BenchmarkList.defaultList().find(log, List.of(pattern), List.of())) {
            // A benchmark that takes seconds sets its own, smaller, numbers of iterations.
            int iterations = quick ? 3 : 5;
            Options one = new OptionsBuilder()
                    .parent(options.build())
                    .include(Pattern.quote(entry.getUsername()) + "$")
                    .warmupIterations(
                            Math.min(iterations, entry.getWarmupIterations().orElse(iterations)))
                    .measurementIterations(Math.min(
                            iterations, entry.getMeasurementIterations().orElse(iterations)))
                    .build();
            results.addAll(new Runner(one, log).run());
        }
        if (results.isEmpty()) {
            throw new RunnerException("no such benchmark");
        }
        return results;
    }

    private static Timing timing(RunResult run) {
        BenchmarkParams benchmark = run.getParams();
        String name = benchmark.getBenchmark();
        int dot = name.lastIndexOf('.');
        Map<String, String> values = new LinkedHashMap<>();
        benchmark.getParamsKeys().forEach(key -> values.put(key, benchmark.getParam(key)));
        Result<?> time = run.getPrimaryResult();
        Result<?> allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return new Timing(
                Sets.load(name.substring(0, dot)),
                name.substring(dot + 1),
                values,
                time.getScore(),
                time.getScoreError() / time.getScore(),
                allocation == null ? Double.NaN : allocation.getScore());
    }

    private static boolean report(List<Timing> timings) {
        TextTable times = new TextTable("set", "benchmark", "time", "error, %", "bytes allocated");
        for (Timing timing : timings) {
            times.add(
                    Sets.name(timing.set()),
                    timing.label(),
                    TextTable.time(timing.seconds()),
                    TextTable.number(Math.rint(100 * timing.error())),
                    TextTable.number(Math.rint(timing.bytes())));
        }
        List<Outcome> outcomes = timings.stream()
                .map(Timing::set)
                .distinct()
                .flatMap(set -> Ratios.of(set, timings).stream())
                .toList();
        TextTable ratios = new TextTable(Outcome.titles());
        outcomes.forEach(outcome -> ratios.add(outcome.cells()));
        System.out.println(TextTable.machine() + "\n\n" + times + "\n" + ratios);
        return outcomes.stream().allMatch(Outcome::isMet);
    }
}
