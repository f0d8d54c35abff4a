package org.kernfill.internal.engine.rows;

import java.util.Arrays;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;

/** The bandwidth of each term, which for a continuous one may differ from query to query. Immutable. */
public final class Bandwidths {
    private final double[] common;

    /** By term and query; empty for a term whose bandwidth is common to all queries. */
    private final double[][] byQuery;

    private Bandwidths(double[] common, double[][] byQuery) {
        this.common = common;
        this.byQuery = byQuery;
    }

    public static Bandwidths of(double... common) {
        return new Bandwidths(common, new double[common.length][0]);
    }

    public Bandwidths withByQuery(int term, double[] widths) {
        double[][] more = byQuery.clone();
        more[term] = widths;
        return new Bandwidths(common, more);
    }

    /** The same with another common bandwidth for one term. */
    public Bandwidths with(int term, double bandwidth) {
        double[] changed = common.clone();
        changed[term] = bandwidth;
        return new Bandwidths(changed, byQuery);
    }

    /** The bandwidths of only these terms. */
    public Bandwidths terms(int... terms) {
        return new Bandwidths(
                Columns.gather(common, terms),
                Arrays.stream(terms).mapToObj(term -> byQuery[term]).toArray(double[][]::new));
    }

    /** The bandwidth of a term, unless that differs by query. */
    public double common(int term) {
        return common[term];
    }

    public double at(int term, int query) {
        return varies(term) ? byQuery[term][query] : common[term];
    }

    public boolean varies(int term) {
        return byQuery[term].length > 0;
    }

    public boolean varies() {
        for (double[] widths : byQuery) {
            if (widths.length > 0) {
                return true;
            }
        }
        return false;
    }

    /** All the values that a term's bandwidth takes. */
    public double[] values(int term) {
        return varies(term) ? byQuery[term] : new double[] {common[term]};
    }

    /** One query's bandwidths, as those of all. */
    public Bandwidths ofQuery(int query) {
        double[] own = new double[common.length];
        Arrays.setAll(own, term -> at(term, query));
        return of(own);
    }

    /** The bandwidths of these queries, in this order. */
    public Bandwidths select(int[] queries) {
        double[][] selected = new double[common.length][];
        Arrays.setAll(selected, term -> varies(term) ? Columns.gather(byQuery[term], queries) : byQuery[term]);
        return new Bandwidths(common, selected);
    }

    /** The queries grouped by equal bandwidths. */
    public Groups groups(int queries) {
        return Groups.of(
                queries,
                Arrays.stream(byQuery).filter(widths -> widths.length > 0).toArray(double[][]::new));
    }
}
