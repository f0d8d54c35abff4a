package org.kernfill.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.Warning.Code;

class ReportTest {
    private final Frame frame = new Frame()
            .text("term", Arrays.asList("a \"b\"", null))
            .counts("rows", 1200, 7)
            .numbers("value", 12.3456789, 0.5)
            .numbers("se", 2e-23, Double.NaN);

    private static String print(Report report, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        report.print(format, out);
        return out.toString(UTF_8);
    }

    @Test
    void theSummaryLinesUp() throws IOException {
        Report report = new Report("Title");
        report.summary().note("Note.").table("Caption", frame).fact("Rows", "2").fact("Bandwidths", "as given");
        assertEquals("""
                Title

                Rows        2
                Bandwidths  as given

                Caption
                  term   rows   value     se
                  a "b"  1200  12.346  2e-23
                  NA        7   0.500     NA

                Note.
                """, print(report, Format.TABLE));
    }

    @Test
    void aPreviewCountsTheRowsItLeavesOut() throws IOException {
        Report report = new Report("Title");
        report.summary().preview("", new Frame().numbers("x", new double[2010]));
        assertTrue(print(report, Format.TABLE).contains("2,000 more rows"));
    }

    @Test
    void jsonHasNullForWhatIsNoNumber() throws IOException {
        Report report = new Report("").warn(List.of(Code.FALLBACK.warning("once"), Code.FALLBACK.warning("once")));
        report.json().put("table", frame).put("ends", new double[] {Double.NEGATIVE_INFINITY, 1});
        assertEquals("""
                {"table":{"term":["a \\"b\\"",null],"rows":[1200,7],"value":[12.3456789,0.5],"se":[2.0E-23,null]},\
                "ends":[null,1.0],"warnings":["once"],"warningCodes":["fallback"]}
                """, print(report, Format.JSON));
    }

    @Test
    void aResultKeepsItsNameBesideAnInputOfTheSameName() throws IOException {
        Report report = new Report("").csv(() -> new Frame().numbers("se", 1).numbers("se", Double.NaN));
        assertEquals("se.input,se\n1,NA\n", print(report, Format.CSV));
    }

    @ParameterizedTest
    @CsvSource({
        "0.30000001,0.3",
        "-1234567.8,-1234568",
        "9.99996,10",
        "0.00012345678,0.0001235",
        "1.5e-9,1.5e-9",
        "-0.0,0"
    })
    void numbersHaveFourDigits(double value, String text) {
        assertEquals(text, Text.number(value));
    }
}
