package org.kernfill.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    @Test
    void theObservedShareIsThePropensitysIntegral() {
        double integral = (Math.log1p(Math.exp(2.5)) - Math.log(2)) / 2.5;
        assertEquals(integral, Workload.LINE.generate(40_000).complete().column("y").length / 40_000.0, 0.007);
    }

    @Test
    void planeHasTheMomentsOfItsTowns() {
        Dataset data = Workload.PLANE.generate(40_000);
        assertEquals(0.45, mean(data.column("x1")), 0.005);
        assertEquals(0.55, mean(data.column("x2")), 0.005);
        // The variance between the centres, and the mean variance within a town.
        assertEquals(0.0325 + 0.02495, covariance(data, "x1", "x1"), 0.002);
    }

    @Test
    void cubeHasTwoCorrelatedStandardNormals() {
        Dataset data = Workload.CUBE.generate(40_000);
        assertEquals(1, covariance(data, "x3", "x3"), 0.03);
        assertEquals(0.6, covariance(data, "x2", "x3"), 0.03);
    }

    @Test
    void positiveHasAGammaCovariateOfShapeTwo() {
        Dataset data = Workload.POSITIVE.generate(40_000);
        assertEquals(1, mean(data.column("x2")), 0.015);
        assertEquals(0.5, covariance(data, "x2", "x2"), 0.025);
    }

    @Test
    void wideHasNumbersThatFollowOnlyTheirNeighbours() {
        Dataset data = Workload.WIDE.generate(40_000);
        assertEquals(1.25, covariance(data, "x7", "x7"), 0.03);
        assertEquals(0.5, covariance(data, "x7", "x8"), 0.03);
        assertEquals(0, covariance(data, "x6", "x8"), 0.03);
        assertEquals(Math.exp(1.25 / 8), mean(data.column("x3")), 0.015);
        assertEquals(40, mean(data.column("x5")), 0.3);
        assertTrue(Arrays.stream(data.column("x5")).allMatch(value -> value == Math.rint(value)));
        assertEquals(2, mean(data.column("k")), 0.03);
    }

    @Test
    void wideDiffersFromCurvesByItsInteractions() {
        Dataset wide = Workload.WIDE.generate(100).complete();
        Dataset curves = Workload.CURVES.generate(100).complete();
        double[][] x = wide.columns("x1", "x2", "x6", "g");
        for (int i = 0; i < x[0].length; i++) {
            double interactions = 0.5 * x[0][i] * Math.tanh(x[1][i]) + 0.3 * x[2][i] * x[3][i];
            double additive = Math.tanh(2 * x[1][i]) + 0.5 * Math.abs(x[2][i]) + 0.3 * x[3][i];
            assertEquals(interactions - additive, wide.column("y")[i] - curves.column("y")[i], 1e-12);
        }
    }

    @Test
    void curvesScattersAroundItsTruth() {
        Dataset data = Workload.CURVES.generate(40_000).complete();
        assertEquals(mean(data.column("truth")), mean(data.column("y")), 0.01);
        assertEquals(0.25, covariance(data, "y", "y") - covariance(data, "truth", "truth"), 0.03);
    }

    @Test
    void surveyFillsItsCellsAndOnlyThreeFactorsMatter() {
        Dataset data = Workload.SURVEY.generate(40_000);
        Object[][] cells = data.rows(List.of("g1", "g2", "g3", "g4", "g5", "g6"));
        assertEquals(2160, Arrays.stream(cells).map(Arrays::asList).distinct().count());
        assertEquals(0.4 * 0.25, covariance(data.complete(), "y", "g2"), 0.01);
        assertEquals(0, covariance(data.complete(), "y", "g6"), 0.02);
    }

    @Test
    void eventsHappenOnlyBeyondALine() {
        Dataset data = Workload.EVENTS.generate(40_000).complete();
        double[][] columns = data.columns("y", "x1", "x2");
        assertEquals(0.8, columns[0].length / 40_000.0, 0.007);
        assertEquals(0, eventShare(columns, Double.NEGATIVE_INFINITY, 1));
        assertEquals(0.6, eventShare(columns, 1.6, Double.POSITIVE_INFINITY), 0.025);
    }

    private static double eventShare(double[][] columns, double from, double to) {
        return mean(IntStream.range(0, columns[0].length)
                .filter(i -> columns[1][i] + columns[2][i] > from && columns[1][i] + columns[2][i] < to)
                .mapToDouble(i -> columns[0][i])
                .toArray());
    }

    @Test
    void csvHoldsTheSameNumbersAsAnotherDrawOfTheSeed() throws IOException {
        StringBuilder csv = new StringBuilder();
        Workload.VARYING.generate(50, 7).writeCsv(csv);
        List<String> lines = csv.toString().lines().toList();
        assertEquals("x1,x2,y,u", lines.get(0));
        double[] written = lines.stream()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(',')).replace("NA", "NaN"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertArrayEquals(Workload.VARYING.generate(50, 7).column("x1"), written, 1e-10);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double covariance(Dataset data, String first, String second) {
        double[] a = data.column(first);
        double[] b = data.column(second);
        return mean(IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray()) - mean(a) * mean(b);
    }
}
