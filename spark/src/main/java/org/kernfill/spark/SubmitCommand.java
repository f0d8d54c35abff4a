package org.kernfill.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Backend;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.studies.Studies;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that follow the jar on spark-submit's command line, and the run that they ask for. */
@Command(name = "spark-submit [spark options] kernfill-spark-all.jar", description = "Runs a sweep on Spark.")
final class SubmitCommand implements Callable<Integer> {
    /** The library's messages name Java methods; these are the options that call them. */
    private static final Map<String, String> FLAGS = Map.of(
            "Sweep.withBackend(Backend.SCALAR)", "--backend scalar",
            "Sweep.withCheckpoint", "--checkpoint",
            "Sweep.withOnlyMatching", "--only",
            "Sweep.withOutcomes", "--outcomes",
            "Sweep.withReplications", "--replications");

    @Parameters(paramLabel = "STUDY", description = "A built-in study, or a .java file.")
    private String study = "";

    @Option(names = "--output", required = true, paramLabel = "DIR", description = "A new directory for the Parquet.")
    private String output = "";

    @Option(names = "--replications", paramLabel = "N", description = "For each scenario. Default: the study's.")
    private @Nullable Integer replications;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--only", paramLabel = "LABEL=VALUE", description = "Run only these scenarios.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--backend", paramLabel = "auto|simd|scalar", description = "For every executor.")
    private Backend backend = Backend.AUTO;

    @Option(names = "--shards", paramLabel = "N", description = "The number of tasks.")
    private @Nullable Integer shards;

    @Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Keep finished shards here, on shared storage. The same command then resumes.")
    private @Nullable String checkpoint;

    @Option(names = "--outcomes", description = "Also write every replication.")
    private boolean outcomes;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private SubmitCommand() {}

    static CommandLine commandLine() {
        return new CommandLine(new SubmitCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((thrown, command, parsed) -> {
                    if (!(thrown instanceof InvalidInputException || thrown instanceof UncheckedIOException)) {
                        throw thrown;
                    }
                    command.getErr().println("error: " + withFlags(String.valueOf(thrown.getMessage())));
                    return thrown instanceof InvalidInputException
                            ? CommandLine.ExitCode.USAGE
                            : CommandLine.ExitCode.SOFTWARE;
                });
    }

    @Override
    public Integer call() throws IOException {
        SparkSweep sweep = sweep();
        try (SparkSession spark =
                SparkSession.builder().appName("Kernfill " + study).getOrCreate()) {
            refuseExistingOutput(spark);
            SparkSweepResult result = sweep.run(spark);
            result.writeParquet(output);
            result.table().show(result.result().rows().size(), false);
            result.executors().show(Integer.MAX_VALUE, false);
            result.result().warnings().forEach(warning -> System.err.println("warning: " + withFlags(warning)));
        }
        return CommandLine.ExitCode.OK;
    }

    private SparkSweep sweep() {
        Study chosen = study.endsWith(".java") ? Study.fromSource(Path.of(study)) : Studies.named(study);
        SparkSweep sweep = SparkSweep.of(chosen).withBackend(backend).withOnlyMatching(only.toArray(String[]::new));
        sweep = replications == null ? sweep : sweep.withReplications(replications);
        sweep = seed == null ? sweep : sweep.withSeed(seed);
        sweep = shards == null ? sweep : sweep.withShards(shards);
        sweep = checkpoint == null ? sweep : sweep.withCheckpoint(checkpoint);
        return sweep.withOutcomes(outcomes);
    }

    private static String withFlags(String message) {
        String reworded = message;
        for (Map.Entry<String, String> flag : FLAGS.entrySet()) {
            reworded = reworded.replace(flag.getKey(), flag.getValue());
        }
        return reworded;
    }

    /** Spark would refuse it too, but only after the whole sweep had run. */
    private void refuseExistingOutput(SparkSession spark) throws IOException {
        var directory = new org.apache.hadoop.fs.Path(output);
        FileSystem files = directory.getFileSystem(spark.sparkContext().hadoopConfiguration());
        if (files.exists(directory)) {
            throw new InvalidInputException("--output " + output + " exists already; name a new directory");
        }
        if (checkpoint != null) {
            var kept = new org.apache.hadoop.fs.Path(checkpoint);
            String place = kept.getFileSystem(spark.sparkContext().hadoopConfiguration())
                            .makeQualified(kept) + "/";
            if (place.startsWith(files.makeQualified(directory) + "/")) {
                throw new InvalidInputException(
                        "--checkpoint is inside --output, which must be new on every run; put it elsewhere");
            }
        }
        if (!files.mkdirs(directory) || !files.delete(directory, false)) {
            throw new InvalidInputException("cannot make --output " + output + "; check its parent's permissions");
        }
    }
}
