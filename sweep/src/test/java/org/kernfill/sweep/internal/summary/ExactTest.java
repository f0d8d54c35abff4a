package org.kernfill.sweep.internal.summary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ExactTest {
    @Provide
    Arbitrary<List<Double>> anyFinite() {
        // Small longs are the bits of subnormal numbers.
        return Arbitraries.longs()
                .map(Double::longBitsToDouble)
                .filter(value -> Math.abs(value) < 1e300)
                .list()
                .ofMinSize(1)
                .ofMaxSize(12);
    }

    @Property(tries = 100, seed = "1")
    void sumsAsBigDecimalDoes(@ForAll("anyFinite") List<Double> values) {
        BigDecimal expected = values.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        Exact sum = values.stream().map(Exact::of).reduce(Exact.ZERO, Exact::plus);
        assertEquals(Double.parseDouble(expected.toString()), sum.dividedBy(Exact.of(1)), 0);
    }

    @Property(tries = 100, seed = "2")
    void largeTermsCancelWithoutATrace(@ForAll("anyFinite") List<Double> values) {
        Exact sum = Exact.of(0.1);
        for (double value : values) {
            sum = sum.plus(Exact.of(value).squared());
        }
        for (double value : values) {
            sum = sum.minus(Exact.of(value).squared());
        }
        assertEquals(0.1 / 3, sum.dividedBy(Exact.of(3)));
    }
}
