package org.kernfill.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    @Test
    void theObservedShareIsThePropensitysIntegral() {
        double integral = (Math.log1p(Math.exp(2.5)) - Math.log(2)) / 2.5;
        assertEquals(integral, Workload.LINE.generate(40_000).complete().column("y").length / 40_000.0, 0.007);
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
}
