package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.kernfill.cli.command.Session;
import org.kernfill.cli.option.SmoothingOptions;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.io.TableFile;

/** What a model command was given, with the steps that all of them take. */
public record Input(
        Session session, SmoothingOptions smoothing, String formula, FitSource source, Optional<TableFile> atFile) {
    /** FILE, for results that {@code --at} excludes. */
    public TableFile file() {
        return source.file();
    }

    /** The table of FILE, or the training rows of a saved fit. */
    public Table data() {
        return source.data();
    }

    /** Fits the recipe to FILE; under kernfill predict, gives the saved fit instead. */
    public <F extends Fit> F fit(Estimator<?, F> recipe, Class<F> type) {
        return source.fit(recipe, type, session.engine());
    }

    /** The table of {@code --at}. */
    public Optional<Table> at() {
        return atFile.map(TableFile::table);
    }

    /** The estimator with the engine, kernels, bandwidths and weights of the command line. */
    public <E extends Estimator<E, ?>> E configure(E estimator) {
        return smoothing.applyTo(estimator, data()::hasColumn).withEngine(session.engine());
    }

    /** The first line of a summary or a figure. */
    public String title(String heading) {
        return heading + ": " + formula.strip();
    }

    /** Starts a figure of a fit, with its title and caption. */
    public Figure figure(String heading, Fit fit) {
        return new Figure(title(heading), FitFacts.caption(fit));
    }

    /** Starts a report with what every fit has: rows, bandwidths, the search, the back end and warnings. */
    public Report report(String heading, Fit fit) {
        Report report = new Report(title(heading)).warn(source.warnings());
        atFile.ifPresent(queries -> report.warn(queries.codedWarnings()));
        FitFacts.addTo(report, fit, this);
        Levels.addTo(report, fit);
        boolean[] flags = extrapolated(fit);
        report.json()
                .put(
                        "extrapolated",
                        IntStream.range(0, flags.length)
                                .filter(row -> flags[row])
                                .toArray());
        return report.warn(fit.codedWarnings());
    }

    private boolean[] extrapolated(Fit fit) {
        return at().map(fit::isExtrapolated).orElseGet(fit::isExtrapolated);
    }

    /** Ends a table of results by row with a column that flags the extrapolated ones, if there are any. */
    public Frame flagged(Frame results, Fit fit) {
        return flags("extrapolated", extrapolated(fit)).map(results::column).orElse(results);
    }

    /** A column of TRUE and FALSE, unless no flag is set. */
    public static Optional<Column> flags(String name, boolean[] flags) {
        int[] codes =
                IntStream.range(0, flags.length).map(row -> flags[row] ? 1 : 0).toArray();
        return Arrays.stream(codes).anyMatch(code -> code == 1)
                ? Optional.of(Column.factor(name, codes, List.of("FALSE", "TRUE")))
                : Optional.empty();
    }

    /** The values of those rows of FILE that are extrapolated, and NaN for the others. */
    public static double[] whereExtrapolated(Fit fit, double[] values) {
        boolean[] flags = fit.isExtrapolated();
        return IntStream.range(0, values.length)
                .mapToDouble(row -> flags[row] ? values[row] : Double.NaN)
                .toArray();
    }

    /** Starts a table of results by row with the formula's columns, taken from {@code --at} or else from FILE. */
    public Frame rows(Fit fit) {
        Formula resolved = fit.formula();
        List<Term> terms = new ArrayList<>(resolved.terms());
        resolved.modifier().ifPresent(terms::add);
        if (atFile.isEmpty()) {
            resolved.response().ifPresent(terms::add);
        }
        Table table = at().orElse(data());
        Set<Integer> columns = new LinkedHashSet<>();
        for (Term term : terms) {
            if (table.hasColumn(term.column())) {
                columns.add(table.indexOf(term.column()));
            }
        }
        Frame frame = new Frame();
        for (int column : columns) {
            frame.column(table.columns().get(column));
        }
        return frame;
    }

    /** The terms that the fit smooths over, as a figure needs them. */
    public Covariates covariates(Fit fit) {
        return new Covariates(data(), fit, smoothing.weights());
    }
}
