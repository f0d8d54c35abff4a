package org.example.smoothing;

import java.nio.file.Path;
import java.util.Random;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.io.TableReader;

/** Smooths a simulated surface whose responses are often missing, and describes any files that it is given. */
public final class Main {
    private static final int ROWS = 20_000;

    private Main() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        double[] x = random.doubles(ROWS).toArray();
        double[] z = random.doubles(ROWS).toArray();
        double[] y = new double[ROWS];
        for (int i = 0; i < ROWS; i++) {
            boolean observed = random.nextDouble() < 0.5 + 0.4 * x[i];
            y[i] = observed ? Math.sin(Math.PI * x[i]) + z[i] + 0.3 * random.nextGaussian() : Double.NaN;
        }
        Table data = Table.builder().numeric("y", y).numeric("x", x).numeric("z", z).build();

        RegressionFit fit = KernelRegression.of("y ~ x + z").withDegree(1).withBandwidth(0.03, 0.2).fit(data);

        double[] middle = {0.5};
        Table at = Table.builder().numeric("x", middle).numeric("z", middle).build();
        System.out.printf("fit at (0.5, 0.5): %.3f (the truth is 1.5)%n", fit.predict(at).values()[0]);
        System.out.println("back end: " + fit.backend());

        for (String file : args) {
            System.out.println(TableReader.standard().read(Path.of(file)).table());
        }
    }
}
