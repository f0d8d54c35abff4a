package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.bench.Workload;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.AdditiveModel;
import org.kernfill.kernel.Kernel;

/** The additive fit against rmargint's classical marginal integration. */
final class Additive {
    private static final double BANDWIDTH = 0.1;
    private static final int POINTS = 50;

    private Additive() {}

    static void rmargint(Arena arena) throws IOException, InterruptedException {
        Path file = arena.file(Workload.ADDITIVE, 500);
        Answers peer = arena.peer("rmargint.R", file, BANDWIDTH, POINTS);
        Table data = Arena.read(file);
        double[] points = IntStream.rangeClosed(1, POINTS)
                .mapToDouble(i -> (double) i / POINTS)
                .toArray();
        Table at = Table.builder().numeric("x1", points).numeric("x2", points).build();
        AdditiveModel recipe = AdditiveModel.of(Workload.ADDITIVE.formula())
                .withKernel(Kernel.epanechnikov())
                .withBandwidth(BANDWIDTH, BANDWIDTH)
                .withPilot(AdditiveModel.Pilot.NADARAYA_WATSON);
        var ours = Arena.warm(() -> {
            AdditiveFit fit = recipe.fit(data);
            return joined(
                    new double[] {fit.mean()},
                    fit.component("x1"),
                    fit.component("x2"),
                    fit.component("x1", at).values(),
                    fit.component("x2", at).values());
        });
        double[] theirs = joined(peer.numbers("mean"), peer.numbers("components"), peer.numbers("predicted"));
        String check = Agreement.within(1e-9, "mean and components", ours.value(), theirs);
        arena.report("rmargint: additive 500", peer.seconds(), ours.seconds(), 1000, check);
    }

    private static double[] joined(double[]... parts) {
        return Stream.of(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
