package org.kernfill.internal.smoothing.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.engine.WidenedSums;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.OrderedSolver;

/**
 * For each query, the planes that minimise Σ W (y − a − b·x)² + 0.1‖b‖², with the weights of {@link WidenedSums}. The
 * regressors x need not be the kernel's terms, and should be standardised. Thread-safe.
 */
public final class LocalPlanes {
    private static final double RIDGE = 0.1;
    private static final double LEAST_MASS = 10;

    /**
     * What each query gets.
     *
     * @param planes by query and response: the intercept, then the slopes
     * @param donors by query and draw
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays are the caller's.
    public record Fits(double[][][] planes, int[][] donors) {}

    private final int size;
    private final int responses;
    private final WidenedSums sums;

    /** The regressors and the responses are by donor. */
    public LocalPlanes(Rows donors, boolean[] isFactor, double[][] regressors, double[][] responses) {
        size = regressors.length + 1;
        this.responses = responses.length;
        List<double[]> basis = new ArrayList<>(List.of(regressors));
        basis.add(0, Columns.ones(donors.size()));
        List<double[]> moments = new ArrayList<>();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                moments.add(Columns.product(basis.get(a), basis.get(b)));
            }
        }
        for (double[] response : responses) {
            basis.forEach(regressor -> moments.add(Columns.product(regressor, response)));
        }
        sums = new WidenedSums(donors, isFactor, LEAST_MASS, moments.toArray(double[][]::new));
    }

    /**
     * Fits the planes, and draws donors in proportion to W.
     *
     * @param excluded the donor that each query leaves out, or −1
     * @param uniforms by query: a number in [0, 1) for each donor to draw
     */
    public Fits at(Job job, Rows queries, int[] excluded, double[] bandwidths, double[][] uniforms) {
        Fits fits = new Fits(new double[queries.size()][responses][], new int[queries.size()][]);
        sums.run(job, queries, excluded, bandwidths, () -> {
            OrderedSolver solver = new OrderedSolver(size);
            double[] gram = new double[size * size];
            return (query, moments, donorAt) -> {
                int at = 0;
                for (int a = 0; a < size; a++) {
                    System.arraycopy(moments, at, gram, a * size, a + 1);
                    gram[a * size + a] += a == 0 ? 0 : RIDGE;
                    at += a + 1;
                }
                solver.factor(gram);
                for (int response = 0; response < responses; response++, at += size) {
                    fits.planes[query][response] = Arrays.copyOfRange(moments, at, at + size);
                    solver.solve(fits.planes[query][response]);
                }
                fits.donors[query] = new int[uniforms[query].length];
                Arrays.setAll(fits.donors[query], draw -> donorAt.applyAsInt(uniforms[query][draw]));
            };
        });
        return fits;
    }
}
