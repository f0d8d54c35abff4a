package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.OrderedSolver;

/**
 * The normal equations of a fit on X·(1, z, …, z^degree) about any point, as kernel moments of the columns XX′ and XY.
 *
 * <p>Unknowns are ordered by power and then by term, so that a singular window loses slopes before levels and later
 * terms before earlier ones.
 */
public final class LocalEquations {
    private final Rows donors;
    private final int terms;
    private final int degree;
    private final double[][] columns;

    /** The columns are the lower triangle of XX′ row by row, then XY. */
    public LocalEquations(Rows donors, int terms, int degree, double[][] columns) {
        this.donors = donors;
        this.terms = terms;
        this.degree = degree;
        this.columns = columns;
    }

    public static LocalEquations of(Rows donors, Regressors regressors, double[] response, int degree) {
        return new LocalEquations(donors, regressors.count(), degree, columns(regressors, response));
    }

    public static double[][] columns(Regressors regressors, double[] response) {
        int terms = regressors.count();
        double[][] columns = new double[products(terms) + terms][];
        for (int term = 0; term < terms; term++) {
            for (int other = 0; other <= term; other++) {
                columns[products(term) + other] = Columns.product(regressors.centred(term), regressors.centred(other));
            }
            columns[products(terms) + term] = Columns.product(regressors.centred(term), response);
        }
        return columns;
    }

    /** The number of distinct entries of XX′. */
    public static int products(int terms) {
        return terms * (terms + 1) / 2;
    }

    public Rows donors() {
        return donors;
    }

    public int unknowns() {
        return terms * (degree + 1);
    }

    /** Plans the sums once, for use at any bandwidth. */
    public Planned over(Pairs pairs) {
        int[] degrees = new int[columns.length];
        Arrays.setAll(degrees, column -> column < products(terms) ? 2 * degree : degree);
        return new Planned(SumPlan.of(pairs, 0, columns, degrees));
    }

    /** Receives each query whose window is not empty. */
    public interface WindowVisitor {
        void visit(int query, WindowEquations window);
    }

    /** The equations at a fixed set of queries. */
    public final class Planned {
        private final SumPlan plan;

        private Planned(SumPlan plan) {
            this.plan = plan;
        }

        SumPlan plan() {
            return plan;
        }

        /** Gives the equations for one query's moments after another, whose mass must be positive. For one thread. */
        Function<double[], WindowEquations> loader() {
            WindowEquations window = new WindowEquations(plan);
            return moments -> {
                window.load(moments, 0);
                return window;
            };
        }

        /** The length that z is measured in. */
        double unit() {
            return plan.unit(0);
        }

        public double cost(Job job, double[] bandwidths) {
            return plan.cost(job, Bandwidths.of(bandwidths));
        }

        public void forEach(Job job, double bandwidth, WindowVisitor visitor) {
            plan.runUnscaled(job, Bandwidths.of(bandwidth), loading(visitor));
        }

        /** As {@link #forEach}, at the extra cost that gives {@link WindowEquations#logMass} its meaning. */
        void forEachWithMass(Job job, double bandwidth, WindowVisitor visitor) {
            plan.run(job, Bandwidths.of(bandwidth), loading(visitor));
        }

        private Supplier<SumVisitor> loading(WindowVisitor visitor) {
            return () -> {
                WindowEquations window = new WindowEquations(plan);
                return (query, moments, logScale) -> {
                    if (moments[0] > 0) {
                        window.load(moments, logScale);
                        visitor.visit(query, window);
                    }
                };
            };
        }
    }

    /** One query's equations, divided by the window's total weight and factored. Valid during its visit only. */
    public final class WindowEquations {
        private final int size = unknowns();
        private final int[] gramSource = new int[size * size];
        private final int[] rightSource = new int[size];

        private final double[] right = new double[size];
        private final OrderedSolver solver = new OrderedSolver(size);
        private double mass;
        private double logScale;

        private WindowEquations(SumPlan plan) {
            for (int row = 0; row < size; row++) {
                rightSource[row] = plan.offset(products(terms) + row % terms) + row / terms;
                for (int column = 0; column < size; column++) {
                    int later = Math.max(row % terms, column % terms);
                    int earlier = Math.min(row % terms, column % terms);
                    gramSource[row * size + column] =
                            plan.offset(products(later) + earlier) + row / terms + column / terms;
                }
            }
        }

        private void load(double[] moments, double scale) {
            mass = moments[0];
            logScale = scale;
            double share = 1 / mass;

            for (int row = 0; row < size; row++) {
                right[row] = moments[rightSource[row]] * share;
            }
            solver.factor(moments, gramSource, share);
        }

        int rank() {
            return solver.rank();
        }

        boolean isAliased(int unknown) {
            return solver.isAliased(unknown);
        }

        /** The log of the window's total weight. */
        double logMass() {
            return Math.log(mass) + logScale;
        }

        /** Levels first, then slopes; 0 where aliased. */
        public double[] solution() {
            return solve(right);
        }

        /** The inverse applied to a vector, which is padded with zeros if it is short. */
        double[] solve(double[] vector) {
            double[] solution = Arrays.copyOf(vector, size);
            solver.solve(solution);
            return solution;
        }
    }
}
