package org.kernfill.estimator;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.internal.estimators.chained.ChainedEquations;
import org.kernfill.internal.estimators.chained.TableVariables;
import org.kernfill.internal.estimators.chained.Variable;
import org.kernfill.model.Estimate;
import org.kernfill.model.PooledEstimate;

/**
 * The result of {@link TableImputation}: completed copies of a table, whose differences carry the uncertainty of
 * imputing. Immutable and thread-safe.
 */
public final class ImputedTables implements Warned {
    private final Table data;
    private final int copies;
    private final int cycles;
    private final int lanes;
    private final List<FilledColumn> filled;
    private final Map<String, String> leftOut;
    private final List<Warning> warnings;

    ImputedTables(Table data, TableVariables variables, ChainedEquations equations, int copies, int lanes) {
        this.data = data;
        this.copies = copies;
        this.lanes = lanes;
        cycles = equations.cycles();
        leftOut = variables.leftOut();
        warnings = equations.warnings();
        List<Variable> all = variables.all();
        filled = IntStream.range(0, all.size())
                .filter(variable -> all.get(variable).gaps().length > 0)
                .mapToObj(variable -> new FilledColumn(
                        all.get(variable),
                        equations.model(variable),
                        variables.rows(),
                        IntStream.range(0, copies)
                                .mapToObj(copy -> equations.sources(copy, variable))
                                .toArray(int[][]::new)))
                .toList();
    }

    /**
     * Returns the completed tables, which have the original's columns and all its observed cells. Each is built when
     * it is asked for, so that only one need be in memory.
     */
    public List<Table> copies() {
        return new AbstractList<>() {
            @Override
            public Table get(int copy) {
                Objects.checkIndex(copy, copies);
                Table table = data;
                for (FilledColumn column : filled) {
                    table = table.withColumn(column.fill(data.column(column.name()), copy));
                }
                return table;
            }

            @Override
            public int size() {
                return copies;
            }
        };
    }

    /** Runs an analysis on each of two or more copies, and pools its estimates and standard errors by Rubin's rules. */
    public PooledEstimate pool(Function<Table, Estimate> analysis) {
        List<Estimate> estimates =
                copies().stream().map(Options.required("analysis", analysis)).toList();
        return PooledEstimate.of(
                estimates.stream().mapToDouble(Estimate::value).toArray(),
                estimates.stream().mapToDouble(Estimate::standardError).toArray());
    }

    /** Returns the columns whose gaps were filled, in the table's order. */
    public List<FilledColumn> filled() {
        return filled;
    }

    /** Returns the columns that were neither filled nor used, each with the reason in words for a person. */
    public Map<String, String> leftOut() {
        return leftOut;
    }

    /**
     * Returns each set of {@link #filled()} columns that some rows lack together, with the number of those rows, the
     * commonest first. The empty list stands for the complete rows.
     */
    public Map<List<String>, Integer> patterns() {
        List<List<String>> byRow =
                Stream.<List<String>>generate(ArrayList::new).limit(data.rows()).toList();
        for (FilledColumn column : filled) {
            Arrays.stream(column.rows()).forEach(row -> byRow.get(row).add(column.name()));
        }
        Map<List<String>, Integer> counts = new LinkedHashMap<>();
        byRow.forEach(pattern -> counts.merge(pattern, 1, Integer::sum));
        Map<List<String>, Integer> sorted = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEach(entry -> sorted.put(List.copyOf(entry.getKey()), entry.getValue()));
        return Collections.unmodifiableMap(sorted);
    }

    /** Returns the cycles that each copy ran: fewer than were asked for if no gap depends on another. */
    public int cycles() {
        return cycles;
    }

    /** Returns what was left out or is doubtful, each with what to do. */
    @Override
    public List<Warning> codedWarnings() {
        return warnings;
    }

    /** Returns the fastest back end that any of the work ran on: never {@link Backend#AUTO}. */
    public Backend backend() {
        return lanes > 1 ? Backend.SIMD : Backend.SCALAR;
    }

    /** Returns how many doubles the back end works on at once. */
    public int lanes() {
        return lanes;
    }

    @Override
    public String toString() {
        return "ImputedTables[copies=" + copies + ", filled="
                + filled.stream().map(FilledColumn::name).toList() + "]";
    }
}
