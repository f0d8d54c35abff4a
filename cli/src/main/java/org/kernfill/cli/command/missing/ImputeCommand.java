package org.kernfill.cli.command.missing;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.Session;
import org.kernfill.cli.command.model.Covariate;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.command.model.Spread;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.Panel;
import org.kernfill.cli.plot.Style;
import org.kernfill.cli.report.Format;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.ImputationFit.Status;
import org.kernfill.estimator.ImputedTables;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.MultipleImputation;
import org.kernfill.estimator.Prediction;
import org.kernfill.estimator.TableImputation;
import org.kernfill.io.TableFile;
import org.kernfill.model.Estimate;
import org.kernfill.model.PooledEstimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Returns the user's table with its gaps filled: those of a formula's response, or without a formula all of them. */
@Command(
        name = "impute",
        header = "Fill the gaps in a whole table, or in a formula's response, and flag them.",
        customSynopsis = "kernfill impute FILE [FORMULA] [options]",
        footer = {
            "kernfill impute examples/airquality.csv --response Ozone --draws 20 --output copies.csv",
            "kernfill impute examples/airquality.csv 'Ozone ~ Wind + Temp' --output filled.csv",
            "kernfill impute examples/orthodontic.csv 'age14 ~ age12' --kernel gamma --draws 20 --seed 7"
        })
public final class ImputeCommand extends ModelCommand {
    private static final List<String> NEED_FORMULA =
            List.of("--at", "--save", "--kernel", "--bandwidth", "--neighbours", "--undersmoothing");

    @Mixin(name = "Without a formula")
    final TableOptions wholeTable = new TableOptions();

    @Option(names = "--neighbours", paramLabel = "K", description = AveragingOptions.NEIGHBOURS_HELP)
    @Nullable
    Integer neighbours;

    @Option(
            names = "--draws",
            paramLabel = "M",
            description = "Multiple imputation: stack M copies, each drawn from the observed values.")
    @Nullable
    Integer draws;

    @Option(
            names = "--undersmoothing",
            description = "Narrow searched bandwidths as mean does, which reduces the bias of pooled copies.")
    boolean undersmooth;

    @Override
    protected Format usualFormat() {
        return Format.CSV;
    }

    @Override
    protected Set<String> excludedByAt() {
        return Set.of("--draws");
    }

    @Override
    protected Optional<Work> withoutFormula(Session session, Supplier<TableFile> reader, Optional<String> weights) {
        firstGiven(NEED_FORMULA).ifPresent(option -> {
            throw new InvalidInputException(option
                    + " applies to one column; drop it to fill the whole table, or add a formula such as 'y ~ x'.");
        });
        if (wholeTable.withOriginal && (draws == null || session.format() != Format.CSV)) {
            throw new InvalidInputException(
                    "--with-original stacks the table above its copies, and so needs --draws and CSV output.");
        }
        TableFile file = reader.get();
        TableImputation recipe = wholeTable
                .applyTo(TableImputation.standard(), file.table())
                .withCopies(draws == null ? 1 : draws)
                .withEngine(session.engine());
        recipe = given(recipe, weights.orElse(null), TableImputation::withWeights);
        TableImputation configured = given(recipe, inference.seed(), TableImputation::withSeed);
        OptionalInt firstDraw = draws == null ? OptionalInt.empty() : OptionalInt.of(wholeTable.withOriginal ? 0 : 1);
        return Optional.of(() -> {
            ImputedTables filled = configured.fit(file.table());
            return TableReport.of(file, filled, session.format(), firstDraw)
                    .figure(() -> TableFigure.of(file.table(), filled, wholeTable));
        });
    }

    @Override
    protected Report analyse(Input input) {
        firstGiven(TableOptions.NAMES).ifPresent(option -> {
            throw new InvalidInputException(option + " applies to the whole table; drop it, or drop the formula.");
        });
        if (draws != null && input.at().isPresent()) {
            throw new InvalidInputException("--draws fills the gaps of FILE and cannot draw at other rows; drop --draws"
                    + " or --at, or add those rows to FILE with the response missing.");
        }
        Formula.parse(input.formula()).response().ifPresent(ImputeCommand::requirePlain);
        KernelImputation recipe =
                input.configure(KernelImputation.of(input.formula())).withUndersmoothing(undersmooth);
        recipe = given(recipe, neighbours, KernelImputation::withNeighbours);
        recipe = given(recipe, inference.seed(), KernelImputation::withSeed);
        ImputationFit fit = input.fit(recipe, ImputationFit.class);
        String column = fit.formula().response().orElseThrow().column();
        Report report = input.report("Kernel imputation", fit);
        if (fit.countedLevel().isPresent()) {
            LevelReport levels = new LevelReport(report, input, fit);
            input.at()
                    .ifPresentOrElse(
                            levels::addPredictions,
                            () -> levels.addFilled(addStatus(report, input, fit, column), draws));
            return report;
        }
        if (input.at().isPresent()) {
            addPredictions(report, input, fit, fit.predict(input.at().get()));
        } else {
            addFilled(report, input, fit, column);
        }
        return report.figure(() -> figure(input, fit, column));
    }

    private static void addPredictions(Report report, Input input, ImputationFit fit, Prediction imputed) {
        double[] values = imputed.values();
        Frame frame = input.flagged(input.rows(fit).numbers("imputed", values), fit);
        // The fit's own warning counts the fallbacks in FILE, in the same words.
        report.warn("In the table of --at: ", imputed.codedWarnings());
        report.json().put("values", values);
        report.summary().preview("", frame);
        report.csv(() -> frame);
    }

    /** Says where each row's value comes from, and returns the columns that flag that in the file. */
    private static List<Column> addStatus(Report report, Input input, ImputationFit fit, String column) {
        List<Status> status = fit.status();
        List<Status> levels = List.of(Status.values());
        Column flags = Column.factor(
                input.data().column(column).name() + "_status",
                status.stream().mapToInt(levels::indexOf).toArray(),
                levels.stream().map(Text::word).toList());

        report.json()
                .put(
                        "status",
                        status.stream()
                                .map(one -> one == Status.DROPPED ? null : one)
                                .toList())
                .put("fallbacks", fit.fallbacks());
        report.summary()
                .fact(
                        "Filled",
                        Text.count(Collections.frequency(status, Status.IMPUTED)) + " by kernel weights, "
                                + Text.count(fit.fallbacks()) + " from the nearest rows");
        if (input.session().format() == Format.CSV) {
            report.warn(input.file().writeWarnings());
        }
        return Input.flags(input.data().column(column).name() + "_extrapolated", fit.isExtrapolated())
                .map(extrapolated -> List.of(flags, extrapolated))
                .orElse(List.of(flags));
    }

    private void addFilled(Report report, Input input, ImputationFit fit, String column) {
        double[] values = fit.values();
        List<Status> status = fit.status();
        report.json().put("values", values);
        List<Column> flags = addStatus(report, input, fit, column);
        if (input.session().format() == Format.TABLE) {
            Map<String, double[]> spreads = new LinkedHashMap<>();
            spreads.put("observed", only(values, status, Status.OBSERVED));
            spreads.put("imputed", only(values, status, Status.IMPUTED, Status.FALLBACK));
            report.summary().table("", Spread.of(spreads)).note("Drop --format to get the filled table.");
        }
        if (draws == null) {
            report.verbatimCsv(
                    out -> input.file().writeFilled(out, LevelReport.tableOf(Column.numeric(column, values)), flags));
        } else {
            MultipleImputation copies = fit.draws(draws);
            addDraws(report, fit, copies, input.session().format());
            List<Table> oneAtATime = new AbstractList<>() {
                @Override
                public Table get(int copy) {
                    return LevelReport.tableOf(Column.numeric(column, copies.values(copy)));
                }

                @Override
                public int size() {
                    return copies.copies();
                }
            };
            report.verbatimCsv(out -> input.file().writeDraws(out, oneAtATime, 1, flags));
        }
    }

    private static void requirePlain(Term response) {
        if (!List.of(Term.Transform.NONE, Term.Transform.FACTOR, Term.Transform.ORDERED)
                .contains(response.transform())) {
            throw new InvalidInputException("The response " + response.name() + " is transformed, so its values cannot"
                    + " go back into the table; put the column '" + response.column() + "' itself left of the ~.");
        }
    }

    private void addDraws(Report report, ImputationFit fit, MultipleImputation copies, Format format) {
        report.warn(copies.codedWarnings());
        if (format == Format.JSON) {
            report.json()
                    .put(
                            "draws",
                            IntStream.range(0, copies.copies())
                                    .mapToObj(copies::values)
                                    .toList());
        }
        if (copies.copies() > 1 && fit.observed() > 1) {
            PooledEstimate pooled = copies.mean();
            Estimate mean = pooled.estimate(inference.level());
            report.json()
                    .put("pooledMean", MeanCommand.fields(mean).put("missingInformation", pooled.missingInformation()));
            report.summary()
                    .fact(
                            "Pooled mean",
                            Text.number(mean.value()) + ", " + Text.percent(inference.level()) + " interval "
                                    + Text.number(mean.lower()) + " to " + Text.number(mean.upper()) + ", from "
                                    + Text.count(copies.copies(), "draw"));
        }
    }

    private static Figure figure(Input input, ImputationFit fit, String response) {
        Figure figure = input.figure("Kernel imputation", fit).shareY();
        double[] values = fit.values();
        List<Status> status = fit.status();
        for (Covariate covariate : input.covariates(fit).all()) {
            Panel panel = covariate.panel(figure, "", response);
            double[] x = covariate.positions();
            panel.points("observed", x, only(values, status, Status.OBSERVED)).as(Style.DATA);
            panel.points("imputed", x, only(values, status, Status.IMPUTED)).as(Style.IMPUTED);
            panel.points("from the nearest rows", x, only(values, status, Status.FALLBACK))
                    .as(Style.FALLBACK);
            panel.points("extrapolated", x, Input.whereExtrapolated(fit, values))
                    .as(Style.EXTRAPOLATED);
        }
        return figure;
    }

    /** The values of the rows with one of these statuses, and NaN for the others. */
    private static double[] only(double[] values, List<Status> status, Status... wanted) {
        List<Status> kept = List.of(wanted);
        return IntStream.range(0, values.length)
                .mapToDouble(row -> kept.contains(status.get(row)) ? values[row] : Double.NaN)
                .toArray();
    }
}
