package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kernfill.bench.Workload;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;

/** Whole bandwidth searches by least-squares cross-validation, on mixed covariates. */
final class Searches {
    private static final double WARM_TARGET = 200;
    private static final double COLD_TARGET = 10;

    private Searches() {}

    static void mixed(Arena arena, int degree, double warmTarget) throws IOException, InterruptedException {
        Path file = arena.file(Workload.MIXED, 2000);
        againstNp(
                arena,
                "mixed 2000, degree " + degree,
                file,
                Workload.MIXED.formula(),
                degree,
                Kernel.gaussian(),
                warmTarget,
                COLD_TARGET);
    }

    static void actg175(Arena arena) throws IOException, InterruptedException {
        Path file = arena.supplied("actg175.csv");
        String formula = "log(cd496) ~ log(cd420) + factor(treat) + factor(symptom) + factor(str2) + factor(karnof100)";
        // This search is so short that the cold command mostly times the JVM's start, so that ratio has no target.
        againstNp(arena, "ACTG 175", file, formula, 0, Kernel.gaussian(), WARM_TARGET, 0);
    }

    static void census(Arena arena) throws IOException, InterruptedException {
        String formula = Workload.CENSUS.formula();
        Kernel kernel = Kernel.epanechnikov();
        double npSeconds = againstNp(
                arena, "census 5000", arena.file(Workload.CENSUS, 5000), formula, 0, kernel, WARM_TARGET, COLD_TARGET);
        Table large = Arena.read(arena.file(Workload.CENSUS, 70_000));
        var ours = Arena.warm(() -> recipe(formula, 0, kernel).fit(large));
        arena.report("np on census 5000 / Kernfill on census 70000", npSeconds, ours.seconds(), 20, "other data");
    }

    /** statsmodels takes minutes on the 2,000 rows that np gets. */
    static void statsmodels(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.MIXED, 300);
        Table data = Arena.read(file);
        KernelRegression recipe = recipe(Workload.MIXED.formula(), 0, Kernel.gaussian());
        var ours = Arena.warm(() -> recipe.fit(data));
        RegressionFit fit = ours.value();
        String bandwidths =
                Arrays.stream(fit.bandwidths()).mapToObj(Double::toString).collect(Collectors.joining(","));
        Answers peer = arena.peer("statsmodels_search.py", file, bandwidths);
        String check = Agreement.within(1e-9, "fits", atObserved(fit), peer.numbers("fitted")) + "; "
                + Agreement.noWorse(1e-4, fit.score(), peer.number("score"));
        arena.report("statsmodels: mixed 300, search", peer.seconds(), ours.seconds(), 0, check);
    }

    /** Returns np's time. */
    private static double againstNp(
            Arena arena,
            String job,
            Path file,
            String formula,
            int degree,
            Kernel kernel,
            double warmTarget,
            double coldTarget)
            throws IOException, InterruptedException {
        Answers peer = arena.peer("np.R", file, formula, degree, kernel.name());
        Table data = Arena.read(file);
        KernelRegression recipe = recipe(formula, degree, kernel);
        var ours = Arena.warm(() -> recipe.fit(data));
        double[] bandwidths = peer.numbers("bandwidths");
        for (int term = 0; term < bandwidths.length; term++) {
            // np scales its Epanechnikov kernel to variance 1.
            bandwidths[term] *= ours.value().kernel().kernels().get(term).isCompact() ? Math.sqrt(5) : 1;
        }
        double[] fitted = atObserved(recipe.withBandwidth(bandwidths).fit(data));
        String check = Agreement.within(1e-8, "fits", fitted, peer.numbers("fitted")) + "; "
                + Agreement.noWorse(
                        kernel.isCompact() ? 5e-3 : 1e-4, ours.value().score(), peer.number("score"));
        arena.report("np: " + job + ", search", peer.seconds(), ours.seconds(), warmTarget, check);
        double cold = arena.cold(
                Arena.COLD_RUNS,
                arena.launcher(),
                "regress",
                file,
                formula,
                "--degree",
                degree,
                "--kernel",
                kernel.name());
        arena.report("np: " + job + ", whole cold command", peer.seconds(), cold, coldTarget, "as above");
        return peer.seconds();
    }

    private static KernelRegression recipe(String formula, int degree, Kernel kernel) {
        return KernelRegression.of(formula)
                .withDegree(degree)
                .withKernel(kernel)
                .withMethod(KernelRegression.Method.COMPLETE_CASE);
    }

    private static double[] atObserved(RegressionFit fit) {
        double[] response = fit.response();
        double[] fitted = fit.fitted();
        return IntStream.range(0, fitted.length)
                .filter(row -> !Double.isNaN(response[row]))
                .mapToDouble(row -> fitted[row])
                .toArray();
    }
}
