package org.kernfill.spark.ml;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.spark.Sessions;

/** The stages against local fits, under Kryo and a low limit on what may come to the driver. */
class StagesTest {
    private static final double TOLERANCE = 1e-9;
    private static final KernelRegression SIMPLE =
            KernelRegression.of("effect ~ dose.mg + ward").withBandwidth(1.5, 0.2);

    private final SparkSession spark = Sessions.strict();
    private final Dataset<Row> frame = Patients.frame(spark);
    private final Table table = Patients.table().build();

    static void assertRefused(Executable action, String... mentions) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        for (String mention : mentions) {
            assertTrue(message.contains(mention), message);
        }
    }

    @Test
    void regressionGivesTheLocalValuesAndLeavesTheOtherColumnsAlone() {
        KernelRegression recipe =
                KernelRegression.of("effect ~ . - id").withWeights("weight").withDegree(1);
        RegressionFit local = recipe.fit(table);
        KernelModel model = new KernelRegressor(recipe).fit(frame);
        assertArrayEquals(local.bandwidths(), model.localFit().bandwidths());
        assertEquals(local.warnings(), model.localFit().warnings());
        assertEquals(List.of(), model.transformWarnings());

        Dataset<Row> output = model.transform(frame);
        List<Row> rows = output.collectAsList();
        assertArrayEquals(local.fitted(), Patients.column(rows, "prediction"), TOLERANCE);
        assertEquals(model.transformSchema(frame.schema()), output.schema());
        for (int row = 0; row < Patients.ROWS; row++) {
            assertEquals(
                    Patients.row(row).mkString(","),
                    rows.get(row).toSeq().take(7).mkString(","));
        }
        assertTrue(
                model.transformWarnings().stream().map(Warning::code).anyMatch(Warning.Code.DROPPED_ROWS::equals),
                model.transformWarnings()::toString);
    }

    @Test
    void imputationFillsTheGapsAndKeepsEveryObservedValue() {
        KernelImputation recipe = KernelImputation.of("effect ~ day + ward");
        ImputationFit local = recipe.fit(table);
        Dataset<Row> output = new KernelImputer(recipe).fit(frame).transform(frame);
        assertArrayEquals(local.values(), Patients.column(output.collectAsList(), "imputed"), TOLERANCE);

        KernelModel made = KernelModel.of(local);
        Dataset<Row> noCovariate = frame.withColumn("ward", lit(null).cast("string"));
        assertArrayEquals(
                table.column("effect").numbers(),
                Patients.column(made.transform(noCovariate).collectAsList(), "imputed"));
    }

    @Test
    void fitReadsOnlyTheFormulasColumnsAndOnlyUpToTheLimit() {
        Dataset<Row> trapped = frame.withColumn("notes", expr("raise_error('this column was read')"));
        KernelRegressor stage = new KernelRegressor(SIMPLE);
        assertEquals(
                SIMPLE.fit(table).rows(),
                stage.setMaxRows(Patients.ROWS).fit(trapped).localFit().rows());
        assertRefused(() -> stage.setMaxRows(Patients.ROWS - 1).fit(trapped), "more than 59 rows", "setMaxRows");
    }

    @Test
    void transformTakesMoreRowsThanTheDriverMayHoldInSeveralBatches() {
        int rows = 4 * TransformTask.BATCH_ROWS + 2;
        KernelRegression recipe = KernelRegression.of("effect ~ id").withBandwidth(4);
        Dataset<Row> many =
                spark.range(0, rows, 1, 2).select(col("id").divide(500).as("id"));
        // The rows at the ends of the batches are among those kept.
        List<Row> kept = KernelModel.of(recipe.fit(table))
                .transform(many)
                .where("pmod(round(id * 500), 1024) < 3")
                .collectAsList();
        double[] at = IntStream.range(0, rows)
                .filter(row -> row % 1024 < 3)
                .mapToDouble(row -> row / 500.0)
                .toArray();
        RegressionFit local = recipe.fit(table);
        assertArrayEquals(local.predict(at).values(), Patients.column(kept, "prediction"), TOLERANCE);
        assertArrayEquals(
                Arrays.stream(at).map(local::predict).toArray(),
                Patients.column(kept, "prediction"),
                "a row has the same bits alone as in a batch");
    }

    @Test
    void aBadRowFailsTheJobOrIsKeptWithoutAValue() {
        KernelRegressor stage = new KernelRegressor(SIMPLE);
        Dataset<Row> bad = frame.withColumn("ward", expr("if(id = 44, 'north', ward)"));
        Throwable cause = assertThrows(SparkException.class, stage.fit(frame).transform(bad)::collectAsList)
                .getCause();
        assertTrue(cause.getMessage().matches(".*partition 2, row 5\\b.*'north'.*"), cause::getMessage);

        Dataset<Row> worse = bad.withColumn("dose.mg", expr("if(id = 1, double('inf'), `dose.mg`)"));
        assertRefused(() -> stage.fit(worse), "Infinity in row 2");
        KernelModel model = stage.setHandleInvalid("keep").fit(frame);
        double[] expected = SIMPLE.fit(table).fitted();
        expected[1] = Double.NaN;
        expected[44] = Double.NaN;
        assertArrayEquals(expected, Patients.column(model.transform(worse).collectAsList(), "prediction"), TOLERANCE);
        assertTrue(model.transformWarnings().stream().map(Warning::code).anyMatch(Warning.Code.BAD_QUERY::equals));
        assertThrows(IllegalArgumentException.class, () -> stage.setHandleInvalid("skip"));
    }

    @Test
    void otherColumnsMayShareANameOrHaveAnyType() {
        Dataset<Row> joined = frame.select(
                col("*"),
                expr("array(id, 1)").as("extra"),
                expr("named_struct('a', map(id, 'b'))").as("extra"));
        Row last = KernelModel.of(SIMPLE.fit(table))
                .transform(joined)
                .collectAsList()
                .get(59);
        assertEquals(List.of(59, 1), last.getList(7));
        assertEquals(Map.of(59, "b"), last.getStruct(8).getJavaMap(0));
        assertEquals(SIMPLE.fit(table).fitted()[59], last.getDouble(9), TOLERANCE);
    }

    @Test
    void aCopyTakesAnotherRecipeAndLeavesTheOriginal() {
        KernelRegressor stage = new KernelRegressor(SIMPLE).setOutputCol("smooth");
        KernelModel model = stage.fit(frame, new ParamMap().put(stage.recipe(), SIMPLE.withBandwidth(3, 0.1)));
        assertArrayEquals(new double[] {3, 0.1}, model.localFit().bandwidths());
        assertEquals(SIMPLE, stage.getOrDefault(stage.recipe()));
        KernelModel copy = model.copy(new ParamMap().put(model.outputCol(), "other"));
        assertEquals(7, copy.transformSchema(frame.schema()).fieldIndex("other"));
        assertEquals(7, model.transformSchema(frame.schema()).fieldIndex("smooth"));
    }

    @Test
    void everyKindOfTimeCountsInDaysSince1970() {
        Instant noon = Instant.parse("1970-01-03T12:00:00Z");
        Row row = RowFactory.create(
                noon,
                Timestamp.from(noon),
                LocalDateTime.parse("1970-01-03T12:00"),
                LocalDate.of(1969, 12, 31),
                new BigDecimal("2.50"));
        StructType schema = StructType.fromDDL("a timestamp, b timestamp, c timestamp_ntz, d date, e decimal(4, 2)");
        assertArrayEquals(
                new double[] {2.5, 2.5, 2.5, -1, 2.5},
                FrameColumn.find(schema, List.of(schema.fieldNames())).stream()
                        .mapToDouble(column -> column.number(row))
                        .toArray());
    }

    @Test
    void whatCannotWorkIsRefusedFromTheSchemaAlone() {
        StructType schema = frame.schema();
        KernelRegressor stage = new KernelRegressor("unset");
        assertRefused(() -> stage.transformSchema(schema), "no recipe");
        assertRefused(() -> stage.setRecipe(KernelRegression.ofArrays()).transformSchema(schema), "ofArrays");
        assertRefused(
                () -> stage.setRecipe(KernelRegression.of("effect ~ wart")).transformSchema(schema), "ward?");
        assertRefused(
                () -> stage.setRecipe(SIMPLE.withWeights(new double[] {1})).transformSchema(schema), "order");
        assertRefused(() -> stage.setRecipe(SIMPLE).setOutputCol("ID").transformSchema(schema), "setOutputCol");
        assertRefused(
                () -> new KernelRegressor(KernelRegression.of("effect ~ ."))
                        .transformSchema(schema.add("tags", "array<int>")),
                "'tags'",
                "array<int>");
        assertRefused(
                () -> new KernelImputer(KernelImputation.of("log(effect) ~ day")).transformSchema(schema),
                "log(effect)");
        assertRefused(() -> new KernelImputer(KernelImputation.of("ward ~ day")).transformSchema(schema), "'ward'");

        KernelModel model = KernelModel.of(SIMPLE.fit(table));
        assertRefused(() -> model.transform(frame.drop("ward")), "no column 'ward'");
        assertRefused(() -> model.transformSchema(StructType.fromDDL("`dose.mg` string, ward string")), "holds text");
        assertRefused(
                () -> KernelModel.of(KernelDensity.of("~ id").withBandwidth(1).fit(table)), "RegressionFit");
    }
}
