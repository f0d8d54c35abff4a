package org.kernfill.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.data.Refusals.assertRefused;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Term.Transform;

class FormulaTest {
    @Test
    void termsKeepTheirTextAndNameTheirColumn() {
        Formula formula = Formula.parse(" log(y)~Solar.R + `a + b` +factor( g ) + ordered(s: very low < `<5` < high)");
        assertEquals(Transform.LOG, formula.response().orElseThrow().transform());
        assertEquals(
                List.of("Solar.R", "`a + b`", "factor( g )", "ordered(s: very low < `<5` < high)"), names(formula));
        assertEquals(
                List.of("Solar.R", "a + b", "g", "s"),
                formula.terms().stream().map(Term::column).toList());
        assertEquals(List.of("very low", "<5", "high"), formula.terms().get(3).order());
    }

    @Test
    void densitiesAndVaryingCoefficientsHaveTheirShapes() {
        assertTrue(Formula.parse("~ x").response().isEmpty());
        Formula varying = Formula.parse("y ~ 0 + x | sqrt(u)");
        assertEquals("u", varying.modifier().orElseThrow().column());
        assertFalse(varying.hasIntercept());
        assertFalse(Formula.parse("y ~ x - 1 | u").hasIntercept());
        assertTrue(Formula.parse("y ~ 1 | u").hasIntercept());
    }

    @Test
    void theDotIsEveryOtherNamedColumn() {
        Table table = table("", "a", "y", "b c", "g", "w", "id", "u");
        assertEquals(
                List.of("a", "`b c`", "factor(G)"),
                names(Formula.parse("y ~ . + factor(G) - id | u").resolve(table, "w")));
        assertEquals(
                "log(y) ~ 0 + a + `b c` + factor(G) | u",
                Formula.parse("log(y) ~ . + factor(G) - id - 1 | u")
                        .resolve(table, "w")
                        .toString());
        assertEquals("~ a + b", Formula.parse("~.").resolve(table("a", "b")).toString());
        assertRefused(() -> Formula.parse("y ~ .").resolve(table("y", "x", "x")), "'x'", "doubled");
        assertRefused(() -> Formula.parse("y ~ .").resolve(table("y")), "no column");
        assertRefused(() -> Formula.parse("y ~ a + A").resolve(table), "twice");
        assertRefused(() -> Formula.parse("y ~ log(y)").resolve(table), "both");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y;no ~",
                "y ~;ends",
                "y ~ x +;ends",
                "y ~ 1;no covariate",
                "y ~ 0 | u;no covariate",
                "y ~ a*b;join terms with +",
                "y ~ total cost;backticks",
                "y ~ a-b;backticks",
                "y ~ `a;never closed",
                "y ~ exp(x);unknown function",
                "y ~ log(log(x));nests",
                "a + b ~ x;more than one response",
                "y ~ x | u + v;one column",
                "y ~ ordered(g, a, b);low < medium",
                "y ~ ordered(g: a < a);twice"
            })
    void mistakesAreExplained(String formula, String mention) {
        assertRefused(() -> Formula.parse(formula), mention);
    }

    @Test
    void randomTextEndsInAFormulaOrAOneLineRefusal() {
        String[] pieces = "x,y,é,0,1,.,+,+,-,~,|,(,),log(,ordered(,`,:,<,*, ,\n,\uD83D".split(",", -1);
        Random random = new Random(7);
        int parsed = 0;
        for (int run = 0; run < 30_000; run++) {
            StringBuilder text = new StringBuilder(run % 4 == 0 ? "" : "y~");
            for (int length = random.nextInt(9); length > 0; length--) {
                text.append(pieces[random.nextInt(pieces.length)]);
            }
            Formula formula;
            try {
                formula = Formula.parse(text.toString());
            } catch (InvalidInputException refusal) {
                assertFalse(refusal.getMessage().contains("\n"), refusal.getMessage());
                continue;
            }
            parsed++;
            for (Term term : formula.terms()) {
                Term again = Formula.parse("~" + term.name()).terms().get(0);
                assertEquals(term.column(), again.column(), text.toString());
            }
        }
        assertTrue(parsed > 1000, parsed + " parsed");
    }

    @Test
    void anyColumnNameCanBeWrittenInAFormula() {
        for (String name : List.of("a`b", "1", ".", "x ~ y", "log(x)", "größe", " padded ")) {
            assertEquals(
                    name,
                    Formula.parse("~" + Names.inFormula(name)).terms().get(0).column());
        }
    }

    private static List<String> names(Formula formula) {
        return formula.terms().stream().map(Term::name).toList();
    }

    private static Table table(String... names) {
        Table.Builder table = Table.builder();
        for (String name : names) {
            table.numeric(name, new double[1]);
        }
        return table.build();
    }
}
