package org.kernfill.internal.saved;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** A table as plain values, with all that its columns and rows say in warnings. */
public final class StoredTable {
    private StoredTable() {}

    /** A table of these columns alone, whose rows are described as before. */
    public static Table only(Table table, int[] columns) {
        Table.Builder builder = Table.builder();
        Arrays.stream(columns).forEach(column -> builder.add(table.columns().get(column)));
        rowNumbers(table).ifPresent(numbers -> builder.rowNumbers(rowWord(table), numbers));
        return builder.build();
    }

    public static Map<String, Object> write(Table table) {
        Map<String, Object> stored = Node.map(
                "columns", table.columns().stream().map(StoredTable::write).toList());
        rowNumbers(table)
                .ifPresent(numbers -> stored.putAll(Node.map("rowWord", rowWord(table), "rowNumbers", numbers)));
        return stored;
    }

    public static Table read(Node stored) {
        Table.Builder builder = Table.builder();
        stored.get("columns").list().forEach(column -> builder.add(readColumn(column)));
        stored.find("rowNumbers")
                .ifPresent(numbers -> builder.rowNumbers(stored.get("rowWord").text(), numbers.integers()));
        return builder.build();
    }

    private static Map<String, Object> write(Column column) {
        Map<String, Object> stored = Node.map("name", column.name(), "kind", Node.word(column.kind()));
        if (column.isNumeric()) {
            stored.put("numbers", column.problem().isEmpty() ? column.numbers() : numbersDespiteProblem(column));
        } else {
            stored.putAll(Node.map("levels", column.levels(), "codes", column.codes()));
        }
        column.problem().ifPresent(problem -> stored.put("problem", problem));
        column.factorWarning().ifPresent(warning -> stored.put("factorWarning", warning));
        return stored;
    }

    /** A column with a problem serves as a factor only, and gives its numbers out as labels. */
    private static double[] numbersDespiteProblem(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(column::label)
                .mapToDouble(label -> label == null ? Double.NaN : numberIn(label, column.kind()))
                .toArray();
    }

    private static double numberIn(String label, Column.Kind kind) {
        if (kind != Column.Kind.DATE) {
            return Double.parseDouble(label);
        }
        LocalDateTime time = label.contains("T")
                ? LocalDateTime.parse(label)
                : LocalDate.parse(label).atStartOfDay();
        return time.toInstant(ZoneOffset.UTC).toEpochMilli()
                / (double) Duration.ofDays(1).toMillis();
    }

    private static Column readColumn(Node stored) {
        String name = stored.get("name").text();
        Column plain =
                switch (stored.get("kind").constant(Column.Kind.class)) {
                    case NUMERIC -> Column.numeric(name, stored.get("numbers").numbers());
                    case DATE -> Column.dates(name, stored.get("numbers").numbers());
                    case FACTOR -> readFactor(name, stored);
                    case ORDERED -> ordered(readFactor(name, stored));
                    case UNREADABLE -> throw stored.get("kind").wrong("a kind of column that a fit can use");
                };
        Column column =
                stored.find("problem").map(Node::text).map(plain::withProblem).orElse(plain);
        return stored.find("factorWarning")
                .map(Node::text)
                .map(column::withFactorWarning)
                .orElse(column);
    }

    private static Column readFactor(String name, Node stored) {
        return Column.factor(
                name, stored.get("codes").integers(), stored.get("levels").texts());
    }

    private static Column ordered(Column factor) {
        @Nullable String[] labels = new String[factor.size()];
        for (int row = 0; row < labels.length; row++) {
            labels[row] = factor.label(row);
        }
        return Column.ordered(factor.name(), labels, factor.levels());
    }

    private static String rowWord(Table table) {
        String first = table.describeRow(0);
        return first.substring(0, first.lastIndexOf(' '));
    }

    /** Empty where the rows are simply "row 1", "row 2" and so on. */
    private static Optional<int[]> rowNumbers(Table table) {
        String word = rowWord(table);
        int[] numbers = new int[table.rows()];
        boolean plain = word.equals("row");
        for (int row = 0; row < numbers.length; row++) {
            String description = table.describeRow(row);
            numbers[row] = Integer.parseInt(description, word.length() + 1, description.length(), 10);
            plain &= numbers[row] == row + 1;
        }
        return plain ? Optional.empty() : Optional.of(numbers);
    }
}
