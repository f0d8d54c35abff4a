package org.kernfill.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.RowOrigin;

/**
 * Named columns of equal length. A table is immutable and thread-safe.
 *
 * <pre>{@code
 * Table data = Table.builder().numeric("ozone", ozone).numeric("temp", temp).factor("month", month).build();
 * }</pre>
 */
public final class Table {
    private final List<Column> columns;
    private final List<String> names;
    private final RowOrigin origin;

    private Table(List<Column> columns, RowOrigin origin) {
        this.columns = List.copyOf(columns);
        List<String> headings = new ArrayList<>();
        for (Column column : columns) {
            headings.add(column.name());
        }
        names = List.copyOf(headings);
        this.origin = origin;
    }

    /** Starts a table with no columns. */
    public static Builder builder() {
        return new Builder();
    }

    /** The number of rows. */
    public int rows() {
        return columns.get(0).size();
    }

    /** The columns' names, in order. */
    public List<String> names() {
        return names;
    }

    /** The columns, in order. */
    public List<Column> columns() {
        return columns;
    }

    /**
     * The column of this name, or else the only one whose name differs by letter case. An unknown name is refused with
     * a suggestion, and so is a name that two columns share.
     */
    public Column column(String name) {
        return columns.get(indexOf(name));
    }

    /** The position, from 0, of {@link #column(String)}. */
    public int indexOf(String name) {
        List<Integer> found = find(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        String quoted = "'" + Quoted.bare(name) + "'";
        if (found.isEmpty()) {
            String near = Names.closest(name, names);
            throw new InvalidInputException("There is no column " + quoted + ". "
                    + (near == null ? "" : "Did you mean " + Quoted.bare(Names.inFormula(near)) + "? ")
                    + "The columns are " + Quoted.list(names) + ".");
        }
        String first = names.get(found.get(0));
        String second = names.get(found.get(1));
        if (first.equals(second)) {
            throw new InvalidInputException("The column name " + quoted + " is doubled (columns " + (found.get(0) + 1)
                    + " and " + (found.get(1) + 1) + "); rename one of them.");
        }
        throw new InvalidInputException("The column name " + quoted + " could mean '" + Quoted.bare(first) + "' or '"
                + Quoted.bare(second) + "'; spell it exactly.");
    }

    /** Whether any column has this name, letter case aside. */
    public boolean hasColumn(String name) {
        return !find(name).isEmpty();
    }

    /** This table with a column in place of the one that has exactly its name. */
    public Table withColumn(Column column) {
        int position = indexOf(column.name());
        if (!names.get(position).equals(column.name()) || column.size() != rows()) {
            throw new InvalidInputException("The new column is " + column + "; expected the name '"
                    + Quoted.bare(names.get(position)) + "' and " + rows() + " rows.");
        }
        List<Column> changed = new ArrayList<>(columns);
        changed.set(position, column);
        return new Table(changed, origin);
    }

    @Override
    public String toString() {
        return "Table of " + rows() + " rows: " + Quoted.list(names);
    }

    // The next two are called by internal.table.Origins.

    RowOrigin origin() {
        return origin;
    }

    Table withOrigin(RowOrigin other) {
        return new Table(columns, other);
    }

    private List<Integer> find(String name) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equals(name)) {
                found.add(i);
            }
        }
        if (found.isEmpty()) {
            String folded = Names.fold(name);
            for (int i = 0; i < names.size(); i++) {
                if (Names.fold(names.get(i)).equals(folded)) {
                    found.add(i);
                }
            }
        }
        return found;
    }

    /** Collects columns. Arrays are copied as they are added. */
    public static final class Builder {
        private final List<Column> columns = new ArrayList<>();

        private Builder() {}

        /** Adds numbers, with NaN for missing. */
        public Builder numeric(String name, double[] values) {
            return add(Column.numeric(name, values));
        }

        /** Adds a factor, with null for missing. */
        public Builder factor(String name, @Nullable String[] labels) {
            return add(Column.factor(name, labels));
        }

        /** Adds a factor whose labels are whole numbers; none is missing. */
        public Builder factor(String name, int[] labels) {
            double[] numbers = new double[labels.length];
            for (int row = 0; row < numbers.length; row++) {
                numbers[row] = labels[row];
            }
            return add(Column.numeric(name, numbers).asFactor());
        }

        /** Adds an ordered factor, with null for missing and {@code order} lowest first. */
        public Builder ordered(String name, @Nullable String[] labels, List<String> order) {
            return add(Column.ordered(name, labels, order));
        }

        /** As {@link #ordered(String, String[], List)}, for callers in R and Python, who have arrays at hand. */
        public Builder ordered(String name, @Nullable String[] labels, String[] order) {
            return ordered(name, labels, Arrays.asList(order));
        }

        /** Adds a column, which must be as long as those before it. */
        public Builder add(Column column) {
            if (!columns.isEmpty() && column.size() != columns.get(0).size()) {
                Column first = columns.get(0);
                throw new InvalidInputException("Column '" + column.name() + "' has " + column.size()
                        + " rows; expected " + first.size() + ", as in column '" + first.name() + "'.");
            }
            columns.add(column);
            return this;
        }

        /** The table, which needs at least one column. */
        public Table build() {
            if (columns.isEmpty()) {
                throw new InvalidInputException("The table has no columns; add at least one.");
            }
            return new Table(columns, RowOrigin.NONE);
        }
    }
}
