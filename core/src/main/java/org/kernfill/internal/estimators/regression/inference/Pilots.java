package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.kernfill.internal.engine.kernel.ContinuousFamily;
import org.kernfill.internal.engine.neighbour.NeighbourSites;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Smoother;
import org.kernfill.internal.estimators.regression.VarianceBandwidths;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.numeric.Memo;
import org.kernfill.internal.numeric.Weighted;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/**
 * The auxiliary fits behind standard errors and bands, with the fit's own bandwidths converted to their kernel. That is
 * the biweight for one continuous term, and otherwise the Gaussian, whose sums are faster in several terms.
 */
final class Pilots {
    /** A window that is widened to reach a donor goes this much further, so that the donor has real weight. */
    private static final double MARGIN = 1.2;

    /** The same for a Gaussian window, in its standard deviations. */
    private static final double GAUSSIAN_MARGIN = 0.4;

    /** From this share of its bound, a λ smooths its term out. */
    private static final double SMOOTHED_OUT = 0.9;

    /** Under a smaller λ other cells have no say, and their rows must not count as neighbours. */
    private static final double FAINT = 1e-6;

    private static final int ROWS_PER_COEFFICIENT = 6;
    private static final int MOST_COEFFICIENTS = 45;
    private static final int QUERIES_PER_PROBE = 32;

    /** How a pilot smooths the discrete terms. */
    private enum Cells {
        APART,

        AS_FITTED,
        POOLED;

        double lambda(double fitted, double largest) {
            double lambda =
                    switch (this) {
                        case APART -> 0;

                        case AS_FITTED -> fitted;
                        case POOLED -> largest;
                    };
            return lambda > FAINT ? lambda : 0;
        }
    }

    private final Job job;
    private final Smoother smoother;
    private final Rows donors;
    private final List<Kernel> own;
    private final int[] continuous;
    private final Kernel usual;
    private final double[] unlimited;

    Pilots(Regression regression, Rows sortedDonors) {
        job = regression.job();
        smoother = regression.smoother();
        donors = sortedDonors;
        own = smoother.kernel().kernels();
        continuous = Terms.continuous(own);
        usual = continuous.length == 1 ? Kernel.biweight() : Kernel.gaussian();
        unlimited = Columns.filled(own.size(), Double.POSITIVE_INFINITY);
    }

    /** The local cubic within the query's own cell, which estimates the fit's bias. */
    LocalSmoother cubic() {
        return smoother(usual, 3, 3, Cells.APART, 6, unlimited);
    }

    /** The same cubic with the cells smoothed as in the fit, which follows their common shape through thin stretches. */
    LocalSmoother sharedCubic() {
        return smoother(usual, 3, 3, Cells.AS_FITTED, 6, unlimited);
    }

    /** The local quadratic whose residuals are nearly free of bias; of lower degree if the terms are too many. */
    LocalSmoother quadratic() {
        int degree = continuous.length == 1 ? 2 : affordable(2);
        return smoother(
                usual,
                degree,
                continuous.length == 1 ? 2 : 1.25,
                Cells.AS_FITTED,
                2 * coefficients(degree) + 2,
                unlimited);
    }

    /**
     * A fit whose bias is of higher order than the regression's: two degrees above the even one, where the rows allow.
     * Its windows are a little wider, which gives back most of the variance that this adds. It keeps
     * cells apart, but for the terms that the fit smooths out if the cells' residuals are alike.
     *
     * @param residuals those of the {@link #quadratic}
     */
    LocalSmoother higherOrder(Supplier<double[]> residuals) {
        double[] limits = unlimited.clone();
        Lazy<Boolean> alike = new Lazy<>(() -> cellsAreAlike(residuals.get()));
        for (int term : Terms.discrete(own)) {
            double largest = Terms.discreteFamily(own.get(term)).largestLambda();
            boolean idle = smoother.kernel().bandwidths()[term] >= SMOOTHED_OUT * largest && alike.get();
            limits[term] = idle ? limits[term] : 0;
        }
        int degree = Math.max(smoother.degree(), affordable(neededDegree()));
        double multiple = degree == neededDegree() ? 1.25 : 1;
        return smoother(
                Kernel.gaussian(),
                degree,
                multiple,
                Cells.AS_FITTED,
                Math.max(1, 2 * coefficients(degree) - 2),
                limits);
    }

    /** Whether the cells' mean residuals give a chi-square within two standard deviations of its expectation. */
    private boolean cellsAreAlike(double[] residuals) {
        Groups groups = donors.cells(own);
        double chiSquare = 0;
        for (int cell = 0; cell < groups.count(); cell++) {
            double[] inCell = Columns.gather(residuals, groups.members(cell));
            double squares = Columns.dot(inCell, inCell);
            chiSquare += squares > 0 ? Math.pow(Columns.sum(inCell), 2) / squares : 0;
        }
        double degrees = groups.count() - 1.0;
        return chiSquare <= degrees + 2 * Math.sqrt(2 * degrees);
    }

    /** Whether the fit borrows across cells. */
    boolean borrows() {
        return Arrays.stream(Terms.discrete(own))
                .anyMatch(term -> smoother.kernel().bandwidths()[term] > FAINT);
    }

    /** The lowest degree whose bias is of higher order than the regression's. */
    int neededDegree() {
        return smoother.degree() / 2 * 2 + 2;
    }

    /** The wide local average over all cells. */
    LocalSmoother pooledAverage() {
        return average(unlimited);
    }

    /** The same within {@link VarianceBandwidths#limits}, which smooths squared residuals. */
    LocalSmoother average(double[] limits) {
        return smoother(usual, 0, 4, Cells.POOLED, 30, limits);
    }

    /** The fit's own window in its one continuous term, widened until it holds a donor. */
    LocalSmoother widened() {
        Kernel kernel = own.get(continuous[0]);
        return smoother(
                kernel.isCompact() ? kernel.order2() : usual, smoother.degree(), 1, Cells.AS_FITTED, 1, unlimited);
    }

    private int affordable(int wanted) {
        int degree = wanted;
        while (degree > 0 && coefficients(degree) > Math.min(MOST_COEFFICIENTS, donors.size() / ROWS_PER_COEFFICIENT)) {
            degree--;
        }
        return continuous.length == 0 ? wanted : degree;
    }

    private int coefficients(int degree) {
        double count = 1;
        for (int power = 1; power <= degree; power++) {
            count = count * (continuous.length + power) / power;
        }
        return (int) count;
    }

    /** Each window is a multiple of the fit's, within the limits, or more if that holds too few neighbours. */
    private LocalSmoother smoother(
            Kernel kernel, int degree, double multiple, Cells cells, int neighbours, double[] limits) {
        List<Kernel> kernels =
                own.stream().map(each -> each.isDiscrete() ? each : kernel).toList();
        double[] fitted = smoother.kernel().bandwidths();
        double[] common = new double[fitted.length];
        for (int term : Terms.discrete(own)) {
            double largest = Terms.discreteFamily(own.get(term)).largestLambda();
            common[term] = Math.min(limits[term], cells.lambda(fitted[term], largest));
        }
        DoubleBinaryOperator[] widths = new DoubleBinaryOperator[fitted.length];
        for (int term : continuous) {
            widths[term] = width(own.get(term), kernel, multiple, limits[term]);
            double typical =
                    widths[term].applyAsDouble(fitted[term], Weighted.mean(donors.column(term), donors.weights()));
            common[term] = continuous.length > 1 && typical > 0 ? typical : 1;
        }
        Memo<Rows, NeighbourSites> sites = new Memo<>(1);
        double margin = kernel.isCompact() ? MARGIN : GAUSSIAN_MARGIN;
        // Each batch of resamples asks for the same queries again.
        Memo<Rows, Bandwidths> known = new Memo<>(2);
        return new LocalSmoother(
                new Donors(kernels, donors),
                degree,
                queries -> known.get(queries, () -> {
                    NeighbourSites near = sites.get(
                            donors,
                            () -> new NeighbourSites(
                                    job, ProductKernel.of(kernels, common), donors, donors, weight -> 1));
                    Bandwidths ofFit = smoother.rule().at(job, queries, false);
                    double[][] byQuery = new double[fitted.length][queries.size()];
                    for (int term : continuous) {
                        double[] x = queries.column(term);
                        Arrays.setAll(byQuery[term], q -> widths[term].applyAsDouble(ofFit.at(term, q), x[q]));
                    }
                    double[] reach = continuous.length == 1
                            ? reachPast(near, queries, neighbours, q -> byQuery[continuous[0]][q] / margin)
                            : near.distances(queries, neighbours, false, false);
                    Bandwidths bandwidths = Bandwidths.of(common);
                    for (int term : continuous) {
                        double[] width = byQuery[term];
                        // Only tied rows at the edge of an asymmetric kernel's support have no width; any will do
                        // there.
                        Arrays.setAll(
                                width, q -> Math.max(1e-150, Math.max(margin * reach[q] * common[term], width[q])));
                        boolean same = width.length > 0 && Arrays.stream(width).allMatch(h -> h == width[0]);
                        bandwidths = same ? bandwidths.with(term, width[0]) : bandwidths.withByQuery(term, width);
                    }
                    return bandwidths;
                }));
    }

    /**
     * Under one continuous term, the distance from each query to its k-th nearest donor, or 0 where that is surely within
     * a given one. Such distances differ by no more than their queries do, so one search answers for a run of queries.
     */
    private double[] reachPast(NeighbourSites sites, Rows queries, int neighbours, IntToDoubleFunction within) {
        double[] x = queries.column(continuous[0]);
        int[] byX = queries.order(own);
        Groups cells = queries.select(byX).cells(own);
        int[] order = Columns.gather(byX, cells.members());
        int[] cellOf = Columns.gather(cells.groupOf(), cells.members());
        int[] probes = Columns.gather(order, Columns.where(order.length, i -> i % QUERIES_PER_PROBE == 0));
        double[] probed = sites.distances(queries.select(probes), neighbours, false, false);
        int[] doubtful = Columns.gather(order, Columns.where(order.length, i -> {
            int probe = i / QUERIES_PER_PROBE;
            return cellOf[i] != cellOf[probe * QUERIES_PER_PROBE]
                    || probed[probe] + (x[order[i]] - x[probes[probe]]) >= within.applyAsDouble(order[i]);
        }));
        double[] found = sites.distances(queries.select(doubtful), neighbours, false, false);
        double[] reach = new double[x.length];
        for (int i = 0; i < doubtful.length; i++) {
            reach[doubtful[i]] = found[i];
        }
        return reach;
    }

    /** A pilot's bandwidth from the fit's h at x. An asymmetric kernel is converted by its standard deviation there. */
    private static DoubleBinaryOperator width(Kernel from, Kernel to, double multiple, double gaussianLimit) {
        double scale = multiple * Terms.convert(1, from.isSymmetric() ? from : Kernel.gaussian(), to);
        double limit = Terms.convert(gaussianLimit, Kernel.gaussian(), to);
        ContinuousFamily family = Terms.continuousFamily(from);
        return (h, x) -> Math.min(limit, scale * (from.isSymmetric() ? h : family.standardDeviation(h, x)));
    }
}
