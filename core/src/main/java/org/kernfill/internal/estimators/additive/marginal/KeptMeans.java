package org.kernfill.internal.estimators.additive.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.PiecewiseChebyshev;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.point.PointFunction;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * {@link MarginalMeans} at single points. They are kept as a curve under a smooth kernel, and as a table for a discrete
 * term and for the ends of a kernel's support. Any other point takes a kept sum for each row that is averaged over. Thread-safe.
 */
public final class KeptMeans {

    /** Shares of the rows' weight are sums, so a whole one is 1 only to rounding. */
    public static final double WHOLE = 1 - 1e-10;

    private final Job job;
    private final MarginalMeans margin;
    private final ProductKernel kernel;
    private final double[] donorWeights;
    private final Rows donors;
    private final Lazy<RowSums> sums;
    private final @Nullable PiecewiseChebyshev curve;
    private final double[] levels;
    private final MarginalMeans.Result atLevels;

    /** The weights take the place of the donors' own. */
    public KeptMeans(Job job, MarginalMeans margin, ProductKernel kernel, double[] donorWeights) {
        this.job = job.quiet();
        this.margin = margin;
        this.kernel = kernel;
        this.donorWeights = donorWeights;
        donors = margin.donors.withWeights(Columns.gather(donorWeights, margin.donorOrder));
        Rows weighted = donors;
        sums = new Lazy<>(() -> new RowSums(job.quiet(), margin, kernel, weighted));
        Kernel held = kernel.kernels().get(margin.term);
        levels = held.isDiscrete() ? Groups.distinct(donors.column(margin.term)) : endsOfSupport(held);
        atLevels = means(levels);
        curve = held.isDiscrete() || held.isCompact() ? null : curve(held);
    }

    private PiecewiseChebyshev curve(Kernel held) {
        double deviation = margin.spread * Math.sqrt(Weighted.variance(margin.response, margin.donors.weights()));
        List<PiecewiseChebyshev.Span> pieces = MeanCurve.cover(
                Terms.continuousFamily(held), kernel.bandwidths()[margin.term], donors.column(margin.term));
        return new PiecewiseChebyshev(
                MeanCurve.BASIS, pieces, new MeanCurve(this::wholeMeans, job.tolerance(), deviation, pieces.size()));
    }

    /** The mean jumps there if any donor lies there, so the curve cannot give it. */
    private static double[] endsOfSupport(Kernel kernel) {
        ContinuousFamily family = Terms.continuousFamily(kernel);
        return DoubleStream.of(0, 1)
                .filter(end -> family.supportProblem(end) == null
                        && family.supportProblem(end == 0 ? Math.nextDown(end) : Math.nextUp(end)) != null)
                .toArray();
    }

    /** It reads the held term of a point, and no other. */
    public PointFunction function() {
        return new Averager();
    }

    /** Where a window drops out of the average, the mean jumps. */
    private double[] wholeMeans(double[] points) {
        MarginalMeans.Result result = means(points);
        return IntStream.range(0, points.length)
                .mapToDouble(point -> result.shares()[point] < WHOLE ? Double.NaN : result.means()[point])
                .toArray();
    }

    private MarginalMeans.Result means(double[] points) {
        return margin.at(job, kernel, donorWeights, points);
    }

    private final class Averager implements PointFunction {
        private final double[] scratch = new double[MeanCurve.BASIS.count()];
        private final double[] value = new double[1];

        private PointSums.@Nullable Evaluator evaluator;
        private double share;

        @Override
        public double at(double[] point, Set<Trouble> troubles) {
            double held = point[margin.term];
            double mean = curve != null && curve.at(held, value, scratch) ? value[0] : Double.NaN;
            int level = Arrays.binarySearch(levels, held + 0.0);
            share = 1;
            if (level >= 0) {
                mean = atLevels.means()[level];
                share = atLevels.shares()[level];
            } else if (Double.isNaN(mean)) {
                mean = average(held);
            }
            if (share < WHOLE) {
                troubles.add(share == 0 ? Trouble.EMPTY : Trouble.PARTLY_EMPTY);
            }
            return mean;
        }

        /** It also sets the {@link #share} of the rows' weight whose window is not empty. */
        private double average(double held) {
            RowSums byRow = sums.getOnce();
            PointSums.Evaluator known = evaluator == null ? byRow.evaluator() : evaluator;
            evaluator = known;
            Averages averages = new Averages(1);
            byRow.add(known, held, averages, 0);
            share = averages.weights[0];
            return margin.centre + margin.spread * (averages.totals[0] / share);
        }
    }
}
