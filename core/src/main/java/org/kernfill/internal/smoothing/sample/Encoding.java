package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.data.Term.Transform;
import org.kernfill.internal.table.Origins;
import org.kernfill.kernel.Kernel;

/** How one term's column becomes doubles, in the data and in any later table alike. NaN is missing. */
final class Encoding {
    private static final int MOST_LEVELS = 100_000;

    /** Doubles hold every whole number below this. */
    private static final double EXACT_INTEGERS = 0x1p53;

    private enum Scale {
        CONTINUOUS,
        FACTOR,
        ORDERED_NUMBERS,
        ORDERED_LABELS
    }

    private final Term term;
    private final Column data;
    private final Scale scale;
    private final List<String> levels;

    private Encoding(Term term, Column data, Scale scale, List<String> levels) {
        this.term = term;
        this.data = data;
        this.scale = scale;
        this.levels = levels;
    }

    /** The encoding that the table suggests, with a factor's levels taken from every row. */
    static Encoding of(Term term, Table table) {
        Column column = table.column(term.column());
        Transform transform = term.transform();

        if (!term.order().isEmpty()) {
            return new Encoding(term, column, Scale.ORDERED_LABELS, term.order());
        }
        if (transform != Transform.FACTOR && column.problem().isPresent()) {
            throw new InvalidInputException(column.problem().get()
                    + (column.kind() == Column.Kind.UNREADABLE ? "" : " If its cells are labels, put it in factor()."));
        }
        boolean plain = transform == Transform.NONE;
        if (column.kind() == Column.Kind.ORDERED && (plain || transform == Transform.ORDERED)) {
            return new Encoding(term, column, Scale.ORDERED_LABELS, column.levels());
        }
        if (transform == Transform.FACTOR || (plain && !column.isNumeric())) {
            return new Encoding(term, column, Scale.FACTOR, factorLevels(column));
        }
        return new Encoding(
                term, column, transform == Transform.ORDERED ? Scale.ORDERED_NUMBERS : Scale.CONTINUOUS, List.of());
    }

    Term term() {
        return term;
    }

    boolean isFactor() {
        return scale == Scale.FACTOR;
    }

    boolean isContinuous() {
        return scale == Scale.CONTINUOUS;
    }

    /** The labels of the codes 0, 1 and so on; empty where the values are numbers in their own right. */
    List<String> levels() {
        return levels;
    }

    Kernel defaultKernel() {
        if (isContinuous()) {
            return Kernel.gaussian();
        }
        return isFactor() ? Kernel.factor(levels.size()) : Kernel.ordered();
    }

    /** The term's column in a table, read as the data's was. */
    @SuppressWarnings("ReferenceEquality") // The data's own column needs nothing.
    Column columnIn(Table table) {
        Column column = table.column(term.column());
        return column == data ? column : QueryColumn.like(data, column);
    }

    /** A warning if the data have a code for "missing" among the values that {@link #read} gave. */
    List<Warning> missingCodes(double[] values) {
        if (!levels.isEmpty() || data.kind() != Column.Kind.NUMERIC) {
            return List.of();
        }
        return term.transform() == Transform.NONE ? MissingCodes.in(data.name(), values) : MissingCodes.in(data);
    }

    /** A fresh array by table row. */
    double[] read(Table table) {
        Column column = columnIn(table);
        return switch (scale) {
            case CONTINUOUS -> transformed(column, table);
            case ORDERED_NUMBERS -> column.isNumeric() ? column.numbers() : numericLabels(column);
            case FACTOR, ORDERED_LABELS -> codes(column.asFactor(), table);
        };
    }

    /**
     * Keeps a factor's levels that occur in the counted rows, and recodes {@code values} in place; other levels become
     * NaN.
     */
    Encoding freeze(double[] values, BitSet counted) {
        if (!isFactor()) {
            return this;
        }
        boolean[] occurs = new boolean[levels.size()];
        for (int row = 0; row < values.length; row++) {
            if (counted.get(row) && !Double.isNaN(values[row])) {
                occurs[(int) values[row]] = true;
            }
        }
        List<String> kept = new ArrayList<>();
        double[] recoded = new double[occurs.length];
        for (int level = 0; level < occurs.length; level++) {
            recoded[level] = occurs[level] ? kept.size() : Double.NaN;
            if (occurs[level]) {
                kept.add(levels.get(level));
            }
        }
        for (int row = 0; row < values.length; row++) {
            values[row] = Double.isNaN(values[row]) ? Double.NaN : recoded[(int) values[row]];
        }
        return new Encoding(term, data, scale, List.copyOf(kept));
    }

    void warnOfDoubtfulLevels(Table table, int rows, List<Warning> warnings) {
        if (!isFactor()) {
            return;
        }
        warnings.addAll(DoubtfulLevels.of(table.column(term.column()), levels));
        if (rows >= 20 && levels.size() > 0.9 * rows) {
            warnings.add(Code.DOUBTFUL_LEVELS.warning("The factor " + Words.quote(term.name()) + " has " + levels.size()
                    + " levels in " + Words.rows(rows) + "; if it is an identifier, leave it out of the formula."));
        }
    }

    private static List<String> factorLevels(Column column) {
        List<String> levels = column.levels();
        if (levels.size() > MOST_LEVELS) {
            throw new InvalidInputException("Column " + Words.quote(column.name()) + " has " + levels.size()
                    + " levels, above the limit of " + MOST_LEVELS + " for a factor; leave it out, or group them.");
        }
        if (column.kind() == Column.Kind.NUMERIC && !levels.isEmpty()) {
            for (String extreme : List.of(levels.get(0), levels.get(levels.size() - 1))) {
                if (Math.abs(numberIn(extreme)) >= EXACT_INTEGERS) {
                    throw new InvalidInputException("Column " + Words.quote(column.name()) + " has codes such as "
                            + extreme + ", too long to tell apart as numbers; put a letter in front of each.");
                }
            }
        }
        return levels;
    }

    private double[] transformed(Column column, Table table) {
        double[] values = column.numbers();
        Transform transform = term.transform();
        if (transform == Transform.NONE) {
            return values;
        }
        for (int row = 0; row < values.length; row++) {
            double value = values[row];
            values[row] = transformed(value);
            if (!Double.isFinite(values[row]) && !Double.isNaN(value)) {
                throw new InvalidInputException("Column " + Words.quote(column.name()) + " has " + Words.number(value)
                        + " in " + Origins.of(table).describe(row) + ", but " + term.name() + " needs " + domain()
                        + ".");
            }
        }
        return values;
    }

    /** Not finite outside the {@link #domain}. StrictMath gives the same bits cold and hot, on every machine. */
    double transformed(double value) {
        return switch (term.transform()) {
            case SQRT -> Math.sqrt(value);
            case LOG -> StrictMath.log(value);
            case LOG1P -> StrictMath.log1p(value);
            case NONE, FACTOR, ORDERED -> value;
        };
    }

    String domain() {
        return switch (term.transform()) {
            case SQRT -> "values of 0 or more";
            case LOG -> "values above 0 (log1p takes zeros)";
            case LOG1P -> "values above -1";
            case NONE, FACTOR, ORDERED -> "finite numbers";
        };
    }

    private static double[] numericLabels(Column column) {
        if (column.problem().isPresent()) {
            throw new InvalidInputException(column.problem().get());
        }
        List<String> labels = column.levels();
        double[] numbers = new double[labels.size()];
        for (int level = 0; level < numbers.length; level++) {
            numbers[level] = numberIn(labels.get(level));
            if (!Double.isFinite(numbers[level])) {
                throw new InvalidInputException("Column " + Words.quote(column.name()) + " has text labels ("
                        + Words.list(labels) + ") whose order is unknown; state it as in ordered(" + column.name()
                        + ": low < medium < high), or use factor().");
            }
        }
        int[] codes = column.codes();
        double[] values = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            values[row] = codes[row] < 0 ? Double.NaN : numbers[codes[row]];
        }
        return values;
    }

    private double[] codes(Column factor, Table table) {
        int[] known = match(factor.levels());
        int[] codes = factor.codes();
        double[] values = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] >= 0 && known[codes[row]] < 0) {
                throw new InvalidInputException("Column " + Words.quote(factor.name()) + " has the level "
                        + Words.quote(factor.levels().get(codes[row])) + " in "
                        + Origins.of(table).describe(row) + ", which "
                        + (isFactor() ? "the fitted data do not have" : "is not in the stated order")
                        + "; the levels are " + Words.list(levels) + ".");
            }
            values[row] = codes[row] < 0 ? Double.NaN : known[codes[row]];
        }
        return values;
    }

    /** Each label's code, or -1. One file's "01" is another's number 1, so numbers also match by value. */
    private int[] match(List<String> labels) {
        Map<String, Integer> codeOf = new HashMap<>();
        for (String level : levels) {
            codeOf.put(level, codeOf.size());
        }
        Map<Double, Integer> codeOfNumber = null;
        int[] codes = new int[labels.size()];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = codeOf.getOrDefault(labels.get(i), -1);
            if (codes[i] < 0) {
                codeOfNumber = codeOfNumber == null ? codesByNumber() : codeOfNumber;
                codes[i] = codeOfNumber.getOrDefault(numberIn(labels.get(i)), -1);
            }
        }
        return codes;
    }

    Map<Double, Integer> codesByNumber() {
        Map<Double, Integer> codes = new HashMap<>();
        for (int level = 0; level < levels.size(); level++) {
            double number = numberIn(levels.get(level));
            if (!Double.isNaN(number)) {
                codes.put(number, codes.containsKey(number) ? -1 : level);
            }
        }
        return codes;
    }

    /** The label's value, or NaN if it is not a plain decimal number. */
    static double numberIn(String label) {
        for (int i = 0; i < label.length(); i++) {
            if ("0123456789+-.eE".indexOf(label.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(label);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
