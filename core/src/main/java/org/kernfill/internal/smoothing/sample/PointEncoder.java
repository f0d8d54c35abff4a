package org.kernfill.internal.smoothing.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.internal.engine.kernel.KernelFamily;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.kernel.Kernel;

/** Turns one query's values, given by column, into a point by term, as {@link Sample#queries} does a table's. Immutable. */
public final class PointEncoder {
    private final List<String> columns;
    private final TermEncoder[] terms;

    PointEncoder(Formula formula, List<Encoding> smoothed, List<Kernel> kernels, List<Encoding> regressors) {
        columns = Stream.concat(formula.terms().stream(), formula.modifier().stream())
                .map(Term::column)
                .distinct()
                .toList();
        terms = new TermEncoder[smoothed.size() + regressors.size()];
        Arrays.setAll(
                terms,
                term -> term < smoothed.size()
                        ? new TermEncoder(smoothed.get(term), kernels.get(term))
                        : new TermEncoder(regressors.get(term - smoothed.size()), Kernel.gaussian()));
    }

    /** The columns on the right of the formula, each once, in the order written. */
    public List<String> columns() {
        return columns;
    }

    /** The length of a point. */
    public int size() {
        return terms.length;
    }

    /** The position among {@link #columns} of a term's column. */
    public int columnOf(int term) {
        return terms[term].column;
    }

    /** One term of a point; NaN if the value is missing. A value that the term cannot take is refused. */
    public double encode(int term, double value) {
        return terms[term].encode(value);
    }

    /** The same for a number, a label or null. */
    public double encode(int term, @Nullable Object value) {
        if (value == null) {
            return Double.NaN;
        }
        return value instanceof Number number
                ? terms[term].encode(number.doubleValue())
                : terms[term].encode(value.toString());
    }

    /** One term at each row of a table. A column of the wrong kind is refused at once. */
    public IntToDoubleFunction encode(int term, Table table) {
        TermEncoder encoder = terms[term];
        Column column = encoder.encoding.columnIn(table);
        boolean byNumber = encoder.codes.isEmpty()
                ? encoder.encoding.isContinuous() || column.isNumeric()
                : column.kind() == Column.Kind.NUMERIC && column.problem().isEmpty();
        if (byNumber) {
            double[] numbers = column.numbers();
            return row -> encoder.encode(numbers[row]);
        }
        Column labels = column.asFactor();
        return row -> encode(term, labels.label(row));
    }

    private final class TermEncoder {
        private final Encoding encoding;
        private final Kernel kernel;
        private final KernelFamily family;
        private final int column;
        private final Map<String, Integer> codes = new HashMap<>();
        private final Map<Double, Integer> codesByNumber;

        TermEncoder(Encoding encoding, Kernel kernel) {
            this.encoding = encoding;
            this.kernel = kernel;
            family = Terms.family(kernel);
            column = columns.indexOf(encoding.term().column());
            encoding.levels().forEach(level -> codes.put(level, codes.size()));
            codesByNumber = encoding.codesByNumber();
        }

        double encode(double value) {
            if (Double.isNaN(value)) {
                return value;
            }
            if (!codes.isEmpty()) {
                int code = codesByNumber.getOrDefault(value + 0.0, -1);
                return code >= 0 ? code : encode(Words.number(value));
            }
            double transformed = encoding.transformed(value);
            if (!Double.isFinite(transformed)) {
                throw refusal(Words.number(value) + ", but " + encoding.term().name() + " needs " + encoding.domain());
            }
            String expected = family.supportProblem(transformed);
            if (expected != null) {
                throw refusal((transformed == value ? "" : encoding.term().name() + " = ") + Words.number(transformed)
                        + ", but the " + kernel.name() + " kernel needs " + expected);
            }
            return transformed;
        }

        double encode(String label) {
            Integer code = codes.get(label);
            if (code != null) {
                return code;
            }
            double number = Encoding.numberIn(label);
            if (codes.isEmpty()) {
                if (encoding.isContinuous() || Double.isNaN(number)) {
                    throw refusal("the text " + Words.quote(label) + "; expected a number");
                }
                return encode(number);
            }
            int byNumber = codesByNumber.getOrDefault(number, -1);
            if (byNumber < 0) {
                throw refusal("the level " + Words.quote(label) + ", which the fitted data do not have; the levels are "
                        + Words.list(encoding.levels()));
            }
            return byNumber;
        }

        private InvalidInputException refusal(String found) {
            return new InvalidInputException("Column " + Words.quote(columns.get(column)) + " has " + found + ".");
        }
    }
}
