package org.kernfill.internal.smoothing.sample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.data.Refusals.assertRefused;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kernfill.data.Column;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.RowOrigin;
import org.kernfill.internal.table.Origins;
import org.kernfill.kernel.Kernel;

class SampleTest {
    private static final double NA = Double.NaN;
    private static final Table DATA = Origins.with(
            Table.builder()
                    .numeric("y", new double[] {1, NA, 3, 4, 5})
                    .numeric("x", new double[] {0, 4, NA, 9, 16})
                    .numeric("u", new double[] {-1, 2, 3, 4, 5})
                    .factor("g", new String[] {"b", "a", "c", "b", "d"})
                    .add(Origins.with(
                            Column.factor("dirty", new String[] {"01", "2", "2", "2", "1O"}),
                            new ColumnOrigin("stray text", null, null, null)))
                    .numeric("w", new double[] {2, 1, NA, 0, 0})
                    .build(),
            new RowOrigin("line", new int[] {2, 3, 5, 6, 7}, Set.of()));

    @Test
    void rowsLackingACovariateAreDroppedWithTheirLevels() {
        Sample sample = sample("y ~ sqrt(x) + g");
        assertArrayEquals(new double[] {0, 2, 3, 4}, sample.rows().column(0));
        assertArrayEquals(new double[] {1, 0, 1, 2}, sample.rows().column(1));
        assertEquals(List.of(Kernel.gaussian(), Kernel.factor(3)), sample.kernels());
        assertArrayEquals(new int[] {0, 2, 3}, sample.observed());
        assertArrayEquals(new int[] {1}, sample.missing());
        assertArrayEquals(new double[] {1, 2, NA, 3, 4}, sample.expand(new double[] {1, 2, 3, 4}));
        assertTrue(sample.warnings().get(0).text().contains("1 row missing a covariate (sqrt(x) in 1)"));
    }

    @Test
    void aRowOfWeightZeroCountsForNothingNotEvenALevel() {
        Sample sample = Sample.of(Formula.parse("y ~ x + g"), DATA, KernelChoice.DEFAULT, RowWeights.column("w"));
        assertEquals(2, sample.kernels().get(1).levels());
        assertArrayEquals(new double[] {2, 1, 0}, sample.rows().weights());
        assertArrayEquals(new int[] {0}, sample.observed());
        assertEquals(2, sample.warnings().size());
    }

    @Test
    void badWeightsAreRefused() {
        assertRefused(() -> weighted(RowWeights.column("w")), "'w'", "missing in line 5");
        assertRefused(() -> weighted(RowWeights.column("u")), "-1 in line 2");
        assertRefused(() -> weighted(RowWeights.of(new double[5])), "positive");
        assertRefused(() -> weighted(RowWeights.of(new double[4])), "expected 5");
        assertRefused(() -> weighted(RowWeights.of(new double[] {0, 1, 0, 0, 0})), "'y' is missing");
    }

    @Test
    void badValuesAreRefusedByColumnLineAndValue() {
        assertRefused(() -> sample("y ~ log(x)"), "'x' has 0 in line 2");
        assertRefused(() -> sample("log1p(u) ~ x"), "'u' has -1 in line 2");
        assertRefused(() -> sample("y ~ u", KernelChoice.DEFAULT.with(Kernel.gamma())), "'u' has -1 in line 2");
        assertRefused(() -> sample("g ~ x"), "must be numeric");
        assertRefused(() -> sample("y ~ dirty"), "stray text");
        assertEquals(3, sample("y ~ factor(dirty)").kernels().get(0).levels());
    }

    @Test
    void orderedTermsUseNumbersOrAStatedOrder() {
        assertArrayEquals(
                new double[] {0, 4, 9, 16}, sample("y ~ ordered(x)").rows().column(0));
        assertArrayEquals(
                new double[] {3, 4, 2, 3, 0},
                sample("y ~ ordered(g: d < unused < c < b < a)").rows().column(0));
        assertRefused(() -> sample("y ~ ordered(g)"), "order is unknown");
        assertRefused(() -> sample("y ~ ordered(g: a < b < c)"), "'d' in line 7");
    }

    @Test
    void kernelsGoToContinuousTermsInOrderOrByName() {
        KernelChoice two = KernelChoice.DEFAULT.with(Kernel.uniform(), Kernel.biweight());
        assertEquals(
                List.of(Kernel.gamma(), Kernel.factor(3), Kernel.biweight()),
                sample("y ~ sqrt(x) + g + u", two.with("X", Kernel.gamma())).kernels());
        assertRefused(() -> sample("y ~ x + g", two), "2 kernels for 1 continuous term");
        assertRefused(() -> sample("y ~ g", KernelChoice.DEFAULT.with("g", Kernel.gamma())), "discrete");
        assertRefused(() -> sample("y ~ x", KernelChoice.DEFAULT.with("z", Kernel.gamma())), "'z'");
    }

    @Test
    void queriesAreEncodedAsTheDataWere() {
        Table at = Table.builder().numeric("dirty", new double[] {2, NA, 1}).build();
        Queries queries = sample("y ~ factor(dirty)").queries(at);
        assertArrayEquals(new double[] {2, NA, 0}, queries.expand(queries.rows().column(0)));
        assertEquals(1, queries.warnings().size());
        assertRefused(() -> sample("y ~ sqrt(x) + g").queries(DATA), "query points", "'c' in line 5");
    }

    @Test
    void levelsThatDifferByCaseAreWarnedOf() {
        Table table = Table.builder().factor("g", new String[] {"Male", "male"}).build();
        Sample sample = Sample.forDensity(Formula.parse("~ g"), table, KernelChoice.DEFAULT, RowWeights.EQUAL);
        assertTrue(sample.warnings().get(0).text().contains("'Male' and 'male'"));
        assertArrayEquals(new int[] {0, 1}, sample.observed());
    }

    @Test
    void varyingCoefficientsKeepRowsThatLackARegressor() {
        Sample sample = Sample.forVarying(Formula.parse("y ~ x + g | u"), DATA, KernelChoice.DEFAULT, RowWeights.EQUAL);
        assertEquals(List.of("u"), sample.terms());
        assertEquals(
                List.of("(Intercept)", "x", "g[c]", "g[d]"), sample.design().names());
        assertArrayEquals(
                new double[][] {{1, 1, 1, 1}, {0, NA, 9, 16}, {0, 1, 0, 0}, {0, 0, 0, 1}},
                sample.design().columns());
        assertArrayEquals(new int[] {1}, sample.missing());
        assertRefused(() -> sample("y ~ x | u"), "only varying coefficients");
        assertRefused(() -> sample("~ x"), "no response");
    }

    private static Sample sample(String formula) {
        return sample(formula, KernelChoice.DEFAULT);
    }

    private static Sample sample(String formula, KernelChoice kernels) {
        return Sample.of(Formula.parse(formula), DATA, kernels, RowWeights.EQUAL);
    }

    private static Sample weighted(RowWeights weights) {
        return Sample.of(Formula.parse("y ~ u"), DATA, KernelChoice.DEFAULT, weights);
    }
}
