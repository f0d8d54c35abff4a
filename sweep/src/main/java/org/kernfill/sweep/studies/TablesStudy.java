package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kernfill.data.Table;
import org.kernfill.estimator.ImputedTables;
import org.kernfill.estimator.TableImputation;
import org.kernfill.model.Estimate;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/** The bias and the coverage of an analysis that is pooled over five filled copies of a table of 400 rows. */
final class TablesStudy implements Study {
    private static final int ROWS = 400;
    private static final int REPLICATIONS = 300;
    private static final double LEVEL = 0.95;
    private static final String COMPLETE = "complete rows";
    private static final String PLAIN = "imputed";
    private static final String NAMED = "imputed, response named";

    @Override
    public String name() {
        return "tables";
    }

    @Override
    public String description() {
        return "Whole tables filled by chained kernel imputation, on linear and curved designs";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        return Arrays.stream(TableDesign.values())
                .<Scenario<?>>map(TablesStudy::scenario)
                .toList();
    }

    private static Scenario<Table> scenario(TableDesign design) {
        Scenario<Table> scenario = Scenario.of(random -> design.table(ROWS, random))
                .withLabel("design", design.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .withReplications(REPLICATIONS)
                .withAnalysis((data, replication) -> {
                    TableImputation recipe = TableImputation.standard()
                            .withEngine(replication.engine())
                            .withSeed(replication.random().nextLong());
                    IntervalCoverage.record(replication, COMPLETE, analyse(design, data));
                    IntervalCoverage.record(replication, PLAIN, pooled(design, recipe.fit(data)));
                    IntervalCoverage.record(
                            replication,
                            NAMED,
                            pooled(design, recipe.withResponse("y").fit(data)));
                });
        for (String estimator : List.of(COMPLETE, PLAIN, NAMED)) {
            scenario = scenario.withMetrics(
                    estimator, Metric.bias("estimate", design.truth), Metric.coverage("lower", "upper", design.truth));
        }
        return scenario;
    }

    private static Estimate pooled(TableDesign design, ImputedTables filled) {
        return filled.pool(copy -> analyse(design, copy)).estimate(LEVEL);
    }

    /** Least squares on the complete rows. Each column is taken out of the later ones, the wanted regressor last. */
    private static Estimate analyse(TableDesign design, Table table) {
        List<double[]> all = new ArrayList<>(design.regressors(table));
        all.add(DoubleStream.generate(() -> 1).limit(table.rows()).toArray());
        Collections.reverse(all);
        all.add(design.outcome(table));
        int[] complete = IntStream.range(0, table.rows())
                .filter(row -> all.stream().noneMatch(column -> Double.isNaN(column[row])))
                .toArray();
        double[][] columns = all.stream()
                .map(column ->
                        Arrays.stream(complete).mapToDouble(row -> column[row]).toArray())
                .toArray(double[][]::new);
        int count = columns.length - 1;
        double slope = Double.NaN;
        for (int taken = 0; taken < count; taken++) {
            for (int later = taken + 1; later <= count; later++) {
                slope = dot(columns[taken], columns[later]) / dot(columns[taken], columns[taken]);
                for (int row = 0; row < complete.length; row++) {
                    columns[later][row] -= slope * columns[taken][row];
                }
            }
        }
        double variance = dot(columns[count], columns[count]) / (complete.length - count);
        return Estimate.normal(slope, Math.sqrt(variance / dot(columns[count - 1], columns[count - 1])), LEVEL);
    }

    private static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int row = 0; row < left.length; row++) {
            sum += left[row] * right[row];
        }
        return sum;
    }
}
