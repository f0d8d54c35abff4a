package org.kernfill.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.rows.Terms;

class KernelTest {
    static List<String> names() {
        return Kernel.names();
    }

    /** The integral of (t − centre)^power times the kernel, by the midpoint rule on cells that meet at every kink. */
    private static double moment(Kernel kernel, double x, double h, int power, double centre) {
        double from = kernel.isSymmetric() ? x - 10 * h : 0;
        double to = kernel.isSymmetric() ? x + 10 * h : kernel.name().equals("beta") ? 1 : 3;
        int cells = 20_000;
        double sum = 0;
        for (int i = 0; i < cells; i++) {
            double t = from + (i + 0.5) * (to - from) / cells;
            sum += kernel.weight(x, t, h) * Math.pow(t - centre, power);
        }
        return sum * (to - from) / cells;
    }

    @ParameterizedTest
    @MethodSource("names")
    void isADensityWithTheStatedSpread(String name) {
        Kernel kernel = Kernel.named(name);
        assertEquals(1, moment(kernel, 0.4, 0.05, 0, 0), 1e-6);
        Kernel parent = kernel.order2();
        double variance = moment(parent, 0.4, 0.05, 2, moment(parent, 0.4, 0.05, 1, 0));
        assertEquals(1, Terms.continuousFamily(kernel).standardDeviation(0.05, 0.4) / Math.sqrt(variance), 1e-5);
    }

    static List<String> symmetricNames() {
        return names().stream().filter(name -> Kernel.named(name).isSymmetric()).toList();
    }

    @ParameterizedTest
    @MethodSource("symmetricNames")
    void statesItsOwnIntegrals(String name) {
        Kernel kernel = Kernel.named(name);
        int cells = 1600;
        double step = (kernel.isCompact() ? 2.0 : 16.0) / cells;
        double[] k = new double[cells];
        Arrays.setAll(k, i -> kernel.weight(0, (i + 0.5 - cells / 2.0) * step, 1));
        double twice = 0;
        double thrice = 0;
        for (int shift = 1 - cells; shift < cells; shift++) {
            double convolution = 0;
            for (int i = Math.max(0, -shift); i < Math.min(cells, cells - shift); i++) {
                convolution += k[i] * k[i + shift] * step;
            }
            twice += convolution * kernel.weight(0, shift * step, 1) * step;
            thrice += convolution * convolution * step;
        }
        double slopes = 0;
        for (int i = 0; i < cells; i++) {
            double u = (i - cells / 2.0) * step;
            slopes += Math.pow(kernel.weight(0, u + step, 1) - kernel.weight(0, u, 1), 2) / step;
        }
        SymmetricFamily.Integrals stated = ((SymmetricFamily) Terms.family(kernel)).integrals();
        assertEquals(moment(kernel, 0, 1, 2, 0), stated.variance(), 1e-6);
        assertEquals(Arrays.stream(k).map(value -> value * value * step).sum(), stated.roughness(), 1e-5);
        if (!Double.isNaN(stated.slopeRoughness())) {
            assertEquals(twice, stated.twice(), 1e-5);
            assertEquals(thrice, stated.thrice(), 1e-5);
            assertEquals(1, slopes / stated.slopeRoughness(), 1e-4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian4", "epanechnikov4", "biweight4"})
    void order4HasNoSecondMoment(String name) {
        assertEquals(0, moment(Kernel.named(name), 0, 1, 2, 0), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.01, 0.0005})
    void asymmetricKernelsAreTheirDistributions(double h) {
        double x = 0.7;
        double t = x + 0.5 * Math.sqrt(h) * (1 - x);
        assertEquals(
                1,
                Kernel.gamma().weight(x, t, h)
                        / GammaDistribution.of(x / h + 1, h).density(t),
                1e-11);
        assertEquals(
                1,
                Kernel.beta().weight(x, t, h)
                        / BetaDistribution.of(x / h + 1, (1 - x) / h + 1).density(t),
                1e-11);
        double v = Math.sqrt(h);
        assertEquals(
                1,
                Kernel.gammaCls(0.2).weight(x, t, v)
                        / GammaDistribution.of(1 / h, h * (x + 0.2)).density(t),
                1e-11);
    }

    @Test
    void factoriesGiveTheKernelsOfTheirNames() {
        assertEquals(Kernel.named("gamma-modified"), Kernel.gammaModified());
        assertEquals(Kernel.named("inverse-gaussian"), Kernel.inverseGaussian());
        assertEquals(Kernel.named("reciprocal-inverse-gaussian"), Kernel.reciprocalInverseGaussian());
    }

    @Test
    void aDonorAtZeroCountsOnlyWhereTheShapeIsOne() {
        assertEquals(4, Kernel.gamma().weight(0, 0, 0.25), 1e-15);
        assertEquals(0, Kernel.gamma().weight(1e-9, 0, 0.25));
        assertEquals(0, Kernel.gammaCls(0).weight(0, 1, 0.25));
    }

    @Test
    void theEdgeOfAWindowIsExact() {
        // 49 times the nearest double to 1/49 is below 1.
        assertEquals(0, Kernel.epanechnikov().weight(0, 49, 49));
        assertEquals(0.5 / 49, Kernel.uniform().weight(0, 49, 49));
        assertEquals(0, Kernel.uniform().weight(0, Math.nextUp(49.0), 49));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesABandwidthThatIsNotPositive(double h) {
        String message = assertThrows(InvalidInputException.class, () -> ProductKernel.of(Kernel.gaussian(), h))
                .getMessage();
        assertTrue(message.contains(h + "") && message.contains("positive"), message);
    }

    @Test
    void refusesALambdaPastItsBound() {
        assertEquals(0.25, Kernel.factor(4).weight(0, 1, 0.75));
        assertThrows(InvalidInputException.class, () -> ProductKernel.of(Kernel.factor(4), 0.76));
        assertThrows(InvalidInputException.class, () -> ProductKernel.of(Kernel.ordered(), 1.01));
    }
}
