import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.sweep.Metric;
import org.kernfill.sweep.Replication;
import org.kernfill.sweep.Scenario;
import org.kernfill.sweep.Study;

/** A study of one's own. Run it with: ./kernfill sweep examples/DegreeStudy.java */
public class DegreeStudy implements Study {
    private static final double[] GRID = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};
    private static final double[] TRUTH = Arrays.stream(GRID).map(DegreeStudy::curve).toArray();
    private static final Table AT = Table.builder().numeric("x", GRID).build();

    @Override
    public String name() {
        return "degree";
    }

    @Override
    public String description() {
        return "local constant against local linear when responses go missing on the right";
    }

    @Override
    public List<Scenario<?>> scenarios() {
        List<Scenario<?>> scenarios = new ArrayList<>();
        for (double noise : new double[] {0.2, 0.5}) {
            for (int n : new int[] {100, 200, 400}) {
                Scenario<Table> scenario = Scenario.of(random -> draw(n, noise, random))
                        .withLabel("noise", noise)
                        .withLabel("n", n)
                        .withReplications(200);
                scenarios.add(withFit(withFit(scenario, "local constant", 0), "local linear", 1));
            }
        }
        return scenarios;
    }

    /** Adds an estimator. Both see the same data, so their difference is measured more exactly than either. */
    private static Scenario<Table> withFit(Scenario<Table> scenario, String name, int degree) {
        return scenario.withAnalysis((data, replication) -> replication.record(name, "curve", fit(data, degree, replication)))
                .withMetrics(
                        name,
                        Metric.squaredBias("curve", TRUTH),
                        Metric.variance("curve", GRID.length),
                        Metric.mise("curve", TRUTH));
    }

    private static double[] fit(Table data, int degree, Replication replication) {
        RegressionFit fit = KernelRegression.of("y ~ x")
                .withDegree(degree)
                .withEngine(replication.engine())
                .fit(data);
        return fit.predict(AT).values();
    }

    private static Table draw(int n, double noise, RandomGenerator random) {
        double[] x = new double[n];
        double[] y = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = random.nextDouble();
            boolean observed = random.nextDouble() < 0.95 - 0.6 * x[i];
            y[i] = observed ? curve(x[i]) + noise * random.nextGaussian() : Double.NaN;
        }
        return Table.builder().numeric("x", x).numeric("y", y).build();
    }

    private static double curve(double x) {
        return 3 * x + Math.sin(2 * Math.PI * x);
    }
}
