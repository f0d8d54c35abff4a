package org.kernfill.internal.smoothing.local;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.WeightRows;
import org.kernfill.internal.engine.direct.WeightRow;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SingleWeights;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;

/** The weights l(x) for which a local fit is Σ l·Y: each is the kernel's weight times a polynomial in t − x. */
public final class LinearWeights {
    /** A share of the kernel's weight so small that no local polynomial raises it to a thousandth of the fit. */
    public static final double FAINT = 1e-14;

    /** Squared weights that cancel more than this in a polynomial would cost a variance too many digits. */
    private static final double MOST_CANCELLATION = 1e5;

    /** Log scales larger than this are rounded too coarsely to be subtracted. */
    private static final double LARGEST_LOG_SCALE = 1e4;

    /** With fewer moments than this for each coefficient, a kernel sum always beats explicit weights. */
    private static final int MOMENTS_PER_COEFFICIENT = 5;

    /** What a coefficient adds to the cost of a row of weights, as a share of that. */
    private static final double COEFFICIENT_COST = 0.1;

    private final Job job;
    private final Pairs pairs;
    private final Bandwidths bandwidths;
    private final int degree;
    private final SumPlan plan;

    /** By query: the polynomial for weights that sum to 1, and the log of their real sum; null in an empty window. */
    private final double[] @Nullable [] polynomials;

    private final double[] logMasses;

    private final double[] leverages;
    private final double[][] fitted;

    /** The pass that finds the weights also fits any responses. */
    public LinearWeights(Job job, Pairs pairs, Bandwidths bandwidths, int degree, double[]... responses) {
        this.job = job;
        this.pairs = pairs;
        this.bandwidths = bandwidths;
        this.degree = degree;
        plan = SumPlan.ofFit(pairs, degree, responses);
        int queries = pairs.queries().size();
        polynomials = new double[queries][];
        logMasses = new double[queries];
        leverages = Columns.filled(queries, Double.NaN);
        fitted = new double[responses.length][];
        Arrays.setAll(fitted, k -> leverages.clone());
        Supplier<RowFits.Visitor> recorders = () -> {
            SingleWeights peaks = new SingleWeights(pairs.kernels(), bandwidths, pairs.queries());
            return (query, local, logScale) -> {
                polynomials[query] = local.interceptRow().clone();
                logMasses[query] = logScale + Math.log(local.mass());
                leverages[query] = LocalFit.leverage(peaks, query, local, logScale);
                for (int k = 0; k < fitted.length; k++) {
                    fitted[k][query] = local.coefficients(k)[0];
                }
            };
        };
        boolean[] inDoubt = new boolean[queries];
        plan.run(job, bandwidths, () -> {
            LocalSolver local = new LocalSolver(plan, degree);
            RowFits.Visitor recorder = recorders.get();
            return (query, moments, logScale) -> {
                if (local.load(moments)) {
                    recorder.accept(query, local, logScale);
                    inDoubt[query] = local.isInDoubt();
                }
            };
        });
        RowFits.run(
                job,
                plan,
                () -> new LocalSolver(plan, degree),
                new double[0][],
                responses,
                bandwidths,
                Columns.where(queries, query -> inDoubt[query]),
                recorders);
    }

    /** By response and query; NaN in an empty window. */
    public double[][] fitted() {
        return fitted;
    }

    /** If the queries are the donors, the variance of each residual under unit noise: the diagonal of (I − S)(I − S)′. */
    public double[] residualVariances() {
        double[] weights = pairs.donors().weights();
        double[] variances = sumsOfSquares(Columns.ones(weights.length));
        Arrays.setAll(variances, row -> Math.max(0, variances[row] + 1 - 2 * leverages[row] * weights[row]));
        return variances;
    }

    public boolean isEmpty(int query) {
        return polynomials[query] == null;
    }

    /**
     * Shows the visitor each query with a window, and a row that holds its l. It is called from worker threads.
     *
     * @param tolerance the share of the kernel's weight that a row may leave out
     */
    public void forEach(double tolerance, ObjIntConsumer<WeightRow> visitor) {
        forEach(Sorting.identity(polynomials.length), tolerance, visitor);
    }

    private void forEach(int[] queries, double tolerance, ObjIntConsumer<WeightRow> visitor) {
        Pairs some = pairs.select(queries);
        int size = new LocalSolver(plan, degree).size;
        new WeightRows(job, some, bandwidths.select(queries), tolerance).forEach(() -> {
            RowMonomials evaluator = new RowMonomials(some, plan, size);
            return row -> {
                double[] polynomial = polynomials[queries[row.query()]];
                if (polynomial != null) {
                    normalise(row, evaluator, polynomial);
                    visitor.accept(row, queries[row.query()]);
                }
            };
        });
    }

    /** The largest |l| that any query gives to each donor, to three decimals. */
    public double[] largestByDonor() {
        // The bits of positive doubles are ordered as they are, and a maximum does not depend on the threads.
        AtomicLongArray largest = new AtomicLongArray(pairs.donors().size());
        forEach(FAINT, (row, query) -> {
            for (int i = 0; i < row.size(); i++) {
                long bits = Double.doubleToRawLongBits(Math.abs(row.weights()[row.donor(i)]));
                if (bits > largest.get(row.donor(i))) {
                    largest.accumulateAndGet(row.donor(i), bits, Math::max);
                }
            }
        });
        return IntStream.range(0, largest.length())
                .mapToDouble(donor -> Double.longBitsToDouble(largest.get(donor)))
                .toArray();
    }

    /** Gives the l of any query with a window, from rows of the same pairs. For one thread. */
    public IntFunction<WeightRow> reader(WeightRows rows) {
        IntFunction<WeightRow> reader = rows.reader();
        RowMonomials evaluator = new RowMonomials(pairs, plan, new LocalSolver(plan, degree).size);
        return query -> {
            WeightRow row = reader.apply(query);
            normalise(row, evaluator, Objects.requireNonNull(polynomials[query]));
            return row;
        };
    }

    private static void normalise(WeightRow row, RowMonomials evaluator, double[] polynomial) {
        double[] weights = row.weights();
        double mass = 0;
        for (int i = 0; i < row.size(); i++) {
            mass += weights[row.donor(i)];
        }
        evaluator.multiply(row, Columns.scaled(1 / mass, polynomial));
    }

    /** Σ l²·variance at each query, as a sum under the squared kernel; NaN if the window is empty or meets a NaN. */
    public double[] sumsOfSquares(double[] variances) {
        double[] sums = Columns.filled(polynomials.length, Double.NaN);
        if (!Double.isNaN(Columns.sum(variances))) {
            sumSquaredKernel(variances, sums);
        }
        int[] doubtful = Columns.where(sums.length, query -> Double.isNaN(sums[query]) && !isEmpty(query));
        if (doubtful.length > 0) {
            forEach(
                    doubtful,
                    0,
                    (row, query) -> sums[query] = sumOfSquares(row.weights(), row.size(), row::donor, variances));
        }
        return sums;
    }

    /** Σ l²·variance over some donors; a variance that is NaN spoils only the queries that put weight on it. */
    public static double sumOfSquares(double[] weights, int count, IntUnaryOperator donors, double[] variances) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            int donor = donors.applyAsInt(i);
            sum += weights[donor] == 0 ? 0 : weights[donor] * weights[donor] * variances[donor];
        }
        return sum;
    }

    private void sumSquaredKernel(double[] variances, double[] sums) {
        // The engine weighs by each row weight once, so the column brings it a second time.
        double unit = pairs.prepared.weightUnit();
        double[] column = new double[variances.length];
        Arrays.setAll(column, donor -> pairs.donors().weights()[donor] / unit * variances[donor]);
        SumPlan squared = SumPlan.of(pairs.in(WeightForm.SQUARED), 0, new double[][] {column}, new int[] {2 * degree});
        LocalSolver solver = new LocalSolver(plan, degree);
        // In many terms the square of a polynomial has so many moments that the weights themselves are cheaper.
        if (squared.size() > MOMENTS_PER_COEFFICIENT * solver.size
                && new WeightRows(job, pairs, bandwidths, 0).cost() * solver.size * COEFFICIENT_COST
                        < squared.cost(job, bandwidths)) {
            return;
        }
        int[] entries = solver.entries;
        squared.run(job, bandwidths, () -> (query, moments, logScale) -> {
            double[] c = polynomials[query];
            if (c == null || Math.abs(logScale) > LARGEST_LOG_SCALE) {
                return;
            }
            double sum = 0;
            double size = 0;
            for (int entry = 0; entry < entries.length; entry++) {
                double part = c[entry / c.length] * c[entry % c.length] * moments[squared.offset(0) + entries[entry]];
                sum += part;
                size += Math.abs(part);
            }
            if (sum > 0 && size <= MOST_CANCELLATION * sum) {
                sums[query] = Math.exp(Math.log(sum) + logScale + Math.log(unit) - 2 * logMasses[query]);
            }
        });
    }
}
