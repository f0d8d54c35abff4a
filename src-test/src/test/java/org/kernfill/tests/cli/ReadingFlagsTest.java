package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.cli.report.FlagNames;

/** The flags about reading, and the messages that point to them. */
class ReadingFlagsTest {
    private static final String CODES = "x,y\n250.0,1\n250.00,2\n250.0,4\n250.00,8\n";

    @TempDir
    Path folder;

    @Test
    void mergedSpellingsAreWarnedOfOnlyInAFactor() {
        Run merged = regress(CODES, "y ~ factor(x)", "0");
        assertArrayEquals(new double[] {3.75, 3.75, 3.75, 3.75}, fitted(merged), 1e-12);
        assertTrue(merged.json().get("warnings").toString().contains("--text"), merged.out());
        assertEquals("", regress(CODES, "y ~ x", "1").succeeded().err());

        Run apart = regress(CODES, "y ~ x", "0", "--text", "x");
        assertArrayEquals(new double[] {2.5, 5, 2.5, 5}, fitted(apart), 1e-12);
        assertEquals("", apart.err());
    }

    @Test
    void aMarkerIsTurnedOff() {
        String lands = "iso,y\nNA,1\nDE,2\nNA,3\nDE,6\n";
        assertArrayEquals(new double[] {2, 4, 2, 4}, fitted(regress(lands, "y ~ iso", "0", "--not-na", "NA")), 1e-12);
        regress(lands, "y ~ iso", "0", "--not-na", "None").refused("'None'");
    }

    @Test
    void theCenturyIsWarnedOfOrGiven() {
        String dates = "t,y\n31DEC68,1\n01JAN69,3\n";
        Run guessed = regress(dates, "y ~ t", "2", "--kernel", "uniform");
        assertArrayEquals(new double[] {1, 3}, fitted(guessed), 1e-12);
        assertTrue(guessed.err().contains("--century"), guessed.err());
        assertArrayEquals(
                new double[] {2, 2},
                fitted(regress(dates, "y ~ t", "2", "--kernel", "uniform", "--century", "1900")),
                1e-12);
    }

    @Test
    void refusalsNameFlags() {
        regress("x,y\n1,1\n2,2\n-,3\n", "y ~ x", "1").refused("with --na");
        regress("x,y\n1,1\n2\n", "y ~ x", "1").refused("--separator or --skip");
    }

    @Test
    void everyMethodThatTheReaderNamesHasAFlag() throws IOException {
        Pattern method = Pattern.compile("TableReader\\.with\\w+(\\(false\\))?");
        List<String> named = new ArrayList<>();
        try (Stream<Path> sources = Files.walk(Run.ROOT.resolve("io/src/main"))) {
            for (Path source : sources.filter(Files::isRegularFile).toList()) {
                method.matcher(Files.readString(source))
                        .results()
                        .map(MatchResult::group)
                        .forEach(named::add);
            }
        }
        assertFalse(named.isEmpty());
        List<String> help = List.of(Run.of("regress", "--help").out().split("[\\s=]+"));
        for (String name : named) {
            assertTrue(help.contains(FlagNames.in(name)), name);
        }
    }

    @Test
    void imputeSaysWhatACopyOfAWorkbookLacks() {
        String workbook = "src-test/src/test/resources/files/text-like-formula.xlsx";
        Run copy = Run.of("impute", workbook, "y ~ x", "--bandwidth", "1").succeeded();
        assertTrue(copy.out().contains(",\"'=1+1\","), copy.out());
        assertTrue(copy.err().contains("'codebook'") && copy.err().contains("apostrophe"), copy.err());
        assertEquals(
                "",
                Run.of("impute", workbook, "y ~ x", "--bandwidth", "1", "--format", "json")
                        .succeeded()
                        .err());
    }

    @Test
    void nothingIsWrittenIntoAnInputFolder() {
        Run.in(folder, "", "impute", ".", "y ~ x", "--output", "filled.csv").refused("inside the input folder");
    }

    private static Run regress(String table, String formula, String bandwidth, String... more) {
        List<String> args =
                new ArrayList<>(List.of("regress", "-", formula, "--bandwidth", bandwidth, "--format", "json"));
        args.addAll(List.of(more));
        return Run.withInput(table, args.toArray(String[]::new));
    }

    private static double[] fitted(Run run) {
        return Run.numbers(run.json().get("fitted"));
    }
}
