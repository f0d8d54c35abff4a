package org.kernfill.bench.features;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.kernfill.bench.Dataset;
import org.kernfill.bench.Workload;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.io.TableReader;
import org.kernfill.model.Bandwidth;

/** A table that features are timed on, both in memory and as files in a folder. A feature's file names start there. */
final class Subject {
    static final String ROWS_FILE = "rows.csv";

    private static final double GAP_CHANCE = 0.1;
    private static final String FACTOR = "factor(";

    private final Path folder;
    private final List<String> terms;
    private final Table table;
    private final Table withGaps;

    Subject(Workload workload, int rows, long seed, Path folder) throws IOException {
        this.folder = folder;
        terms = List.of(workload.formula().split(" ~ ", -1)[1].split(" \\+ ", -1));
        Dataset data = workload.generate(rows, seed);
        table = TableReader.standard()
                .read(data.writeCsv(file(Model.ALL_TERMS)))
                .table();
        // Another seed keeps the gaps apart from the draws that made the rows.
        withGaps = TableReader.standard()
                .withText(factors().toArray(String[]::new))
                .read(data.withGaps(GAP_CHANCE, ~seed).writeCsv(file(Model.WHOLE_TABLE)))
                .table();
        KernelRegression.of(formula(Model.ALL_TERMS))
                .withBandwidth(Bandwidth.rule())
                .fit(table)
                .save(savedFit());
    }

    Path folder() {
        return folder;
    }

    Path file(Model model) {
        return folder.resolve(model == Model.WHOLE_TABLE ? "gaps.csv" : ROWS_FILE);
    }

    Table table(Model model) {
        return model == Model.WHOLE_TABLE ? withGaps : table;
    }

    Path savedFit() {
        return folder.resolve("regression.fit");
    }

    /** The columns of factors. They are written as numbers, so without a formula they must be read as text. */
    List<String> factors() {
        return terms.stream()
                .filter(term -> term.startsWith(FACTOR))
                .map(term -> term.substring(FACTOR.length(), term.length() - 1))
                .toList();
    }

    /** The formula of a model; empty if it has none. */
    String formula(Model model) {
        return switch (model) {
            case ALL_TERMS -> "y ~ " + String.join(" + ", terms);
            case FIRST_TERM -> "y ~ " + terms.get(0);
            case DENSITY -> "~ " + String.join(" + ", terms);
            case VARYING -> varyingFormula();
            case WHOLE_TABLE, SAVED_FIT -> "";
        };
    }

    /** This model has its gaps in a regressor, so y changes places with the second covariate. */
    private String varyingFormula() {
        List<String> regressors =
                Stream.concat(Stream.of("y"), terms.stream().skip(2)).toList();
        return terms.get(1) + " ~ " + String.join(" + ", regressors) + " | " + terms.get(0);
    }
}
