package org.kernfill.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;

/** Names plain arrays, so that they take the same way in as a table. */
final class PlainColumns {
    private PlainColumns() {}

    /** The text "x1 + x2 + …". */
    static String covariates(int count) {
        if (count < 1) {
            throw new InvalidInputException(
                    "There is no covariate among the arrays; pass the response, if there is one, and then each covariate.");
        }
        StringJoiner terms = new StringJoiner(" + ");
        for (int term = 1; term <= count; term++) {
            terms.add("x" + term);
        }
        return terms.toString();
    }

    /** The columns of a formula, in the order written. */
    static List<String> namesIn(Formula formula) {
        List<String> names = new ArrayList<>();
        formula.response().ifPresent(term -> names.add(term.column()));
        formula.terms().forEach(term -> names.add(term.column()));
        formula.modifier().ifPresent(term -> names.add(term.column()));
        return names;
    }

    static Table table(List<String> names, double[][] columns) {
        if (Options.required("columns", columns).length != names.size()) {
            throw new InvalidInputException("The number of arrays is " + columns.length + "; expected " + names.size()
                    + ", one for each of " + String.join(", ", names) + ".");
        }
        Table.Builder table = Table.builder();
        for (int column = 0; column < columns.length; column++) {
            table.numeric(names.get(column), Options.required(names.get(column), columns[column]));
        }
        return table.build();
    }

    /** An array cannot say that it holds dates, so it is taken as days wherever the data have them. */
    static Table queries(List<String> names, double[][] columns, Table data) {
        Table table = table(names, columns);
        for (int column = 0; column < columns.length; column++) {
            if (data.column(names.get(column)).kind() == Column.Kind.DATE) {
                table = table.withColumn(Column.dates(names.get(column), columns[column]));
            }
        }
        return table;
    }
}
