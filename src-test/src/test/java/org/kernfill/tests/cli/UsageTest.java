package org.kernfill.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    --bandwith 2            | Did you mean --backend or --bandwidth or --band?
                    --bandwidths=2          | Did you mean --backend or --bandwidth or --band?
                    -kernel gamma           | Did you mean --kernel?
                    --zzz                   | no option --zzz. See
                    --bandwidth             | --bandwidth needs a value
                    --bandwidth cv          | search, rule, plug-in, adaptive
                    --bandwidth 1d          | '1d'
                    --bandwidth 1,          | ''
                    --bandwidth -1          | positive
                    --bandwidth 1,2         | term
                    --bandwidth 1,Wind=2    | one form
                    --bandwidth rule,search | keep one
                    --bandwidth Temp=2      | Temp
                    --kernel gausian        | gaussian
                    --format xml            | table, csv, json
                    --degree 4              | 4
                    --degree 1.5            | whole number
                    --level 95              | 0.95
                    --threads 0             | 0
                    --resamples 0           | --resamples
                    --separator ::          | one character
                    --weights Wnd           | Did you mean Wind?
                    --at nowhere.csv        | nowhere.csv
                    --plot picture.jpg      | .svg or .png
                    + Temp                  | single quotes
                    """)
    void badOptionsAreRefusedWithTheMend(String options, String words) {
        Run.of(("regress examples/airquality.csv Ozone~Wind " + options).split(" "))
                .refused(words);
    }

    @Test
    void badCommandsAreRefusedWithTheMend() {
        Run.of().refused("regress", "--help");
        Run.of("regres").refused("Did you mean regress?");
        Run.of("help", "regression").refused("Did you mean regress?");
        Run.of("regress", "examples/airquality.csv").refused("FORMULA is missing");
        Run.of("regress", "Ozone ~ Wind", "examples/airquality.csv").refused("the file comes first");
        Run.of("regress", "", "y ~ x").refused("empty");
        Run.of("regress", "-", "y ~ x", "--at", "-").refused("both standard input");
    }

    @Test
    void aCellCannotSteerTheTerminal() {
        Run run = Run.withInput("x,\"a\u001b[2J\nb\"\n1,2\n", "regress", "-", "y ~ x");
        run.refused("no column 'y'");
        assertEquals(-1, run.err().indexOf('\u001b'));
    }

    @Test
    void helpListsOwnOptionsBeforeSharedOnes() {
        String help = Run.of("regress", "--help").succeeded().out();
        assertEquals(help, Run.of("help", "regress").out());
        int previous = 0;
        for (String part : List.of("FORMULA", "--degree", "--kernel", "--format", "--decimal", "Examples:")) {
            assertTrue(help.indexOf(part) > previous, part);
            previous = help.indexOf(part);
        }
    }

    @Test
    void anOptionThatDoesNotApplyIsRefusedAndLeftOutOfTheHelp() {
        Run.of("mean", "examples/airquality.csv", "Ozone ~ Wind", "--at=examples/airquality.csv")
                .refused("drop --at");
        assertEquals(-1, Run.of("help", "mean").out().indexOf("--at FILE"));
        assertTrue(Run.of("help", "regress").out().contains("--at FILE"));
    }

    @Test
    void completionOffersValuesAsTheyAreTyped() {
        String script = Run.of("completion").succeeded().out();
        for (String word : List.of("regress", "--criterion", "\"cv-imputed\"", "\"gamma-cls0\"", "\"plug-in\"")) {
            assertTrue(script.contains(word), word);
        }
        assertTrue(script.matches("(?s).*local kernel_option_args=\\([^)]*biweight.*"), "each option has its own list");
    }
}
