package org.kernfill.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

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
