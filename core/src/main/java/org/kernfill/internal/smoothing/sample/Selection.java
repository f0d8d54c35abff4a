package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.internal.engine.run.Job;

/** The work of making a {@link Sample}: reads the formula's columns, drops unusable rows and freezes the levels. */
final class Selection {
    final Table table;
    final Formula formula;
    final List<Warning> warnings = new ArrayList<>();
    final List<Encoding> smoothed;
    final List<Encoding> regressors;
    final double[][] columns;
    final double[][] regressorValues;
    final double[] response;
    final ResponseLevels levels;
    final double[] weights;
    final BitSet complete;
    final KeptRows kept;

    /** The columns with another job than a term's. */
    final String[] otherColumns;

    Selection(Formula unresolved, Table table, RowWeights rowWeights, String[] reserved) {
        this(unresolved, table, rowWeights, reserved, response -> ResponseLevels.NONE);
    }

    Selection(
            Formula unresolved,
            Table table,
            RowWeights rowWeights,
            String[] reserved,
            Function<Term, ResponseLevels> levelsOf) {
        this.table = table;
        otherColumns = withWeightColumn(reserved, rowWeights);
        formula = unresolved.resolve(table, otherColumns);
        if (table.rows() == 0) {
            throw new InvalidInputException("The table is empty: it has column names but no rows.");
        }
        boolean varying = formula.modifier().isPresent();
        levels = formula.response().map(levelsOf).orElse(ResponseLevels.NONE);
        double[] allResponses = formula.response()
                .map(term ->
                        levels.names().isEmpty() ? numbers(term, "The response") : levels.indicator(levels.counted()))
                .orElse(new double[0]);
        smoothed = encodings(varying ? List.of(formula.modifier().get()) : formula.terms());
        regressors = encodings(varying ? formula.terms() : List.of());
        columns = varying ? new double[][] {numbers(formula.modifier().get(), "The term after |")} : read(smoothed);
        regressorValues = read(regressors);

        BitSet keep = usableRows(varying, allResponses);
        double[] allWeights = rowWeights.read(table, keep);
        freezeLevels(keep, allWeights);
        kept = new KeptRows(table.rows(), keep);
        kept.selectEach(columns);
        kept.selectEach(regressorValues);
        weights = kept.select(allWeights);
        response = formula.response().isPresent() ? kept.select(allResponses) : allResponses;
        boolean needsResponse = !varying && formula.response().isPresent();
        complete = KeptRows.complete(kept.size(), needsResponse ? new double[][] {response} : regressorValues);
    }

    InvalidInputException nothingObserved() {
        if (formula.modifier().isPresent()) {
            return new InvalidInputException("Every usable row is missing one of the regressors"
                    + lacking(termsOf(regressors), regressorValues) + "; at least one row must have them all.");
        }
        return new InvalidInputException(
                "The response " + Words.quote(formula.response().orElseThrow().name()) + " is missing in every "
                        + (kept.size() == table.rows() && allPositive() ? "row" : "usable row of positive weight")
                        + "; at least one value must be observed.");
    }

    private boolean allPositive() {
        for (double weight : weights) {
            if (weight == 0) {
                return false;
            }
        }
        return true;
    }

    private static String[] withWeightColumn(String[] reserved, RowWeights weights) {
        String column = weights.columnName();
        if (column == null) {
            return reserved;
        }
        String[] all = Arrays.copyOf(reserved, reserved.length + 1);
        all[reserved.length] = column;
        return all;
    }

    private List<Encoding> encodings(List<Term> terms) {
        List<Encoding> encodings = new ArrayList<>();
        for (Term term : terms) {
            Job.checkInterrupt();
            encodings.add(Encoding.of(term, table));
        }
        return encodings;
    }

    private double[] numbers(Term term, String role) {
        Encoding encoding = Encoding.of(term, table);
        if (!encoding.isContinuous()) {
            throw new InvalidInputException(role + " must be numeric, but " + Words.quote(term.name()) + " is discrete"
                    + (encoding.levels().isEmpty() ? "" : ", with the levels " + Words.list(encoding.levels()))
                    + "; use a column of numbers (0 and 1 for a share).");
        }
        return read(List.of(encoding))[0];
    }

    private double[][] read(List<Encoding> encodings) {
        double[][] values = Sample.read(encodings, table);
        for (int term = 0; term < values.length; term++) {
            warnings.addAll(encodings.get(term).missingCodes(values[term]));
        }
        return values;
    }

    private BitSet usableRows(boolean varying, double[] allResponses) {
        List<Term> terms = termsOf(smoothed);
        double[][] needed = columns;
        if (varying) {
            terms.add(0, formula.response().orElseThrow());
            needed = new double[][] {allResponses, columns[0]};
        }
        BitSet keep = KeptRows.complete(table.rows(), needed);
        int dropped = table.rows() - keep.cardinality();
        String what = varying ? "the response or the term after |" : "a covariate";
        if (dropped == table.rows()) {
            throw new InvalidInputException("Every row is missing " + what + lacking(terms, needed)
                    + "; leave the emptiest column out of the formula.");
        }
        if (dropped > 0) {
            warnings.add(Code.DROPPED_ROWS.warning("Dropped " + Words.rows(dropped) + " missing " + what
                    + lacking(terms, needed) + "; to keep such rows, " + (varying ? "" : "leave that term out, or ")
                    + "fill the whole table first with TableImputation.standard()."));
        }
        return keep;
    }

    /** A weight of zero equals deleting the row, so such a row brings no level with it. */
    private void freezeLevels(BitSet keep, double[] allWeights) {
        BitSet counted = KeptRows.weighted(keep, allWeights);
        int before = keep.cardinality();
        freezeEach(smoothed, columns, counted);
        freezeEach(regressors, regressorValues, counted);
        if (counted.cardinality() < before) {
            keep.and(KeptRows.complete(table.rows(), columns));
        }
        int lost = before - keep.cardinality();
        if (lost > 0) {
            warnings.add(Code.DROPPED_ROWS.warning(
                    "Dropped " + Words.rows(lost) + " of weight 0 with a level that no row of positive weight"
                            + " has; give such rows a weight to get results for them."));
        }
    }

    private void freezeEach(List<Encoding> encodings, double[][] values, BitSet counted) {
        int rows = counted.cardinality();
        for (int term = 0; term < values.length; term++) {
            encodings.set(term, encodings.get(term).freeze(values[term], counted));
            encodings.get(term).warnOfDoubtfulLevels(table, rows, warnings);
        }
    }

    private static List<Term> termsOf(List<Encoding> encodings) {
        List<Term> terms = new ArrayList<>();
        for (Encoding encoding : encodings) {
            terms.add(encoding.term());
        }
        return terms;
    }

    /** Such as " (Wind in 3, Temp in 1)". */
    private static String lacking(List<Term> terms, double[][] values) {
        List<String> counts = new ArrayList<>();
        for (int term = 0; term < values.length; term++) {
            int count = 0;
            for (double value : values[term]) {
                count += Double.isNaN(value) ? 1 : 0;
            }
            if (count > 0) {
                counts.add(terms.get(term).name() + " in " + count);
            }
        }
        return counts.isEmpty() ? "" : " (" + String.join(", ", counts) + ")";
    }
}
