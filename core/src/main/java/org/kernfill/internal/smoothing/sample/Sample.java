package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.table.Origins;
import org.kernfill.kernel.Kernel;

/**
 * The rows of a table that a formula can use, checked and encoded. "Row" means a kept row, of any weight, unless it
 * says table row. Arrays are shared, not copied: do not change them or hand them to a caller.
 */
public final class Sample {
    private final Table table;
    private final Formula formula;
    private final String[] otherColumns;
    private final List<Encoding> encodings;
    private final List<String> terms;
    private final List<Kernel> kernels;
    private final KeptRows kept;
    private final Rows rows;
    private final double[] response;
    private final ResponseLevels levels;
    private final Design design;
    private final BitSet complete;
    private final int[] observed;
    private final int[] missing;
    private final List<Warning> warnings;

    private Sample(Selection selection, KernelChoice choice) {
        table = selection.table;
        formula = selection.formula;
        otherColumns = selection.otherColumns;
        encodings = List.copyOf(selection.smoothed);
        kept = selection.kept;
        List<String> names = new ArrayList<>();
        List<Kernel> defaults = new ArrayList<>();
        for (Encoding encoding : encodings) {
            names.add(encoding.term().name());
            defaults.add(encoding.defaultKernel());
        }
        terms = List.copyOf(names);
        kernels = choice.assign(terms, defaults);
        rows = new Rows(selection.columns, selection.weights);
        checkSupports(kernels, rows, table, kept);
        response = selection.response;
        levels = selection.levels;
        boolean intercept = formula.modifier().isPresent() && formula.hasIntercept();
        design = new Design(List.copyOf(selection.regressors), intercept, selection.regressorValues, kept.size());
        complete = selection.complete;
        observed = counted(true);
        missing = counted(false);
        if (observed.length == 0) {
            throw selection.nothingObserved();
        }
        warnings = List.copyOf(selection.warnings);
    }

    private Sample(Sample sample, double[] weights, double[] response) {
        table = sample.table;
        formula = sample.formula;
        encodings = sample.encodings;
        terms = sample.terms;
        kernels = sample.kernels;
        kept = sample.kept;
        rows = sample.rows.withWeights(weights);
        this.response = response;
        levels = sample.levels;
        design = sample.design;
        complete = sample.complete;
        observed = counted(true);
        missing = counted(false);
        warnings = sample.warnings;
        otherColumns = sample.otherColumns;
    }

    /** The same rows with other weights, which must leave some row observed. */
    public Sample withWeights(double[] weights) {
        return new Sample(this, weights, response);
    }

    /** As {@link #of}, but the response may be categorical, and is then the indicator of one level. */
    public static Sample withLevels(
            Formula formula,
            Table table,
            KernelChoice kernels,
            RowWeights weights,
            Optional<String> counted,
            String... reserved) {
        requireShape(formula, true, false, "'response ~ term + term'");
        return new Sample(
                new Selection(formula, table, weights, reserved, term -> ResponseLevels.of(term, table, counted)),
                kernels);
    }

    /** The column of a categorical response, with the level that is given for each table row in its gaps. */
    public Column fillLevels(IntUnaryOperator levelOfGap) {
        Term term = formula.response().orElseThrow();
        if (levels.names().isEmpty()) {
            throw new InvalidInputException(
                    "The response " + Words.quote(term.name()) + " is numeric and has no levels; ask for its values.");
        }
        return levels.fill(table.column(term.column()), levelOfGap);
    }

    public ResponseLevels levels() {
        return levels;
    }

    /** Whether the response has more levels than one indicator can tell apart. */
    public boolean hasManyLevels() {
        return levels.names().size() > 2;
    }

    /** The sample with the codes of many levels for its response, so that rows compare by those. */
    public Sample withLevelCodes() {
        return hasManyLevels() ? new Sample(this, rows.weights(), kept.select(levels.codes())) : this;
    }

    /** What bandwidths are scored on: the response, or the indicator of each of many levels that is observed. */
    public List<double[]> scoredResponses() {
        if (!hasManyLevels()) {
            return List.of(response);
        }
        return Arrays.stream(observed)
                .map(row -> (int) levels.codes()[tableRow(row)])
                .distinct()
                .sorted()
                .mapToObj(level -> kept.select(levels.indicator(level)))
                .toList();
    }

    /**
     * For {@code y ~ terms}. Rows that lack a covariate are dropped; those that lack the response are the missing ones.
     *
     * @param reserved columns with another job, such as given propensities, which a dot leaves out
     */
    public static Sample of(
            Formula formula, Table table, KernelChoice kernels, RowWeights weights, String... reserved) {
        requireShape(formula, true, false, "'response ~ term + term'");
        return new Sample(new Selection(formula, table, weights, reserved), kernels);
    }

    /** For {@code ~ terms}. There is no response, and every row of positive weight is observed. */
    public static Sample forDensity(
            Formula formula, Table table, KernelChoice kernels, RowWeights weights, String... reserved) {
        requireShape(formula, false, false, "'~ term + term'");
        return new Sample(new Selection(formula, table, weights, reserved), kernels);
    }

    /**
     * For {@code y ~ x1 + x2 | u}. The one kernel term is u. Rows that lack y or u are dropped; those that lack any x
     * are the missing ones.
     */
    public static Sample forVarying(
            Formula formula, Table table, KernelChoice kernels, RowWeights weights, String... reserved) {
        requireShape(formula, true, true, "'response ~ x1 + x2 | u'");
        return new Sample(new Selection(formula, table, weights, reserved), kernels);
    }

    public Table table() {
        return table;
    }

    /** The positions in {@link #table} of the columns that a fit reads, in rising order. */
    public int[] usedColumns() {
        Stream<Term> named = Stream.of(
                        formula.response().stream(), formula.terms().stream(), formula.modifier().stream())
                .flatMap(part -> part);
        return Stream.concat(named.map(Term::column), Arrays.stream(otherColumns))
                .mapToInt(table::indexOf)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The formula with its dot written out. */
    public Formula formula() {
        return formula;
    }

    /** The names of the kernel's terms. */
    public List<String> terms() {
        return terms;
    }

    /** The position of a term that an option names. */
    public int termIndex(String name) {
        return TermNames.indexOf(terms, name);
    }

    /** How a person knows a value of a term: by its label, or as a number. */
    public String label(int term, double value) {
        List<String> levels = encodings.get(term).levels();
        return levels.isEmpty() ? Words.number(value) : levels.get((int) value);
    }

    public List<Kernel> kernels() {
        return kernels;
    }

    public Rows rows() {
        return rows;
    }

    public int size() {
        return kept.size();
    }

    /** The transformed response by row, with NaN for missing; empty for a density. */
    public double[] response() {
        return response;
    }

    /** The regressors of a varying-coefficient model; otherwise without columns. */
    public Design design() {
        return design;
    }

    /** Whether a row has its response, or for varying coefficients all its regressors, whatever its weight. */
    public boolean isComplete(int row) {
        return complete.get(row);
    }

    /** The complete rows of positive weight; never empty. */
    public int[] observed() {
        return observed;
    }

    /** The incomplete rows of positive weight. */
    public int[] missing() {
        return missing;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    public int tableRows() {
        return kept.tableRows();
    }

    public int tableRow(int row) {
        return kept.tableRow(row);
    }

    /** Where a person finds a row, such as "line 9". */
    public String describeRow(int row) {
        return Origins.of(table).describe(kept.tableRow(row));
    }

    /** The values of a table's rows, by row of the sample. */
    public double[] select(double[] byTableRow) {
        return kept.select(byTableRow);
    }

    /** 1 for each row that {@link #isComplete}, and 0 for the others. */
    public double[] completeness() {
        return IntStream.range(0, size())
                .mapToDouble(row -> complete.get(row) ? 1 : 0)
                .toArray();
    }

    /** A fresh array by table row, with NaN where a row was dropped. */
    public double[] expand(double[] byRow) {
        return kept.expand(byRow);
    }

    /** Encodes the kernel's terms in another table. An unseen level or a value outside a support is refused. */
    public Queries queries(Table at) {
        try {
            double[][] columns = read(encodings, at);
            KeptRows usable = new KeptRows(at.rows(), KeptRows.complete(at.rows(), columns));
            usable.selectEach(columns);
            Rows queries = Rows.of(columns);
            checkSupports(kernels, queries, at, usable);
            int lacking = at.rows() - usable.size();
            List<Warning> notes = lacking == 0 ? List.of() : List.of(Queries.lacking(lacking));
            return new Queries(queries, usable, notes);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException("In the query points: " + refusal.getMessage());
        }
    }

    /** Encodes one query at a time: the kernel's terms, and then those of the {@link #design}. */
    public PointEncoder pointEncoder() {
        return new PointEncoder(formula, encodings, kernels, design.encodings());
    }

    /** Refuses rows outside the support of other kernels for the same terms. */
    public void checkSupports(List<Kernel> otherKernels) {
        checkSupports(otherKernels, rows, table, kept);
    }

    static double[][] read(List<Encoding> encodings, Table table) {
        double[][] columns = new double[encodings.size()][];
        for (int term = 0; term < columns.length; term++) {
            Job.checkInterrupt();
            columns[term] = encodings.get(term).read(table);
        }
        return columns;
    }

    private void checkSupports(List<Kernel> kernelByTerm, Rows values, Table source, KeptRows sourceRows) {
        for (int term = 0; term < kernelByTerm.size(); term++) {
            Kernel kernel = kernelByTerm.get(term);
            if (kernel.isDiscrete() || kernel.isSymmetric()) {
                continue;
            }
            double[] column = values.column(term);
            KernelFamily family = Terms.family(kernel);
            for (int row = 0; row < column.length; row++) {
                String expected = family.supportProblem(column[row]);
                if (expected != null) {
                    Term named = encodings.get(term).term();
                    throw new InvalidInputException("Column " + Words.quote(named.column()) + " has "
                            + (named.transform() == Term.Transform.NONE ? "" : named.name() + " = ")
                            + Words.number(column[row]) + " in "
                            + Origins.of(source).describe(sourceRows.tableRow(row))
                            + ", but the " + kernel.name() + " kernel needs " + expected
                            + "; correct the value or choose another kernel.");
                }
            }
        }
    }

    private int[] counted(boolean completeness) {
        BitSet chosen = (BitSet) complete.clone();
        if (!completeness) {
            chosen.flip(0, size());
        }
        return KeptRows.indexes(KeptRows.weighted(chosen, rows.weights()));
    }

    private static void requireShape(Formula formula, boolean response, boolean modifier, String shape) {
        String cause = null;
        if (formula.response().isPresent() != response) {
            cause = response ? "has no response" : "has a response, but a density has none";
        } else if (formula.modifier().isPresent() != modifier) {
            cause = modifier
                    ? "does not say what the coefficients vary with"
                    : "has a |, which only varying coefficients take";
        } else if (!modifier && !formula.hasIntercept()) {
            cause = "drops the intercept, which only varying coefficients have";
        }
        if (cause != null) {
            throw new InvalidInputException(
                    "The formula " + Words.quote(formula.toString()) + " " + cause + "; write it as " + shape + ".");
        }
    }
}
