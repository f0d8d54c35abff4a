package org.kernfill.cli.command.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.ReportCommand;
import org.kernfill.cli.command.Session;
import org.kernfill.cli.option.InferenceOptions;
import org.kernfill.cli.option.ReadingOptions;
import org.kernfill.cli.option.SmoothingOptions;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.shell.OutputFiles;
import org.kernfill.cli.shell.Shell;
import org.kernfill.data.Formula;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.SavedFit;
import org.kernfill.io.TableFile;
import org.kernfill.io.TableReader;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** A command that fits a formula to a file. */
public abstract class ModelCommand extends ReportCommand {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "Delimited text, gzip, zip, xlsx, Parquet or a folder of it. - is standard input.")
    String file = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FORMULA",
            description = {
                "In single quotes: 'response ~ term + term'. A term is a column,",
                "in backticks if its name needs them, or log(c), log1p(c),",
                "sqrt(c), factor(c), ordered(c) or ordered(c: low < high).",
                "A dot is every other column."
            })
    String formula = "";

    @Option(names = "--at", paramLabel = "FILE", description = "Evaluate at this table's rows, not at those of FILE.")
    @Nullable
    String at;

    @Option(
            names = "--save",
            paramLabel = "FIT",
            description = "Save the fit for kernfill predict. It holds the rows of FILE that it needs.")
    @Nullable
    String save;

    @Spec
    @Nullable
    CommandSpec spec;

    /** Stands in for FILE under kernfill predict. */
    private @Nullable SavedFit saved;

    @Mixin(name = "Smoothing")
    final SmoothingOptions smoothing = new SmoothingOptions();

    @Mixin(name = "Inference")
    protected final InferenceOptions inference = new InferenceOptions();

    @Mixin(name = "Reading")
    final ReadingOptions reading = new ReadingOptions();

    /** Fits the model and says what it found. */
    protected abstract Report analyse(Input input);

    /** The work of a command that was given no formula, if it has any. */
    protected Optional<Work> withoutFormula(Session session, Supplier<TableFile> file, Optional<String> weights) {
        return Optional.empty();
    }

    /** The first of these options that was given. */
    protected final Optional<String> firstGiven(List<String> options) {
        ParseResult run = Objects.requireNonNull(spec).commandLine().getParseResult();
        return options.stream().filter(run::hasMatchedOption).findFirst();
    }

    /** Whether the command has results by row, which {@code --at} can move elsewhere. */
    protected boolean takesAt() {
        return true;
    }

    @Override
    public final boolean takes(String option) {
        return takesAt() || !(option.equals("--at") || option.equals("--save"));
    }

    /** The options that cannot go with {@code --at}, and so are not saved for predict. */
    protected Set<String> excludedByAt() {
        return Set.of();
    }

    /** Runs with {@code --at}, on a fit that was saved; FILE is then that fit's file. */
    public final void predict(SavedFit fit, Shell shell) throws IOException {
        saved = fit;
        run(shell);
    }

    @Override
    protected final Engine.Builder engineBuilder() {
        return given(Engine.builder(), smoothing.tolerance(), Engine.Builder::tolerance);
    }

    @Override
    protected final List<Path> inputs(Shell shell) {
        List<Path> inputs = new ArrayList<>();
        for (String name : at == null ? List.of(file) : List.of(file, at)) {
            // Standard input may be redirected from a file, which this name then leads to.
            inputs.add(name.equals(Shell.STANDARD_STREAM) ? Path.of("/dev/stdin") : shell.path(name));
        }
        return inputs;
    }

    @Override
    protected final Work prepare(Session session) {
        inference.check();
        CommandSpec command = Objects.requireNonNull(spec);
        PositionalParamSpec formulaParameter = command.positionalParameters().get(1);
        if (formulaParameter.stringValues().isEmpty()) {
            Supplier<TableFile> table = () -> read(reading.reader(), file, session.shell());
            return withoutFormula(session, table, smoothing.weights())
                    .orElseThrow(() -> new MissingParameterException(command.commandLine(), formulaParameter, ""));
        }
        if (file.contains("~") && !formula.contains("~")) {
            throw new InvalidInputException("'" + formula + "' is no formula; the file comes first, then the formula.");
        }
        Formula.parse(formula);
        if (at != null && !takesAt()) {
            throw new InvalidInputException("This command has no results at other rows; drop --at.");
        }
        Shell shell = session.shell();
        if (save != null) {
            checkSave(save, shell);
        }
        if (file.equals(Shell.STANDARD_STREAM) && file.equals(at)) {
            throw new InvalidInputException("FILE and --at are both standard input; give one of them as a file.");
        }
        FitSource source = saved == null ? new FitSource(read(reading.reader(), file, shell)) : new FitSource(saved);
        TableReader queryReader = saved == null ? reading.queryReader() : reading.reader();
        Optional<TableFile> queries = Optional.ofNullable(at).map(name -> read(queryReader, name, shell));
        Input input = new Input(session, smoothing, formula, source, queries);
        return () -> {
            Report report = analyse(input);
            if (save != null) {
                ParseResult run = Objects.requireNonNull(spec).commandLine().getParseResult();
                OutputFiles.write(shell.path(save), inputs(shell), SavedRun.of(source, run, excludedByAt())::write);
            }
            return report;
        };
    }

    private void checkSave(String name, Shell shell) {
        if (!takesAt()) {
            throw new InvalidInputException("This command has no results at other rows to predict; drop --save.");
        }
        if (name.equals(Shell.STANDARD_STREAM)) {
            throw new InvalidInputException("--save needs a file, since standard output carries the results.");
        }
        checkOtherOutput("--save", name, shell);
    }

    private static TableFile read(TableReader reader, String name, Shell shell) {
        return name.equals(Shell.STANDARD_STREAM)
                ? reader.read(shell.in(), "standard input")
                : reader.read(shell.path(name));
    }
}
