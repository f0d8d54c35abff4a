package org.kernfill.internal.saved;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.RowOrigin;
import org.kernfill.internal.table.Origins;

/** A table as plain values, with all that its columns and rows say in warnings. */
public final class StoredTable {
    private StoredTable() {}

    /** A table of these columns alone, whose rows are described as before. */
    public static Table only(Table table, int[] columns) {
        Table.Builder builder = Table.builder();
        Arrays.stream(columns).forEach(column -> builder.add(table.columns().get(column)));
        RowOrigin rows = Origins.of(table);
        return Origins.with(builder.build(), new RowOrigin(rows.word(), rows.numbers(), Set.of()));
    }

    public static Map<String, Object> write(Table table) {
        Map<String, Object> stored = Node.map(
                "columns", table.columns().stream().map(StoredTable::write).toList());
        RowOrigin rows = Origins.of(table);
        int[] numbers = rows.numbers();
        if (numbers != null) {
            stored.putAll(Node.map("rowWord", rows.word(), "rowNumbers", numbers));
        }
        return stored;
    }

    public static Table read(Node stored) {
        Table.Builder builder = Table.builder();
        stored.get("columns").list().forEach(column -> builder.add(readColumn(column)));
        Table table = builder.build();
        int[] numbers = stored.find("rowNumbers").map(Node::integers).orElse(null);
        if (numbers != null && numbers.length != table.rows()) {
            throw stored.get("rowNumbers").wrong("one number for each row");
        }
        return numbers == null
                ? table
                : Origins.with(table, new RowOrigin(stored.get("rowWord").text(), numbers, Set.of()));
    }

    private static Map<String, Object> write(Column column) {
        Map<String, Object> stored = Node.map("name", column.name(), "kind", Node.word(column.kind()));
        if (column.isNumeric()) {
            stored.put("numbers", Origins.with(column, ColumnOrigin.NONE).numbers());
        } else {
            stored.putAll(Node.map("levels", column.levels(), "codes", column.codes()));
        }
        column.problem().ifPresent(problem -> stored.put("problem", problem));
        ColumnOrigin origin = Origins.of(column);
        Optional.ofNullable(origin.factorWarning()).ifPresent(warning -> stored.put("factorWarning", warning));
        Optional.ofNullable(origin.reading()).ifPresent(reading -> stored.put("reading", write(reading)));
        return stored;
    }

    private static Map<String, Object> write(Reading reading) {
        Map<String, Object> stored = Node.map("form", Node.word(reading.form()), "dateOrder", reading.dateOrder());
        stored.putAll(Node.map("decimal", reading.decimal(), "century", reading.century()));
        stored.putAll(Node.map("offset", reading.offset(), "missing", reading.missing()));
        return stored;
    }

    private static Reading readReading(Node stored) {
        return new Reading(
                stored.get("form").constant(Reading.Form.class),
                stored.get("dateOrder").text("|DMY|MDY|YMD"),
                stored.get("decimal").text("[.,]?"),
                stored.get("century").integer(),
                stored.get("offset").text("|Z|several|[+-](0\\d|1[0-7]):[0-5]\\d"),
                stored.get("missing").list().stream().map(Node::number).toList());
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
        return Origins.with(
                plain,
                new ColumnOrigin(
                        stored.find("problem").map(Node::text).orElse(null),
                        stored.find("factorWarning").map(Node::text).orElse(null),
                        stored.find("reading").map(StoredTable::readReading).orElse(null),
                        null));
    }

    private static Column readFactor(String name, Node stored) {
        return Column.factor(
                name, stored.get("codes").integers(), stored.get("levels").texts());
    }

    private static Column ordered(Column factor) {
        return Column.ordered(factor.name(), factor.labels(), factor.levels());
    }
}
