package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.sample.DoubtfulLevels;
import org.kernfill.internal.smoothing.sample.MissingCodes;
import org.kernfill.internal.smoothing.sample.RowWeights;
import org.kernfill.internal.smoothing.sample.Words;
import org.kernfill.internal.table.Origins;

/** The columns of a table that take part in the equations, and why the others do not. */
public final class TableVariables {
    /** With fewer observed rows than this, or than twice the regressors, intervals are too short. */
    private static final int FEWEST_ROWS = 30;

    /** What the caller said about the columns, by name. */
    public record Roles(
            List<String> excluded,
            List<String> included,
            Map<String, List<String>> orders,
            Optional<String> response,
            RowWeights weights) {}

    private final Table table;
    private final double[] weights;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final FilledRows rows;
    private final int response;
    private final int[] incomplete;
    private final int[] visited;

    public TableVariables(Table table, Roles roles) {
        this.table = table;
        if (table.rows() == 0) {
            throw new InvalidInputException("The table is empty: it has column names but no rows.");
        }
        BitSet everyRow = new BitSet();
        everyRow.set(0, table.rows());
        weights = roles.weights().read(table, everyRow);
        select(roles);
        if (variables.isEmpty()) {
            throw new InvalidInputException("No column can be filled or predict another: " + reasons(leftOut)
                    + ". Name the columns to use with TableImputation.withIncluded.");
        }
        List<String> names = variables.stream().map(Variable::name).toList();
        response = roles.response()
                .map(name -> names.indexOf(table.column(name).name()))
                .orElse(-1);
        rows = FilledRows.of(variables);
        incomplete = IntStream.range(0, variables.size())
                .filter(variable -> variables.get(variable).gaps().length > 0)
                .boxed()
                .sorted(Comparator.comparingInt(
                        variable -> variables.get(variable).gaps().length))
                .mapToInt(Integer::intValue)
                .toArray();
        visited = Arrays.stream(incomplete)
                .filter(variable -> variable != response)
                .toArray();
        warnOfFewRows();
    }

    /** In the table's order. */
    public List<Variable> all() {
        return variables;
    }

    /** All rows, with a stand-in in each gap. */
    public FilledRows rows() {
        return rows;
    }

    /** The reason for each column that takes no part. */
    public Map<String, String> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    /** The variables with gaps, from the fewest to the most. */
    int[] incomplete() {
        return incomplete;
    }

    /** The same without the response. */
    int[] visited() {
        return visited;
    }

    /** The named response, or −1. */
    public int response() {
        return response;
    }

    double[] weights() {
        return weights;
    }

    List<Warning> warnings() {
        return warnings;
    }

    private void select(Roles roles) {
        Map<Integer, String> setAside = new HashMap<>();
        roles.excluded().forEach(name -> setAside.put(table.indexOf(name), "excluded"));
        Optional.ofNullable(roles.weights().columnName())
                .ifPresent(name -> setAside.put(table.indexOf(name), "the row weights"));
        Map<Integer, List<String>> orders = new HashMap<>();
        roles.orders().forEach((name, order) -> orders.put(table.indexOf(name), order));
        Set<Integer> wanted = new HashSet<>(orders.keySet());
        roles.included().forEach(name -> wanted.add(table.indexOf(name)));
        roles.response().ifPresent(name -> wanted.add(table.indexOf(name)));
        Map<String, String> guessed = new LinkedHashMap<>();
        for (int position = 0; position < table.columns().size(); position++) {
            Column column = table.columns().get(position);
            String role = setAside.get(position);
            if (role != null && wanted.contains(position)) {
                throw new InvalidInputException("Column " + Words.quote(column.name()) + " is " + role
                        + ", and so cannot be the response, included or ordered as well; give it one role.");
            }
            if (role == null && !wanted.contains(position) && Origins.of(table).areNamedBy(position, column.name())) {
                role = "row names";
            }
            if (role != null) {
                leftOut.put(column.name(), role);
                continue;
            }
            List<String> order = orders.get(position);
            use(
                    order == null ? readable(column) : Column.ordered(column.name(), column.labels(), order),
                    wanted.contains(position),
                    guessed);
        }
        if (!guessed.isEmpty()) {
            warnings.add(Code.COLUMN_LEFT_OUT.warning("Some columns were neither filled nor used: " + reasons(guessed)
                    + ". Name such a column in TableImputation.withIncluded to use it, or in"
                    + " TableImputation.withExcluded to confirm this."));
        }
    }

    private void use(Column column, boolean isWanted, Map<String, String> guessed) {
        // Results name their columns, so this refuses a doubled name.
        String name = table.column(column.name()).name();
        if (!hasValue(column)) {
            String cause = "Column " + Words.quote(name) + " has no observed value"
                    + (Arrays.stream(weights).allMatch(weight -> weight > 0) ? "" : " in a row of positive weight");
            if (isWanted) {
                throw new InvalidInputException(cause + "; at least one is needed to fill it or to use it.");
            }
            leftOut.put(name, "no observed value");
            warnings.add(Code.COLUMN_LEFT_OUT.warning(
                    cause + ", so its gaps remain. Name it in TableImputation.withExcluded to confirm this."));
            return;
        }
        Optional<String> reason = isWanted ? Optional.empty() : Identifiers.reason(column);
        if (reason.isPresent()) {
            leftOut.put(name, reason.get());
            guessed.put(name, reason.get());
            return;
        }
        if (column.kind() == Column.Kind.FACTOR) {
            warnings.addAll(DoubtfulLevels.of(column, column.levels()));
        }
        warnings.addAll(MissingCodes.in(column));
        variables.add(new Variable(column, weights));
    }

    private boolean hasValue(Column column) {
        return IntStream.range(0, table.rows()).anyMatch(row -> weights[row] > 0 && column.label(row) != null);
    }

    private static Column readable(Column column) {
        if (column.problem().isPresent()) {
            throw new InvalidInputException(column.problem().get()
                    + (column.kind() == Column.Kind.UNREADABLE
                            ? ""
                            : " If its cells are labels, name it in TableReader.withText.")
                    + " To go on without the column, name it in TableImputation.withExcluded.");
        }
        return column;
    }

    private void warnOfFewRows() {
        int features = variables.stream().mapToInt(Variable::featureCount).sum();
        Map<String, String> thin = new LinkedHashMap<>();
        for (Variable variable : variables) {
            int count = variable.observed().length;
            long effective = Math.round(Weighted.effectiveSize(variable.weights()));
            int regressors = variable.featureCount() == 0 ? 0 : features - variable.featureCount();
            if (variable.gaps().length > 0 && effective < Math.max(FEWEST_ROWS, 2 * regressors)) {
                thin.put(
                        variable.name(), Words.rows(count) + (effective < count ? ", weighted like " + effective : ""));
            }
        }
        if (!thin.isEmpty()) {
            warnings.add(Code.TOO_FEW_ROWS.warning("Too few rows are observed in " + reasons(thin) + "; a column needs "
                    + FEWEST_ROWS + ", and two for each regressor, of which the table has " + features
                    + ". Its gaps are filled, but relations with it may be"
                    + " too weak and intervals too short; add rows, or leave out columns that you do not need."));
        }
    }

    /** Such as "'a' (why), 'b' (why) and 3 more". */
    static String reasons(Map<String, String> byColumn) {
        int shown = 8;
        return byColumn.entrySet().stream()
                        .limit(shown)
                        .map(entry -> Words.quote(entry.getKey()) + " (" + entry.getValue() + ")")
                        .collect(Collectors.joining(", "))
                + (byColumn.size() > shown ? " and " + (byColumn.size() - shown) + " more" : "");
    }
}
