package org.kernfill.tests.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.estimator.TableImputation;
import org.kernfill.internal.engine.CrossProducts;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.ColumnFit;
import org.kernfill.internal.estimators.chained.ColumnModel;
import org.kernfill.internal.estimators.chained.ModelChoice;
import org.kernfill.internal.estimators.chained.TableVariables;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.smoothing.sample.RowWeights;
import org.kernfill.textbook.TextbookTable;
import org.kernfill.textbook.TextbookVisit;

/** The engine's visits and chains against the textbook's. */
class TableAgreementTest {
    private static final int ROWS = 203;
    private static final int[] LEVELS = {0, 0, 0, 3, 2};

    /** Curved and interacting columns. The factors' levels are in order of frequency, as the textbook needs. */
    private static double[][] columns(int rows, Random random) {
        double[] a = Tables.normals(rows, random);
        double[] b = Tables.normals(rows, random);
        double[] f = Tables.byRow(rows, row -> {
            double size = Math.abs(a[row]) + 0.3 * random.nextGaussian();
            return size < 0.8 ? 0 : size < 1.5 ? 1 : 2;
        });
        double[] g = Tables.byRow(rows, row -> a[row] * b[row] + 0.5 * random.nextGaussian() > 0.5 ? 1 : 0);
        double[] y = Tables.byRow(
                rows, row -> Math.sin(2 * b[row]) + (f[row] == 1 ? 2 : 0) * b[row] + 0.3 * random.nextGaussian());
        return new double[][] {y, a, b, f, g};
    }

    private static Table table(double[][] columns) {
        Table.Builder table = Table.builder();
        for (int i = 0; i < columns.length; i++) {
            table.add(LEVELS[i] > 0 ? Tables.factor("c" + i, columns[i]) : Column.numeric("c" + i, columns[i]));
        }
        return table.build();
    }

    private static double[] standardised(double[] values, double[] weights) {
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row])) {
                total += weights[row];
                sum += weights[row] * values[row];
                squares += weights[row] * values[row] * values[row];
            }
        }
        double mean = sum / total;
        double deviation = Math.sqrt(squares / total - mean * mean);
        return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
    }

    @ParameterizedTest
    @CsvSource({"0,SCALAR,false", "0,SIMD,true", "3,SCALAR,true", "3,SIMD,false", "4,SIMD,true"})
    void aVisitChoosesAndDrawsAsTheTextbookDoes(int target, Job.Mode mode, boolean weighted) {
        Random random = new Random(target);
        double[][] raw = columns(ROWS, random);
        raw[target] = Tables.hiding(raw[target], 0.25, random);
        double[] rowWeights = Tables.byRow(ROWS, row -> !weighted ? 1 : row % 17 == 0 ? 0 : 0.5 + random.nextDouble());
        TableVariables variables = new TableVariables(
                table(raw),
                new TableVariables.Roles(List.of(), List.of(), Map.of(), Optional.empty(), RowWeights.of(rowWeights)));
        Job job = new Job(mode, Runnable::run, 1, null);
        ColumnModel model = new ModelChoice(job, variables.rows(), target).choose(-1, false, new RandomStream(1));

        double[][] columns = new double[raw.length][];
        Arrays.setAll(columns, i -> LEVELS[i] > 0 ? raw[i] : standardised(raw[i], rowWeights));
        double[] lent = Tables.byRow(ROWS, row -> Double.isNaN(raw[target][row]) ? 0 : rowWeights[row]);
        double unit =
                Tables.mean(Arrays.stream(lent).filter(weight -> weight > 0).toArray());
        double[] weights = Tables.byRow(ROWS, row -> lent[row] / unit);
        double[] bandwidths = Tables.byRow(raw.length, i -> Double.POSITIVE_INFINITY);
        IntStream.range(0, model.terms().length).forEach(i -> bandwidths[model.terms()[i]] = model.bandwidths()[i]);
        assertTrue(model.terms().length > 0);
        TextbookVisit pilot = new TextbookVisit(columns, LEVELS, target, weights);
        double[] beforeNarrowing =
                Arrays.stream(bandwidths).map(h -> h * Math.sqrt(2)).toArray();
        assertArrayEquals(beforeNarrowing, pilot.search(beforeNarrowing), "the textbook finds a better step");

        double[] bootstrap = Tables.byRow(ROWS, row -> -weights[row] * Math.log(random.nextDouble()));
        int[] gaps = variables.all().get(target).gaps();
        double[][] uniforms =
                Arrays.stream(gaps).mapToObj(row -> random.doubles(8).toArray()).toArray(double[][]::new);
        RandomStream unused = new RandomStream(1);
        double[][] drawn = new ColumnFit(job, model, variables.rows(), bootstrap, unused).draw(gaps, uniforms, unused);
        TextbookVisit visit = new TextbookVisit(columns, LEVELS, target, bootstrap);
        for (int gap = 0; gap < gaps.length; gap++) {
            int row = gaps[gap];
            assertArrayEquals(
                    Arrays.stream(uniforms[gap])
                            .map(u -> visit.draw(row, bandwidths, u))
                            .toArray(),
                    drawn[gap],
                    1e-9);
        }
    }

    /** The two use different random numbers, so each gap's mean over independent runs must agree within its noise. */
    @Test
    void wholeChainsDrawFromTheTextbooksDistribution() {
        int copies = 8;
        Random random = new Random(8);
        double[][] raw = columns(150, random);
        raw[0] = Tables.hiding(raw[0], 0.3, random);
        raw[2] = Tables.hiding(raw[2], 0.2, random);
        List<double[][]> theirs = IntStream.range(0, copies)
                .mapToObj(seed -> new TextbookTable(raw, LEVELS, seed).copy())
                .toList();
        List<Table> filled = IntStream.range(0, copies)
                .mapToObj(seed -> TableImputation.standard()
                        .withSeed(seed)
                        .withCopies(1)
                        .fit(table(raw))
                        .copies()
                        .get(0))
                .toList();
        for (int column : new int[] {0, 2}) {
            List<double[]> ours = filled.stream()
                    .map(copy -> copy.columns().get(column).numbers())
                    .toList();
            double between = 0;
            double ownVariance = 0;
            double theirVariance = 0;
            for (int row : IntStream.range(0, 150)
                    .filter(i -> Double.isNaN(raw[column][i]))
                    .toArray()) {
                double[] a = ours.stream().mapToDouble(copy -> copy[row]).toArray();
                double[] b =
                        theirs.stream().mapToDouble(copy -> copy[column][row]).toArray();
                between += Math.pow(Tables.mean(a) - Tables.mean(b), 2);
                ownVariance += Tables.covariance(a, a);
                theirVariance += Tables.covariance(b, b);
            }
            assertEquals(1, between / ((ownVariance + theirVariance) / (copies - 1)), 0.9);
            assertEquals(0, Math.log(ownVariance / theirVariance), 0.4);
        }
    }

    @ParameterizedTest
    @CsvSource({"SCALAR,1,5", "SIMD,6,300", "SIMD,9,1031"})
    void crossProductsAreThePlainSums(Job.Mode mode, int size, int rows) {
        Random random = new Random(rows);
        double[] weights = Tables.byRow(rows, row -> row % 4 == 1 ? 0 : random.nextGaussian());
        double[][] columns = new double[size][];
        Arrays.setAll(columns, a -> Tables.hiding(Tables.normals(rows, random), row -> weights[row] == 0));
        double[] expected = Tables.byRow(
                size * size,
                pair -> IntStream.range(0, rows)
                        .filter(row -> weights[row] != 0)
                        .mapToDouble(row -> weights[row] * columns[pair / size][row] * columns[pair % size][row])
                        .sum());
        assertArrayEquals(expected, CrossProducts.of(new Job(mode, Runnable::run, 1, null), columns, weights), 1e-11);
    }
}
