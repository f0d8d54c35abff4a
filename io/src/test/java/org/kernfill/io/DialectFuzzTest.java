package org.kernfill.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.labels;
import static org.kernfill.io.Samples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** Seeded; set the system property kernfill.fuzz to a larger factor for a longer run. */
class DialectFuzzTest {
    private static final int FACTOR = Integer.getInteger("kernfill.fuzz", 1);
    private static final String[] LABELS = {"a", "New York", "é", "x,y", "p;q", "u|v", "\"b\"", "None", "l1\nl2", "c #"
    };
    private static final String[] NAMES = {"x", "dose mg", "cost, net", "y;z", "größe", "t"};
    private static final String[] PIECES = {
        ",", ";", "\t", " ", "|", "\n", "\r", "\"", "\\", "#", "1", "234", ".", "-", "e", "NA", "é", "\0", "/", ":",
        "sep=", "2024", "Jan", "\uFEFF", "%", "T"
    };

    @Test
    void aTableSavedInAnyDialectIsReadBackExactly() {
        for (int seed = 0; seed < 1500 * FACTOR; seed++) {
            Saved saved = new Saved(new Random(seed), seed % 500 == 0 ? 6000 : 8);
            String context = "seed " + seed + ":\n" + saved.text;
            Table table;
            try {
                table = read(READER, saved.bytes()).table();
            } catch (InvalidInputException refusal) {
                throw new AssertionError(context, refusal);
            }
            assertEquals(saved.columns.size(), table.columns().size(), context);
            for (Column column : saved.columns) {
                assertTrue(table.hasColumn(column.name()), context);
                assertArrayEquals(labels(column), labels(table.column(column.name())), context);
                assertTrue(table.column(column.name()).problem().isEmpty(), context);
            }
        }
    }

    @Test
    void damagedTextEndsInATableThatWritesBackOrInAShortRefusal() throws IOException {
        int refused = 0;
        int runs = 4000 * FACTOR;
        for (int seed = 0; seed < runs; seed++) {
            Random random = new Random(seed);
            StringBuilder text = seed % 2 == 0 ? new Saved(random, 4).text : new StringBuilder();
            for (int edits = 1 + random.nextInt(seed % 2 == 0 ? 4 : 40); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(at, at + random.nextInt(3) / 2, pick(random, PIECES));
            }
            try {
                assertWritesBack(read(text.toString()), text.toString());
            } catch (InvalidInputException refusal) {
                refused++;
                assertFalse(refusal.getMessage().contains("\n"), refusal.getMessage());
                assertTrue(refusal.getMessage().length() < 400, refusal.getMessage());
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed + ":\n" + text, crash);
            }
        }
        assertTrue(refused > runs / 10 && refused < runs * 9 / 10, refused + " refused");
    }

    /** With nothing to fill, only the flags are added. */
    private static void assertWritesBack(TableFile file, String text) throws IOException {
        Table table = file.table();
        for (Column column : table.columns()) {
            if (column.isNumeric()) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                Column flag = Column.factor("@", new int[table.rows()], List.of("@"));
                file.writeFilled(out, Samples.only(column.name(), column.numbers()), List.of(flag));
                assertEquals(text, out.toString(UTF_8).replaceAll(".(\"@\"|@)", ""));
            }
        }
    }

    private static <T> T pick(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** A random table, and its text in a random dialect. */
    private static final class Saved {
        final List<Column> columns = new ArrayList<>();
        final StringBuilder text = new StringBuilder();
        private final Random random;
        private final String separator;
        private final boolean decimalComma;
        private final boolean quoteAll;

        Saved(Random random, int mostRows) {
            this.random = random;
            separator = pick(random, new String[] {",", ", ", ";", "\t", "|", " ", "   "});
            decimalComma = random.nextInt(3) == 0;
            quoteAll = random.nextInt(4) == 0;
            int rows = 2 + random.nextInt(mostRows);
            int firstName = random.nextInt(NAMES.length);
            for (int i = 2 + random.nextInt(4); i > 0; i--) {
                String name = NAMES[(firstName + i) % NAMES.length];
                columns.add(i == 1 || random.nextBoolean() ? numbers(name, rows) : words(name, rows));
            }
            String lineEnd = pick(random, new String[] {"\n", "\r\n", "\r"});
            text.append(pick(random, new String[] {"", "", "# made by \"me\", today" + lineEnd, "Survey" + lineEnd}));
            for (int row = -1; row < rows; row++) {
                for (Column column : columns) {
                    text.append(row < 0 ? quoted(column.name()) : cell(column, row))
                            .append(separator);
                }
                text.setLength(text.length() - separator.length());
                text.append(lineEnd.repeat(random.nextInt(8) == 0 ? 2 : 1));
            }
        }

        byte[] bytes() {
            String encoding = pick(random, new String[] {"UTF-8", "UTF-16", "windows-1252"});
            return text.toString().getBytes(Charset.forName(encoding));
        }

        private Column numbers(String name, int rows) {
            double[] values = new double[rows];
            for (int row = 0; row < rows; row++) {
                BigDecimal value = BigDecimal.valueOf(random.nextInt(20_000) - 5000, random.nextInt(3));
                values[row] = row > 0 && random.nextInt(5) == 0 ? Double.NaN : value.doubleValue();
            }
            return Column.numeric(name, values);
        }

        private Column words(String name, int rows) {
            String[] labels = new String[rows];
            for (int row = 0; row < rows; row++) {
                labels[row] = pick(random, LABELS);
            }
            return Column.factor(name, labels);
        }

        private String cell(Column column, int row) {
            String label = column.label(row);
            if (label == null) {
                return pick(random, new String[] {"NA", "#N/A", ".", "null"});
            }
            return quoted(column.isNumeric() && decimalComma ? label.replace('.', ',') : label);
        }

        private String quoted(String cell) {
            boolean needed = cell.contains(separator.substring(0, 1)) || cell.contains("\"") || cell.contains("\n");
            return needed || quoteAll ? "\"" + cell.replace("\"", "\"\"") + "\"" : cell;
        }
    }
}
