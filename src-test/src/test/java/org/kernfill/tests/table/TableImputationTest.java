package org.kernfill.tests.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.tests.table.Tables.average;
import static org.kernfill.tests.table.Tables.byRow;
import static org.kernfill.tests.table.Tables.cells;
import static org.kernfill.tests.table.Tables.codes;
import static org.kernfill.tests.table.Tables.covariance;
import static org.kernfill.tests.table.Tables.hiding;
import static org.kernfill.tests.table.Tables.mean;
import static org.kernfill.tests.table.Tables.normals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.FilledColumn;
import org.kernfill.estimator.ImputedTables;
import org.kernfill.estimator.TableImputation;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.table.Origins;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** What a filled table promises, on designs whose answer is known. */
class TableImputationTest {
    private static final TableImputation STANDARD = TableImputation.standard();
    private static final List<String> SIZES = List.of("small", "medium", "large");

    private final Random random = new Random(1);

    /** A column of every kind, each with gaps. */
    private Table mixed(int rows) {
        double[] z = normals(rows, random);
        String[] sizes = Arrays.stream(hiding(z, 0.1, random))
                .mapToObj(v ->
                        Double.isNaN(v) ? null : SIZES.get(v + random.nextGaussian() < 0 ? 0 : 1 + random.nextInt(2)))
                .toArray(String[]::new);
        return Table.builder()
                .numeric("y", hiding(byRow(rows, row -> z[row] * z[row] + random.nextGaussian()), 0.3, random))
                .numeric("z", hiding(z, 0.1, random))
                .add(Column.dates("day", hiding(byRow(rows, row -> 19000 + random.nextInt(300)), 0.1, random)))
                .add(Tables.factor("group", hiding(byRow(rows, row -> random.nextInt(3)), 0.2, random)))
                .ordered("size", sizes, SIZES)
                .build();
    }

    private static void assertFilledFromOwnValues(Table data, Table copy) {
        for (Column before : data.columns()) {
            Column after = copy.column(before.name());
            assertEquals(before.kind(), after.kind());
            Set<String> seen =
                    Arrays.stream(before.labels()).filter(Objects::nonNull).collect(Collectors.toSet());
            for (int row = 0; row < data.rows(); row++) {
                assertTrue(
                        before.label(row) == null
                                ? seen.contains(after.label(row))
                                : before.label(row).equals(after.label(row)));
            }
        }
    }

    private static void assertRefused(TableImputation recipe, Table data, String words) {
        String message = assertThrows(InvalidInputException.class, () -> recipe.fit(data))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void everyKindOfColumnIsFilledAndNoObservedCellChanges() {
        Table data = mixed(200);
        for (TableImputation recipe : List.of(STANDARD, STANDARD.withResponse("y"), STANDARD.withResponse("group"))) {
            ImputedTables filled = recipe.withCopies(2).fit(data);
            filled.copies().forEach(copy -> assertFilledFromOwnValues(data, copy));
            assertEquals(List.of(), filled.warnings());
            for (FilledColumn column : filled.filled()) {
                assertArrayEquals(
                        IntStream.range(0, 200)
                                .filter(row -> data.column(column.name()).label(row) == null)
                                .toArray(),
                        column.rows());
            }
            assertEquals(
                    200,
                    filled.patterns().values().stream()
                            .mapToInt(Integer::intValue)
                            .sum());
        }
    }

    /** Large enough for pools of donors, and for several tasks in each. */
    @Test
    void theResultDependsOnTheSeedAndNotOnTheThreadsOrTheCopies() {
        Table data = mixed(3100);
        TableImputation recipe = STANDARD.withCycles(2).withExcluded("day", "size", "group");
        try (Engine one = Engine.builder().threads(1).build();
                Engine three = Engine.builder().threads(3).build()) {
            List<List<String>> two = cells(recipe.withCopies(2).withEngine(one).fit(data));
            assertEquals(two, cells(recipe.withCopies(2).withEngine(three).fit(data)));
            assertEquals(
                    two.subList(0, 5),
                    cells(recipe.withCopies(1).withEngine(three).fit(data)));
            assertNotEquals(two.subList(0, 5), two.subList(5, 10));
        }
        Table small = mixed(40);
        assertNotEquals(cells(recipe.fit(small)), cells(recipe.withSeed(2).fit(small)));
    }

    @Test
    void theUnitsOfColumnsAndWeightsDoNotMatter() {
        Table data = mixed(150);
        double[] weights = byRow(150, row -> 1 + row % 3);
        double[] y = data.column("y").numbers();
        Table rescaled = data.withColumn(Column.numeric("y", byRow(150, row -> 0x1p900 * y[row])));
        double[] expected = STANDARD.withWeights(weights)
                .fit(data)
                .copies()
                .get(0)
                .column("y")
                .numbers();
        ImputedTables filled =
                STANDARD.withWeights(byRow(150, row -> 0x1p-40 * weights[row])).fit(rescaled);
        assertArrayEquals(
                byRow(150, row -> 0x1p900 * expected[row]),
                filled.copies().get(0).column("y").numbers());
    }

    @Test
    void weightsSetWhoLendsAndZeroLendsNothing() {
        double[] y = byRow(900, row -> row % 3 == 0 ? Double.NaN : row % 30 == 1 ? 7 : row % 3 - 1);
        Table data = Table.builder()
                .numeric("y", y)
                .numeric("x", normals(900, random))
                .numeric("w", byRow(900, row -> y[row] == 7 ? 0 : y[row] == 1 ? 3 : 1))
                .build();
        ImputedTables filled = STANDARD.withWeights("w").fit(data);
        double[] drawn = filled.copies().stream()
                .map(copy -> copy.column("y").numbers())
                .flatMapToDouble(values -> IntStream.range(0, 300).mapToDouble(i -> values[3 * i]))
                .toArray();
        assertTrue(Arrays.stream(drawn).allMatch(value -> value == 0 || value == 1));
        assertEquals(900.0 / (900 + 270), mean(drawn), 0.04);
        assertEquals(Map.of("w", "the row weights"), filled.leftOut());
    }

    @Test
    void anInteractionIsFoundAmongManyColumnsAndRows() {
        int rows = 6000;
        Table.Builder table = Table.builder();
        double[][] x = new double[20][];
        for (int k = 0; k < x.length; k++) {
            x[k] = normals(rows, random);
            table.numeric("x" + k, x[k]);
        }
        double[] product = byRow(rows, row -> x[13][row] * x[17][row]);
        table.numeric("y", hiding(byRow(rows, row -> product[row] + 0.5 * random.nextGaussian()), row -> row % 2 == 0));
        ImputedTables filled = STANDARD.withCopies(2).fit(table.build());
        assertTrue(Set.of("x13", "x17")
                .containsAll(filled.filled().get(0).bandwidths().keySet()));
        assertEquals(
                1,
                average(filled, copy -> covariance(copy.column("y").numbers(), product)) / covariance(product, product),
                0.06);
    }

    /** Here the observed x are a biased sample, whose mean is about −0.3. */
    @Test
    void aNamedResponseMayBeTheCauseOfTheGaps() {
        double[] x = normals(3000, random);
        double[] y = byRow(3000, row -> x[row] + random.nextGaussian());
        Table data = Table.builder()
                .numeric("y", y)
                .numeric("x", hiding(x, row -> y[row] + random.nextGaussian() > 1))
                .build();
        ImputedTables filled = STANDARD.withResponse("y").fit(data);
        assertEquals(mean(x), average(filled, copy -> mean(copy.column("x").numbers())), 0.04);
        assertEquals(
                covariance(x, y),
                average(filled, copy -> covariance(copy.column("x").numbers(), y)),
                0.07);
    }

    @Test
    void aNamedResponseKeepsItsSquare() {
        double[] x = normals(1000, random);
        double[] y = byRow(1000, row -> x[row] * x[row] + 0.5 * random.nextGaussian());
        Table data = Table.builder()
                .numeric("y", hiding(y, 0.1, random))
                .numeric("x", hiding(x, 0.4, random))
                .build();
        ImputedTables filled = STANDARD.withResponse("y").fit(data);
        assertEquals("x^2", filled.filled().get(0).products().get(0));
        double slope = average(filled, copy -> {
            double[] squares =
                    Arrays.stream(copy.column("x").numbers()).map(v -> v * v).toArray();
            return covariance(squares, copy.column("y").numbers()) / covariance(squares, squares);
        });
        assertEquals(1, slope, 0.06);
    }

    @Test
    void aCategoricalResponseKeepsItsRelation() {
        double[] x = normals(2000, random);
        double[] event = byRow(2000, row -> x[row] + random.nextGaussian() > 0 ? 1 : 0);
        Table data = Table.builder()
                .add(Tables.factor("event", event))
                .numeric("x", hiding(x, 0.4, random))
                .build();
        ImputedTables filled = STANDARD.withResponse("event").fit(data);
        assertEquals(
                covariance(x, event),
                average(filled, copy -> covariance(copy.column("x").numbers(), event)),
                0.02);
    }

    @Test
    void columnsThatOnlyRepeatEachOtherDoNotSettle() {
        double[] a = normals(300, random);
        double[] b = byRow(300, row -> a[row] + 0.01 * random.nextGaussian());
        Table data = Table.builder()
                .numeric("a", hiding(a, row -> row < 100))
                .numeric("b", hiding(b, row -> row < 100))
                .numeric("z", normals(300, random))
                .build();
        ImputedTables filled = STANDARD.fit(data);
        assertEquals(List.of(Code.NOT_SETTLED), codes(filled));
        assertTrue(filled.warnings().get(0).contains("'b'"), filled.warnings().get(0));
    }

    /** Few candidates meet so sharp a likelihood, and the response's error is still shrinking at the end. */
    @Test
    void aDriftingFitHasNotSettled() {
        double[] x = normals(800, random);
        double[] y = byRow(800, row -> x[row] * x[row] + 0.01 * random.nextGaussian());
        Table data = Table.builder()
                .numeric("y", y)
                .numeric("x", hiding(x, 0.6, random))
                .build();
        assertEquals(List.of(Code.NOT_SETTLED), codes(STANDARD.withResponse("y").fit(data)));
    }

    @Test
    void identifiersTextAndEmptyColumnsAreLeftAndNamed() {
        int rows = 60;
        Table data = Table.builder()
                .add(Column.numeric("", byRow(rows, row -> row)))
                .numeric("serial", hiding(byRow(rows, row -> 500 + row), row -> row == 9))
                .numeric("patientId", hiding(byRow(rows, row -> row >> 2), row -> row == 9))
                .factor(
                        "note",
                        IntStream.range(0, rows)
                                .mapToObj(row -> row == 9 ? null : "text " + row)
                                .toArray(String[]::new))
                .numeric("empty", byRow(rows, row -> Double.NaN))
                .numeric("year", byRow(rows, row -> 1950 + row))
                .numeric("paid", hiding(byRow(rows, row -> random.nextInt(100)), row -> row == 9))
                .build();
        ImputedTables filled = STANDARD.fit(data);
        assertEquals(
                List.of("", "serial", "patientId", "note", "empty"),
                List.copyOf(filled.leftOut().keySet()));
        assertEquals(List.of(Code.COLUMN_LEFT_OUT, Code.COLUMN_LEFT_OUT), codes(filled));
        assertEquals(
                List.of("paid"),
                filled.filled().stream().map(FilledColumn::name).toList());
        assertNull(filled.copies().get(0).column("note").label(9));

        ImputedTables told = STANDARD.withExcluded("serial", "note", "empty")
                .withIncluded("patientId")
                .fit(data);
        assertEquals(List.of(), told.warnings());
        assertNotNull(told.copies().get(0).column("patientId").label(9));
    }

    @Test
    void shortListsOfNamesRepeatedIdentifiersAndSparseRemarksAreLeftToo() {
        int rows = 90;
        Table data = Table.builder()
                .factor("name", labels(rows, row -> row < 5 ? "Name " + row : null))
                .factor("patient_id", labels(rows, row -> row == 9 ? null : "P" + row / 3))
                .factor(
                        "note",
                        labels(rows, row -> row == 9 ? null : row % 4 == 0 ? "came late on day " + row : "none"))
                .factor("site_id", labels(rows, row -> "S" + row % 3))
                .factor("answer", labels(rows, row -> row == 9 ? null : "agrees with statement number " + row % 12))
                .build();
        assertEquals(
                List.of("name", "patient_id", "note"),
                List.copyOf(STANDARD.withCopies(1).fit(data).leftOut().keySet()));
    }

    private static @Nullable String[] labels(int rows, IntFunction<@Nullable String> label) {
        return IntStream.range(0, rows).mapToObj(label).toArray(String[]::new);
    }

    /** Each cycle restores only a fifth of what the covariance still lacks, and no mean moves meanwhile. */
    @Test
    void columnsThatSeldomMeetAreToldHowManyCyclesTheyNeed() {
        double[] a = normals(9500, random);
        double[] b = byRow(9500, row -> a[row] + random.nextGaussian() > 0 ? 1 : 0);
        Table data = Table.builder()
                .numeric("a", hiding(byRow(9500, row -> a[row] > 0 ? 1 : 0), row -> row >= 5000))
                .numeric("b", hiding(b, row -> row < 4500))
                .build();
        ImputedTables early = STANDARD.withCycles(3).fit(data);
        assertEquals(Code.NOT_SETTLED, codes(early).get(0));
        assertTrue(
                early.warnings().get(0).endsWith("withCycles to 11."),
                early.warnings().get(0));
        ImputedTables late = STANDARD.withCycles(11).fit(data);
        assertEquals(List.of(), late.warnings());
        ToDoubleFunction<Table> relation =
                copy -> covariance(copy.column("a").numbers(), copy.column("b").numbers());
        double inBoth = covariance(
                Arrays.copyOfRange(data.column("a").numbers(), 4500, 5000), Arrays.copyOfRange(b, 4500, 5000));
        assertEquals(0.5, average(early, relation) / inBoth, 0.2);
        assertEquals(0.9, average(late, relation) / inBoth, 0.2);
    }

    @Test
    void gapsWithNoObservedRowLikeThemAreNamed() {
        double[] age = normals(200, random);
        Table data = Table.builder()
                .numeric("age", age)
                .factor("sex", labels(200, row -> row % 2 == 0 ? "f" : "m"))
                .numeric("births", hiding(normals(200, random), row -> row % 2 == 1))
                .numeric("wage", hiding(normals(200, random), row -> age[row] < -0.5))
                .numeric("other", hiding(normals(200, random), 0.3, random))
                .build();
        ImputedTables filled = STANDARD.fit(data);
        assertEquals(List.of(Code.UNOBSERVED_LEVEL, Code.EXTRAPOLATED), codes(filled));
        assertTrue(filled.warnings().get(0).contains(": 'births' (100 rows where 'sex' is 'm')."));
        long young = Arrays.stream(age).filter(value -> value < -0.5).count();
        assertTrue(filled.warnings().get(1).contains(": 'wage' (" + young + " rows where 'age' is lower)."));
    }

    /** The mean is linear, so no kernel is there to bring donors of like spread. */
    @Test
    void errorsGrowWithTheLevelAsTheObservedOnesDo() {
        double[] x = byRow(2000, row -> 1 + 2 * random.nextDouble());
        double[] y = byRow(2000, row -> x[row] * (5 + random.nextGaussian()));
        Table data = Table.builder()
                .numeric("x", x)
                .numeric("y", hiding(y, row -> row % 2 == 0))
                .build();
        ImputedTables filled = STANDARD.fit(data);
        assertEquals(Map.of(), filled.filled().get(0).bandwidths());
        for (boolean low : new boolean[] {true, false}) {
            double variance = average(filled, copy -> {
                double[] drawn = copy.column("y").numbers();
                return mean(IntStream.range(0, 2000)
                        .filter(row -> row % 2 == 0 && (low ? x[row] < 1.5 : x[row] > 2.5))
                        .mapToDouble(row -> Math.pow(drawn[row] / x[row] - 5, 2))
                        .toArray());
            });
            assertEquals(1, variance, 0.25);
        }
    }

    /** Among so many squares and products, some always look real. */
    @Test
    void aWideLinearTableIsSeldomSmoothed() {
        double[] shared = normals(300, random);
        Table.Builder table = Table.builder();
        IntStream.range(0, 20)
                .forEach(k -> table.numeric(
                        "x" + k, hiding(byRow(300, row -> shared[row] + random.nextGaussian()), 0.1, random)));
        long smoothed = STANDARD.withCopies(1).fit(table.build()).filled().stream()
                .filter(column -> !column.bandwidths().isEmpty())
                .count();
        assertTrue(smoothed <= 3, smoothed + " columns");
    }

    @Test
    void aTableWithNoCompleteRowKeepsItsCorrelations() {
        double[] shared = normals(900, random);
        Table.Builder table = Table.builder();
        for (int k = 0; k < 3; k++) {
            int own = k;
            table.numeric(
                    "x" + k, hiding(byRow(900, row -> shared[row] + random.nextGaussian()), row -> row % 3 == own));
        }
        ImputedTables filled = STANDARD.fit(table.build());
        assertFalse(filled.patterns().containsKey(List.of()));
        assertEquals(List.of(), filled.warnings());
        assertEquals(
                1,
                average(
                        filled,
                        copy -> covariance(
                                copy.column("x0").numbers(), copy.column("x1").numbers())),
                0.2);
    }

    @Test
    void columnsThatNeverMeetAndThinColumnsAreNamed() {
        Table data = Table.builder()
                .numeric("a", hiding(normals(100, random), row -> row < 50))
                .numeric("b", hiding(normals(100, random), row -> row >= 5))
                .numeric("once", hiding(normals(100, random), row -> row != 3))
                .build();
        ImputedTables filled = STANDARD.fit(data);
        assertEquals(
                List.of(Code.TOO_FEW_ROWS, Code.NEVER_TOGETHER), codes(filled).subList(0, 2));
        assertTrue(
                filled.warnings().get(0).contains("'b' (5 rows), 'once' (1 row)"),
                filled.warnings().get(0));
        assertFilledFromOwnValues(data, filled.copies().get(0));
    }

    @Test
    void rareLevelsStayRareAndManyLevelsAreAllDrawn() {
        int rows = 600;
        Table data = Table.builder()
                .add(Tables.factor(
                        "rare", hiding(byRow(rows, row -> row == 1 ? 2 : random.nextInt(2)), row -> row % 2 == 0)))
                .add(Tables.factor("many", hiding(byRow(rows, row -> row % 71), row -> row % 5 == 0)))
                .numeric("x", normals(rows, random))
                .build();
        ImputedTables filled = STANDARD.withCopies(4).withCycles(1).fit(data);
        filled.copies().forEach(copy -> assertFilledFromOwnValues(data, copy));
        assertTrue(average(
                        filled,
                        copy -> (double) Arrays.stream(copy.column("rare").codes())
                                .filter(code -> code == 2)
                                .count())
                < 8);
        long drawnLevels = filled.copies().stream()
                .flatMap(copy -> IntStream.range(0, rows / 5)
                        .mapToObj(i -> copy.column("many").label(5 * i)))
                .distinct()
                .count();
        assertTrue(drawnLevels > 63, drawnLevels + " levels");
    }

    /** Least squares would fit these 80 observed rows exactly, and predict nothing. */
    @Test
    void moreColumnsThanRowsStillPredictWithTheRightSpread() {
        int rows = 160;
        double[] shared = normals(rows, random);
        Table.Builder table = Table.builder();
        IntStream.range(0, 99)
                .forEach(k -> table.numeric("x" + k, byRow(rows, row -> shared[row] + random.nextGaussian())));
        table.numeric("y", hiding(byRow(rows, row -> shared[row] + 0.5 * random.nextGaussian()), row -> row % 2 == 0));
        ImputedTables filled = STANDARD.fit(table.build());
        assertEquals(List.of(Code.TOO_FEW_ROWS), codes(filled));
        double error = average(filled, copy -> {
            double[] y = copy.column("y").numbers();
            return mean(byRow(rows / 2, i -> Math.pow(y[2 * i] - shared[2 * i], 2)));
        });
        assertEquals(0.3, error, 0.15);
    }

    @Test
    void badInputIsRefusedByItsCause() {
        Table data = mixed(40);
        assertRefused(STANDARD.withExcluded("sise"), data, "Did you mean size?");
        assertRefused(STANDARD.withExcluded("y").withResponse("y"), data, "one role");
        assertRefused(STANDARD.withWeights("z"), data, "The weight in column 'z'");
        assertRefused(STANDARD.withOrder("size", "small", "large"), data, "'medium'");
        assertRefused(
                STANDARD.withResponse("y"),
                data.withColumn(Column.numeric("y", byRow(40, row -> Double.NaN))),
                "no observed value");
        assertRefused(
                STANDARD,
                data.withColumn(
                        Origins.with(data.column("z"), new ColumnOrigin("Column 'z' has a word.", null, null, null))),
                "has a word");
        assertRefused(
                STANDARD, Table.builder().numeric("id", byRow(40, row -> row)).build(), "No column can be filled");
        assertRefused(STANDARD, Table.builder().numeric("a", new double[0]).build(), "empty");
        assertThrows(InvalidInputException.class, () -> STANDARD.withCopies(0));
        assertThrows(InvalidInputException.class, () -> data.withColumn(Column.numeric("y", new double[3])));
    }

    @Test
    void aRecipeWithEveryOptionSurvivesSerialisation() throws IOException, ClassNotFoundException {
        Table data = mixed(60);
        TableImputation recipe = STANDARD.withCopies(2)
                .withCycles(3)
                .withResponse("y")
                .withExcluded("day")
                .withIncluded("z")
                .withOrder("group", "2", "0", "1")
                .withWeights(byRow(60, row -> 1 + row % 2))
                .withSeed(Long.MAX_VALUE)
                .withEngine(Engine.builder().threads(1).backend(Backend.SCALAR).build());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(recipe);
        }
        TableImputation read =
                (TableImputation) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertEquals(recipe.toString(), read.toString());
        assertEquals(cells(recipe.fit(data)), cells(read.fit(data)));
    }

    @Test
    void theBuiltInStudyRecoversALinearCoefficient() {
        SweepResult result = Sweep.of(Studies.named("tables"))
                .withOnlyMatching("design=linear")
                .withReplications(6)
                .run();
        assertEquals(6, result.rows().size());
        result.rows().stream()
                .filter(row -> row.metric().equals("bias"))
                .forEach(row -> assertEquals(0, row.value(), 0.08));
    }
}
