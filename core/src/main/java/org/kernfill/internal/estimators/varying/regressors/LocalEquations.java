package org.kernfill.internal.estimators.varying.regressors;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.SumVisitor;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.local.LocalSolver;
import org.kernfill.internal.smoothing.local.RowFits;

/** The normal equations of a fit on X·(1, z, …, z^degree) about any point, as kernel moments of the columns XX′ and XY. */
public final class LocalEquations {
    private final Rows donors;
    private final int terms;
    private final int degree;
    private final double[][] columns;

    /** The regressors and then the response; none if the columns are not products of any rows. */
    private final double[][] rows;

    /** The columns are the lower triangle of XX′ row by row, then XY. */
    public LocalEquations(Rows donors, int terms, int degree, double[][] columns) {
        this(donors, terms, degree, columns, new double[0][]);
    }

    private LocalEquations(Rows donors, int terms, int degree, double[][] columns, double[][] rows) {
        this.donors = donors;
        this.terms = terms;
        this.degree = degree;
        this.columns = columns;
        this.rows = rows;
    }

    public static LocalEquations of(Rows donors, Regressors regressors, double[] response, int degree) {
        double[][] rows = new double[regressors.count() + 1][];
        Arrays.setAll(rows, term -> term < regressors.count() ? regressors.centred(term) : response);
        return new LocalEquations(donors, regressors.count(), degree, columns(regressors, response), rows);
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

    /** The equations at a fixed set of queries. */
    public final class Planned {
        private final SumPlan plan;

        private Planned(SumPlan plan) {
            this.plan = plan;
        }

        SumPlan plan() {
            return plan;
        }

        /** For one thread. */
        LocalSolver solver() {
            int[] products =
                    IntStream.range(0, products(terms)).map(plan::offset).toArray();
            return new LocalSolver(plan, degree, terms, products, products.length);
        }

        /** The length that z is measured in. */
        double unit() {
            return plan.unit(0);
        }

        public double cost(Job job, double[] bandwidths) {
            return plan.cost(job, Bandwidths.of(bandwidths));
        }

        public void forEach(Job job, double bandwidth, RowFits.Visitor visitor) {
            plan.runUnscaled(job, Bandwidths.of(bandwidth), loading(visitor));
        }

        /** As {@link #forEach}, but a nearly singular window is solved from its rows, if the equations have any. */
        void forEachRefined(Job job, double bandwidth, RowFits.Visitor visitor) {
            boolean[] inDoubt = new boolean[plan.pairs().queries().size()];
            forEach(job, bandwidth, (query, window, logScale) -> {
                inDoubt[query] = rows.length > 0 && window.isInDoubt();
                visitor.accept(query, window, logScale);
            });
            int[] queries = Columns.where(inDoubt.length, query -> inDoubt[query]);
            if (queries.length > 0) {
                double[][] response = {rows[terms]};
                RowFits.run(
                        job,
                        plan,
                        this::solver,
                        Arrays.copyOf(rows, terms),
                        response,
                        Bandwidths.of(bandwidth),
                        queries,
                        () -> visitor);
            }
        }

        /** As {@link #forEach}, at the extra cost that gives the log scale of each window's mass its meaning. */
        void forEachWithMass(Job job, double bandwidth, RowFits.Visitor visitor) {
            plan.run(job, Bandwidths.of(bandwidth), loading(visitor));
        }

        private Supplier<SumVisitor> loading(RowFits.Visitor visitor) {
            return () -> {
                LocalSolver window = solver();
                return (query, moments, logScale) -> {
                    if (window.load(moments)) {
                        visitor.accept(query, window, logScale);
                    }
                };
            };
        }
    }
}
