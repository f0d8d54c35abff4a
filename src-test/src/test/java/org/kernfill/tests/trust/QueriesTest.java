package org.kernfill.tests.trust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.InvalidInputException;
import org.kernfill.Warning;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.KernelMean;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.SavedFit;
import org.kernfill.estimator.TableImputation;
import org.kernfill.estimator.VaryingCoefficients;
import org.kernfill.io.TableReader;
import org.kernfill.model.Bandwidth;

/** Queries are read as the data were, and codes for "missing" are pointed out. */
class QueriesTest {
    private static final TableReader READER = TableReader.standard();

    /** The response numbers the rows, and the bandwidth is so small that a query gets the number of the row it equals. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "06/01/2021;01/06/2021;25/06/2021|01/06/2021|1",
                "06/01/2021;01/06/2021;06/25/2021|06/01/2021|0",
                "06/01/2021;01/06/2021;25/06/2021|06/25/2021|2",
                "06/01/2021;01/06/2021;25/06/2021|2021-06-01|1",
                "06.01.21 10:00;01.06.21 10:00;25.06.21 10:00|01.06.21 10:00|1",
                "2021-03-01T13:00-05:00;2021-03-01T18:00-05:00|2021-03-01 18:00:00|1",
                "2021-03-01T13:00-05:00;2021-03-01T18:00-05:00|2021-03-01T18:00Z|0",
                "2021-03-01T19:00-05:00;2021-03-02T00:00-05:00|2021-03-02|1",
                "2021-03-01T13:00-05:00;2021-03-01T18:00-04:00|2021-03-01T22:00Z|1",
                "1,234;2,5;1.234|1,234|0",
                "1,234;2,5;1.234|1.234|2",
                "1,234;2.5;1.234|1,234|0",
                "03.2019;11.2019|11.2019|1",
                "03.2019;11.2019|3.2019|0",
                "06:00;18:00|0.75|1"
            })
    void aQueryMeansWhatItWouldAmongTheData(String data, String query, double row) throws IOException {
        for (String formula : List.of("y ~ x", "y ~ factor(x)")) {
            for (RegressionFit fit : fits(READER, formula, data)) {
                assertArrayEquals(
                        new double[] {row}, fit.predict(table(READER, query)).values(), 1e-9, formula);
                double[] out = new double[1];
                fit.predictor().predict(table(READER, query), out);
                assertEquals(row, out[0], 1e-9, formula);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2021-01-06;2021-06-01|44348|write a date",
                "2021-01-06;2021-06-01|2021.03|write a date",
                "2021-01-06;2021-06-01|01/06/2021|ambiguous",
                "2020;2021|2021-06-01|write a number",
                "0;1;18|18:30|write a number",
                "06:00;18:00|18|write a time",
                "2021-03-01T13:00-05:00;2021-07-01T18:00-04:00|2021-03-01 13:00|add the offset",
                "2021-03-01 13:00;2021-03-01 18:00|2021-03-01T13:00-05:00|without an offset"
            })
    void aQueryThatTheDataCannotSettleIsRefused(String data, String query, String remedy) throws IOException {
        for (RegressionFit fit : fits(READER, "y ~ x", data)) {
            assertMentions(refusal(() -> fit.predict(table(READER, query))), "'x'", remedy);
            assertMentions(refusal(() -> fit.predictor().predict(table(READER, query), new double[1])), remedy);
        }
    }

    @Test
    void whatWasStatedForTheDataHoldsForTheQueries() throws IOException {
        for (RegressionFit fit : fits(READER.withCentury(1900), "y ~ x", "01JAN40;01JAN68")) {
            assertArrayEquals(
                    new double[] {0}, fit.predict(table(READER, "01JAN40")).values(), 1e-9);
        }
        for (RegressionFit fit : fits(READER.withMissing("-99"), "y ~ x", "1;2;-99")) {
            assertArrayEquals(
                    new double[] {1, Double.NaN},
                    fit.predict(table(READER, "2;-99")).values(),
                    1e-9);
        }
    }

    @Test
    void plainArraysHoldDaysButAColumnOfNumbersDoesNot() throws IOException {
        RegressionFit fit = fits(READER, "y ~ x", "1970-01-02;1970-01-03").get(0);
        assertEquals(1, fit.predict(2), 1e-9);
        assertArrayEquals(new double[] {1}, fit.predict(new double[] {2}).values(), 1e-9);
        assertTrue(Double.isNaN(fit.predict(table(READER, "NA")).values()[0]));
        assertMentions(
                refusal(() -> fit.predict(
                        Table.builder().numeric("x", new double[] {2}).build())),
                "Column.dates");
    }

    @Test
    void aFilledTableRemembersItsOffset() {
        Table data = table(READER, "2021-03-01T13:00-05:00;NA;2021-03-01T18:00-05:00");
        Column filled = TableImputation.standard()
                .withIncluded("x", "y")
                .fit(data)
                .copies()
                .get(0)
                .column("x");
        assertEquals("2021-03-01T13:00-05:00", filled.label(0));
        assertMentions(String.valueOf(filled.label(1)), "-05:00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-999", "9999", "-99", "999.9", "9998", "888"})
    void aRepeatedCodeIsPointedOutByEveryEstimator(String code) {
        Table data = coded(Double.parseDouble(code), 3, 1);
        for (List<Warning> warnings : List.of(
                KernelRegression.of("kg ~ age").fit(data).codedWarnings(),
                KernelRegression.of("age ~ kg").fit(data).codedWarnings(),
                KernelMean.of("kg ~ age").fit(data).codedWarnings(),
                KernelDensity.of("~ kg").fit(data).codedWarnings(),
                AdditiveModel.of("kg ~ age").fit(data).codedWarnings(),
                VaryingCoefficients.of("y ~ kg | age").fit(data).codedWarnings(),
                TableImputation.standard().fit(data).codedWarnings())) {
            assertEquals(1, codes(warnings).size(), warnings::toString);
            assertMentions(codes(warnings).get(0), "'kg' has " + code + " in 3 rows", "withMissing");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "99, 3, 1, false",
        "9999, 1, 1, false",
        "5000, 3, 1, false",
        "9999, 3, 100, false",
        "-999, 3, 1000, true"
    })
    void aCodeMustRepeatAndStandApart(double code, int rows, double scale, boolean warns) {
        List<Warning> warnings =
                KernelRegression.of("kg ~ age").fit(coded(code, rows, scale)).codedWarnings();
        assertEquals(warns, !codes(warnings).isEmpty());
    }

    @Test
    void aWholeTableGetsAdviceThatItCanFollow() {
        String cells = "1;2;0;NA;2;1;3+";
        String advice = refusal(() -> TableImputation.standard().fit(table(READER, cells)));
        assertMentions(advice, "'3+'", "withText");
        assertFalse(advice.contains("factor("), advice);
        Table filled = TableImputation.standard()
                .withIncluded("y")
                .fit(table(READER.withText("x"), cells))
                .copies()
                .get(0);
        assertTrue(List.of("0", "1", "2", "3+").contains(filled.column("x").label(3)));
        assertMentions(refusal(() -> KernelRegression.of("y ~ x").fit(table(READER, cells))), "factor()");
    }

    @Test
    void anAbsurdCountIsRefusedByItsLimit() {
        int count = 2_000_000_000;
        assertMentions(refusal(() -> KernelRegression.of("y ~ x").withResamples(count)), "resamples", "1000000");
        assertMentions(refusal(() -> TableImputation.standard().withCopies(count)), "copies", "1000000");
    }

    private static Table table(TableReader reader, String cells) {
        StringBuilder text = new StringBuilder("x\ty\n");
        int row = 0;
        for (String cell : cells.split(";", -1)) {
            text.append(cell).append('\t').append(row++).append('\n');
        }
        return reader.read(new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "in")
                .table();
    }

    /** A fit, and the same one saved and loaded. */
    private static List<RegressionFit> fits(TableReader reader, String formula, String cells) throws IOException {
        RegressionFit fit = KernelRegression.of(formula)
                .withBandwidth(Bandwidth.of(formula.contains("factor") ? 0 : 0.01))
                .fit(table(reader, cells));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SavedFit.of(fit).write(bytes);
        return List.of(fit, (RegressionFit)
                SavedFit.read(new ByteArrayInputStream(bytes.toByteArray())).fit());
    }

    /** Weights from 50 to 96 times the scale, with the code in the first rows. */
    private static Table coded(double code, int rows, double scale) {
        return Table.builder()
                .numeric(
                        "age",
                        IntStream.range(0, 60)
                                .mapToDouble(row -> 20.5 + row * 7 % 60)
                                .toArray())
                .numeric(
                        "kg",
                        IntStream.range(0, 60)
                                .mapToDouble(row -> row < rows ? code : scale * (50 + row * 11 % 47))
                                .toArray())
                .numeric("y", IntStream.range(0, 60).mapToDouble(Math::sin).toArray())
                .build();
    }

    private static List<String> codes(List<Warning> warnings) {
        return warnings.stream()
                .filter(warning -> warning.code() == Warning.Code.MISSING_CODE)
                .map(Warning::text)
                .toList();
    }

    private static String refusal(Executable action) {
        return assertThrows(InvalidInputException.class, action).getMessage();
    }

    private static void assertMentions(String message, String... mentions) {
        for (String mention : mentions) {
            assertTrue(message.contains(mention), message);
        }
    }
}
