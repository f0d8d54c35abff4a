package org.kernfill.tests.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.plan.Forced;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.kernel.Kernel;

/** The path that the planner takes by itself, on jobs for which one is plainly the quickest. */
class PlannerChoiceTest {
    private static final Job JOB = new Job(Job.Mode.AUTO, Runnable::run, 1, null);

    /**
     * A term is a kernel on uniform values, {@code whole} for a Gaussian on 50 whole numbers, or a factor's number of levels.
     * With 0 queries the rows are their own, each left out.
     */
    @ParameterizedTest
    @CsvSource({
        "dense, gaussian gaussian, 0.2 0.2, 0, 300, 100",
        "dense, gaussian gaussian gaussian gaussian gaussian gaussian 2, 0.3 0.3 0.3 0.3 0.3 0.3 0.2, 0, 20000, 5000",
        "dense, gaussian gaussian gaussian gaussian gaussian, 0.3 0.3 0.3 0.3 0.3, 1, 20000, 0",
        "symmetric, gaussian gaussian gaussian gaussian gaussian gaussian 2, 0.3 0.3 0.3 0.3 0.3 0.3 0.2, 0, 20000, 0",
        "windows, gaussian, 0.00001, 0, 100000, 3000",
        "panels, biweight, 0.05, 1, 100000, 0",
        "panels, epanechnikov, 0.02, 0, 100000, 0",
        "grid, gaussian gaussian, 0.02 0.02, 0, 200000, 0",
        "grid, gaussian gaussian gaussian, 0.05 0.05 0.05, 0, 200000, 0",
        "grid, gamma gamma, 0.005 0.005, 0, 200000, 0",
        "tree, epanechnikov epanechnikov, 0.02 0.02, 0, 100000, 0",
        "tree, gaussian gaussian gaussian gaussian gaussian, 0.002 0.002 0.5 0.5 0.5, 1, 20000, 0",
        "tree, gaussian gaussian gaussian gaussian 10 10, 0.3 0.3 0.3 0.3 0 0, 0, 50000, 0",
        "factor, gaussian 20000, 0.05 0.5, 0, 100000, 0",
        "lattice, whole 3 4 5 6, 2 0.2 0.2 0.2 0.2, 0, 30000, 0",
        "ties, whole whole, 2 2, 0, 100000, 0"
    })
    void picks(String path, String terms, String bandwidths, int degree, int donors, int queries) {
        String[] names = terms.split(" ", -1);
        List<Kernel> kernels = new ArrayList<>();
        for (String name : names) {
            boolean isFactor = Character.isDigit(name.charAt(0));
            kernels.add(isFactor ? Kernel.factor(levels(name)) : Kernel.named(name.replace("whole", "gaussian")));
        }
        Rows rows = draw(names, donors);
        Pairs pairs =
                queries == 0 ? Pairs.leaveOneOut(kernels, rows) : Pairs.between(kernels, draw(names, queries), rows);
        double[] widths = List.of(bandwidths.split(" ", -1)).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertEquals(path, Forced.taken(SumPlan.ofFit(pairs, degree, rows.column(0)), JOB, Bandwidths.of(widths)));
    }

    private static int levels(String name) {
        return name.equals("whole") ? 50 : Character.isDigit(name.charAt(0)) ? Integer.parseInt(name) : 0;
    }

    private static Rows draw(String[] names, int count) {
        SplittableRandom random = new SplittableRandom(count);
        double[][] columns = new double[names.length][];
        for (int term = 0; term < names.length; term++) {
            int levels = levels(names[term]);
            columns[term] = levels == 0
                    ? random.doubles(count).toArray()
                    : random.ints(count, 0, levels).asDoubleStream().toArray();
        }
        return Rows.of(columns);
    }
}
