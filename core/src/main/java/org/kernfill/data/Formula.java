package org.kernfill.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.origin.Quoted;

/**
 * Which columns a model uses: {@code response ~ term + term}, {@code ~ terms} for a density, or
 * {@code y ~ x1 + x2 | u} for coefficients that vary with {@code u}, where {@code 0 +} drops the intercept.
 *
 * <p>A term is a column, in backticks if its name has more than letters, digits, dots and underscores, or one of
 * {@code log(c)}, {@code log1p(c)}, {@code sqrt(c)}, {@code factor(c)} and {@code ordered(c)}. Text labels get their
 * order from {@code ordered(c: low < medium < high)}. A dot stands for every other named column, and {@code . - c}
 * leaves one out.
 */
public final class Formula {
    private final String text;
    private final @Nullable Term response;
    private final List<Term> terms;
    private final @Nullable Term modifier;
    private final boolean intercept;
    private final int dotPosition;
    private final List<String> leftOut;

    Formula(
            String text,
            @Nullable Term response,
            List<Term> terms,
            @Nullable Term modifier,
            boolean intercept,
            int dotPosition,
            List<String> leftOut) {
        this.text = text;
        this.response = response;
        this.terms = List.copyOf(terms);
        this.modifier = modifier;
        this.intercept = intercept;
        this.dotPosition = dotPosition;
        this.leftOut = List.copyOf(leftOut);
    }

    /** Reads a formula, or refuses it with the place and the remedy. */
    public static Formula parse(String text) {
        return new FormulaParser(text).parse();
    }

    /** The term left of {@code ~}. */
    public Optional<Term> response() {
        return Optional.ofNullable(response);
    }

    /** The terms between {@code ~} and any {@code |}. Those that a dot stands for appear after {@link #resolve}. */
    public List<Term> terms() {
        return terms;
    }

    /** The term after {@code |}, with which the coefficients vary. */
    public Optional<Term> modifier() {
        return Optional.ofNullable(modifier);
    }

    /** False after {@code 0 +} or {@code - 1}. */
    public boolean hasIntercept() {
        return intercept;
    }

    /**
     * This formula with its dot written out for a table. Unknown and doubled columns are refused, and so is a term
     * that is given twice or that uses the response's column.
     *
     * @param reserved columns with another job, such as row weights, which the dot leaves out
     */
    public Formula resolve(Table table, String... reserved) {
        Set<Integer> used = new HashSet<>();
        int responseColumn = response == null ? -1 : table.indexOf(response.column());
        Set<List<Object>> seen = new HashSet<>();
        for (Term term : terms) {
            int column = covariateColumn(table, term, responseColumn);
            used.add(column);
            if (!seen.add(List.of(column, term.transform()))) {
                throw new InvalidInputException(
                        "The formula has the term " + Quoted.bare(term.name()) + " twice; keep one.");
            }
        }
        if (modifier != null) {
            used.add(covariateColumn(table, modifier, responseColumn));
        }
        if (dotPosition < 0) {
            return this;
        }
        used.add(responseColumn);
        for (String name : leftOut) {
            used.add(table.indexOf(name));
        }
        for (String name : reserved) {
            used.add(table.indexOf(name));
        }
        List<Term> all = new ArrayList<>(terms);
        all.addAll(dotPosition, otherColumns(table, used));
        if (all.isEmpty()) {
            throw new InvalidInputException("The dot in the formula stands for no column, since the table has only "
                    + Quoted.list(table.names()) + "; check the file's separator, or add a covariate.");
        }
        return new Formula(textWith(all), response, all, modifier, intercept, -1, List.of());
    }

    /** The text that was parsed, or after {@link #resolve} the same with its dot written out. */
    @Override
    public String toString() {
        return text;
    }

    private String textWith(List<Term> covariates) {
        return (response == null ? "~ " : response + " ~ ")
                + (intercept ? "" : "0 + ")
                + covariates.stream().map(Term::name).collect(Collectors.joining(" + "))
                + (modifier == null ? "" : " | " + modifier);
    }

    private static int covariateColumn(Table table, Term term, int responseColumn) {
        int column = table.indexOf(term.column());
        if (column == responseColumn) {
            throw new InvalidInputException("Column '" + Quoted.bare(term.column())
                    + "' is both the response and a covariate; take it off the right side of the formula.");
        }
        return column;
    }

    private static List<Term> otherColumns(Table table, Set<Integer> used) {
        List<Term> others = new ArrayList<>();
        for (int i = 0; i < table.names().size(); i++) {
            String name = table.names().get(i);
            if (!used.contains(i) && !table.origin().areNamedBy(i, name)) {
                String unique = table.column(name).name();
                others.add(new Term(Names.inFormula(unique), unique, Term.Transform.NONE, List.of()));
            }
        }
        return others;
    }
}
