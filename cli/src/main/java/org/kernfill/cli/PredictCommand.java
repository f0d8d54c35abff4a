package org.kernfill.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.Subcommand;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.command.model.SavedRun;
import org.kernfill.cli.option.EngineOptions;
import org.kernfill.cli.option.OutputOptions;
import org.kernfill.cli.option.ReadingOptions;
import org.kernfill.cli.shell.Shell;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelDistribution;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.SavedFit;
import org.kernfill.estimator.VaryingCoefficients;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the command that saved a fit again, with that fit in place of its FILE and with --at. */
@Command(
        name = "predict",
        header = "Evaluate a saved fit at the rows of a table, as its command would have with --at.",
        footer = {
            "kernfill regress examples/airquality.csv 'Ozone ~ Wind + Temp' --save ozone.fit",
            "kernfill predict ozone.fit examples/airquality.csv --se --format csv"
        })
final class PredictCommand extends Subcommand {
    private static final Map<Class<?>, String> COMMANDS = Map.of(
            KernelRegression.class, "regress",
            KernelImputation.class, "impute",
            KernelDistribution.class, "distribution",
            KernelDensity.class, "density",
            VaryingCoefficients.class, "varying",
            AdditiveModel.class, "additive");

    @Parameters(index = "0", paramLabel = "FIT", description = "A fit that --save or the Java library wrote.")
    String fit = "";

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "The rows to evaluate it at, with the formula's covariates. - is standard input.")
    String file = "";

    @Option(names = "--se", description = "For regress: add pointwise standard errors.")
    boolean standardErrors;

    @Option(names = "--gradient", description = "For regress: add the slope in each continuous term.")
    boolean gradient;

    @Option(names = "--band", paramLabel = "KIND", description = "For regress and varying: add limits of this kind.")
    @Nullable
    String band;

    @Option(names = "--log", description = "For density: add the log density.")
    boolean log;

    @Option(names = "--at-values", paramLabel = "Y", description = "For distribution: where to give the function.")
    List<String> values = new ArrayList<>();

    @Option(names = "--quantiles", paramLabel = "P", description = "For distribution: the quantiles' probabilities.")
    List<String> quantiles = new ArrayList<>();

    @Mixin(name = "Output")
    final OutputOptions output = new OutputOptions();

    @Mixin(name = "Engine")
    final EngineOptions engine = new EngineOptions();

    @Mixin(name = "Reading")
    final ReadingOptions reading = new ReadingOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public void run(Shell shell) throws IOException {
        SavedFit saved = read(shell.path(fit));
        String name = COMMANDS.get(saved.recipe().getClass());
        if (name == null) {
            throw new InvalidInputException(
                    fit + " holds a fit of " + saved.recipe().getClass().getSimpleName()
                            + ", which has no results at other rows; save a regression or an imputation instead.");
        }
        List<String> own =
                SavedRun.flagsOf(Objects.requireNonNull(spec).commandLine().getParseResult(), Set.of());
        Set<String> replaced = own.stream().map(SavedRun::nameOf).collect(Collectors.toSet());
        List<String> arguments = new ArrayList<>(List.of(name));
        SavedRun.flagsOf(saved).stream()
                .filter(flag -> !replaced.contains(SavedRun.nameOf(flag)))
                .forEach(arguments::add);
        arguments.addAll(own);
        arguments.addAll(List.of("--at=" + file, "--", fit, formulaOf(saved)));
        CommandLine command = Parser.forCommand(name)
                .parseArgs(arguments.toArray(String[]::new))
                .subcommand()
                .commandSpec()
                .commandLine();
        command.<ModelCommand>getCommand().predict(saved, shell);
    }

    /** As it was typed, since it is the report's title. A recipe for arrays has none. */
    private static String formulaOf(SavedFit saved) {
        Object typed = saved.recipe().settings().get("formula");
        return (typed == null ? saved.formula() : typed).toString();
    }

    private SavedFit read(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InvalidInputException("There is no file " + fit + "; name one that --save wrote.");
        }
        return SavedFit.read(path);
    }
}
