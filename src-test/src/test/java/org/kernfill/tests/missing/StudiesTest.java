package org.kernfill.tests.missing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kernfill.sweep.Summary;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.SweepResult;
import org.kernfill.sweep.studies.Studies;

/** Short forms of two studies. Unless published, the figures are from an independent numpy program on each design. */
class StudiesTest {
    private static final Sweep CHENG_CHU = Sweep.of(Studies.named("cheng-chu"));
    private static final Sweep WANG = Sweep.of(Studies.named("wang"));

    @Test
    void chengAndChusTable() {
        SweepResult result =
                CHENG_CHU.withOnly("part", "table").withReplications(1000).run();
        List<String> estimators = List.of("c = 0", "modified", "complete case", "linear");
        double[][] figures = {
            {0.1648, 0.0512, 0.00309}, {0.1709, 0.0553, 0.00265}, {0.2314, 0.0684, 0.00661}, {0.1481, 0.0492, 0.00216}
        };
        for (int i = 0; i < figures.length; i++) {
            assertFigure(figures[i][0], result, estimators.get(i), "ks mean");
            assertFigure(figures[i][1], result, estimators.get(i), "ks sd");
            assertFigure(figures[i][2], result, estimators.get(i), "mise");
        }
    }

    @Test
    void intervalsCoverWhereTheCompleteCasesMislead() {
        int replications = 150;
        SweepResult result = CHENG_CHU
                .withOnly("part", "coverage")
                .withReplications(replications)
                .run();
        double allowance = 3 * Math.sqrt(0.95 * 0.05 / replications);
        for (String estimator : List.of("imputed", "doubly robust", "G(0)", "G(1)", "median")) {
            assertEquals(0.95, row(result, estimator, "coverage").value(), allowance, estimator);
        }
        // The mean of Y where it is seen is 0.8 E[X | seen], which is -0.8 (0.7/0.65) φ(0).
        assertFigure(-0.8 * 0.7 / 0.65 / Math.sqrt(2 * Math.PI), result, "complete case", "bias");
    }

    @Test
    void wangsCriterion() {
        SweepResult result = wang("criterion").withReplications(30).run();
        assertFigure(0.080, result, "doubly robust, gamma", "criterion");
        assertFigure(1.37, result, "horvitz-thompson, gamma", "criterion");
        assertFigure(0.22, result, "regression, gamma", "criterion");
        assertFigure(0.135, result, "regression, gamma-cls", "criterion");
    }

    @Test
    void wangsRealError() {
        SweepResult result = wang("mean").withReplications(100).run();
        assertFigure(0.374, result, "imputed, gamma", "n * mse");
        assertFigure(0.376, result, "doubly robust, gamma", "n * mse");
        assertFigure(0.733, result, "horvitz-thompson, gamma", "n * mse");
        assertFigure(0.357, result, "efficiency bound", "n * mse");
    }

    @Test
    void wangsOrthodonticTableWhereItReproduces() {
        SweepResult result = WANG.withOnly("h", "0.2").run();
        assertFigure(3.813, result, "regression, gamma", "criterion");
        assertFigure(-0.247, result, "regression, gamma", "bias");
        assertFigure(2.302, result, "doubly robust, gamma", "criterion");
    }

    private static Sweep wang(String part) {
        return WANG.withOnly("part", part).withOnly("model", "3").withOnly("n", "200");
    }

    private static void assertFigure(double figure, SweepResult result, String estimator, String metric) {
        Summary row = row(result, estimator, metric);
        assertEquals(figure, row.value(), 3 * row.mcse(), row::toString);
    }

    private static Summary row(SweepResult result, String estimator, String metric) {
        assertEquals(0, result.failed());
        return result.rows().stream()
                .filter(row -> row.estimator().equals(estimator) && row.metric().equals(metric))
                .findFirst()
                .orElseThrow();
    }
}
