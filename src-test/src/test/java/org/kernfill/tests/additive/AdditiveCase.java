package org.kernfill.tests.additive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.kernel.Kernel;
import org.kernfill.textbook.TextbookAdditive;
import org.kernfill.textbook.TextbookKernel;

/** Seeded weighted data for some kernels, named as in the textbook, with a quarter of the responses missing. */
final class AdditiveCase {
    /** Responses are of size 1. */
    static final double TOLERANCE = 1e-10;

    final String[] kernels;
    final double[][] x;
    final double[] y;
    final double[] weights;

    AdditiveCase(String names, int rows, long seed) {
        kernels = names.split(",", -1);
        Random random = new Random(seed);
        x = new double[kernels.length][rows];
        y = random.doubles(rows, -0.3, 0.3).toArray();
        weights = random.doubles(rows, 0.5, 2).toArray();
        for (int term = 0; term < x.length; term++) {
            boolean discrete = kernels[term].matches("factor:3|ordered");
            for (int row = 0; row < rows; row++) {
                x[term][row] = !discrete ? random.nextDouble() : row < 3 ? row : random.nextInt(3);
                y[row] += Math.sin((term + 2) * x[term][row]);
            }
        }
        for (int row = 2; row < rows; row++) {
            y[row] = random.nextInt(4) == 0 ? Double.NaN : y[row];
        }
    }

    /** Rounds a term to so many steps. */
    AdditiveCase tied(int term, int steps) {
        Arrays.setAll(x[term], row -> Math.rint(x[term][row] * steps) / steps);
        return this;
    }

    Table table() {
        return table(x).numeric("y", y).numeric("w", weights).build();
    }

    static Table.Builder table(double[][] columns) {
        Table.Builder table = Table.builder();
        for (int term = 0; term < columns.length; term++) {
            table.numeric("x" + term, columns[term]);
        }
        return table;
    }

    String term(int term) {
        return kernels[term].matches("factor:3|ordered")
                ? kernels[term].replace(":3", "") + "(x" + term + ")"
                : "x" + term;
    }

    AdditiveModel recipe() {
        AdditiveModel recipe = AdditiveModel.of(IntStream.range(0, x.length)
                        .mapToObj(this::term)
                        .collect(Collectors.joining(" + ", "y ~ ", "")))
                .withWeights("w");
        for (int term = 0; term < x.length; term++) {
            if (term(term).startsWith("x")) {
                recipe = recipe.withKernel(term(term), Kernel.named(kernels[term]));
            }
        }
        return recipe;
    }

    TextbookKernel kernel(double... bandwidths) {
        return new TextbookKernel(kernels, bandwidths);
    }

    TextbookAdditive textbook(Optional<TextbookKernel> density) {
        return new TextbookAdditive(x, y, weights, density);
    }

    /** Holds one pilot at given bandwidths to the textbook. */
    void check(boolean internal, double... bandwidths) {
        TextbookKernel kernel = kernel(bandwidths);
        TextbookAdditive textbook = textbook(Optional.of(kernel).filter(any -> internal));
        TextbookKernel[] byComponent = new TextbookKernel[x.length];
        Arrays.fill(byComponent, kernel);
        AdditiveModel recipe = recipe().withBandwidth(bandwidths)
                .withPilot(internal ? AdditiveModel.Pilot.INTERNAL : AdditiveModel.Pilot.NADARAYA_WATSON);
        check(recipe, textbook, byComponent, textbook.regressionMean(kernel, x, weights), x, weights);
    }

    /** Compares the mean, the components, the fit and the score, on both back ends. */
    void check(
            AdditiveModel recipe,
            TextbookAdditive textbook,
            TextbookKernel[] byComponent,
            double mean,
            double[][] over,
            double[] overWeights) {
        double[][] components = new double[x.length][];
        double[] fitted = new double[y.length];
        Arrays.fill(fitted, mean);
        for (int term = 0; term < x.length; term++) {
            double[] marginal = textbook.marginal(byComponent[term], term, x[term], over, overWeights);
            components[term] =
                    Arrays.stream(marginal).map(value -> value - mean).toArray();
            Arrays.setAll(fitted, row -> fitted[row] + marginal[row] - mean);
        }
        double score = textbook.score(byComponent, mean, over, overWeights);
        // Weights of both signs can nearly cancel, which magnifies the fit and its rounding alike.
        double size =
                Arrays.stream(fitted).filter(Double::isFinite).map(Math::abs).reduce(1, Math::max);
        for (Backend backend : new Backend[] {Backend.SCALAR, Backend.SIMD}) {
            try (Engine engine = Engine.builder().backend(backend).build()) {
                AdditiveFit fit = recipe.withEngine(engine).fit(table());
                String what = backend + " " + fit.kernel();
                assertEquals(backend, fit.backend());
                assertEquals(mean, fit.mean(), TOLERANCE, what);
                for (int term = 0; term < x.length; term++) {
                    assertArrayEquals(components[term], fit.component(term(term)), TOLERANCE * size, what);
                }
                assertArrayEquals(fitted, fit.fitted(), TOLERANCE * size, what);
                assertEquals(score, fit.score(), TOLERANCE * Math.max(1, score), what);
            }
        }
    }
}
