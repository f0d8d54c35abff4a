package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.internal.engine.grid.axis.GridAccuracy;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.GridTerm;
import org.kernfill.internal.engine.kernel.DiscreteFamily;
import org.kernfill.internal.engine.kernel.symmetric.SymmetricFamily;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.weights.MomentLayout;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Monomials;

/** The sums that a grid is asked for. */
public final class GridProblem {
    /**
     * One number for each query.
     *
     * @param moments by continuous term
     * @param derivedFactor the discrete term in whose λ this is a derivative, or −1
     */
    record Output(int column, List<GridAxis.Moment> moments, int derivedFactor) {
        boolean isDerived() {
            return derivedFactor >= 0 || moments.stream().anyMatch(GridAxis.Moment::derived);
        }

        int degree() {
            return moments.stream().mapToInt(GridAxis.Moment::power).sum();
        }
    }

    /** The discrete cells of the donors and of the queries; they do not depend on the bandwidths. */
    public record Cells(Groups donors, Groups queries) {
        public static Cells of(Pairs pairs) {
            if (pairs.discrete.length == 0) {
                return new Cells(Groups.of(1), Groups.of(1));
            }
            Groups donors = pairs.prepared.cells();
            return new Cells(
                    donors,
                    pairs.queries().equals(pairs.donors())
                            ? donors
                            : pairs.queries().cells(pairs.kernels()));
        }
    }

    final Pairs pairs;
    final Cells cells;
    final GridAccuracy accuracy;
    final MomentLayout moments;
    final int columns;
    final List<GridTerm> terms = new ArrayList<>();

    /** The moments in their layout's order, and after them, if asked for, their derivatives term by term. */
    final List<Output> outputs = new ArrayList<>();

    private final double[][] values;
    private final Bandwidths bandwidths;

    public GridProblem(
            Pairs pairs,
            Cells cells,
            double[][] values,
            MomentLayout moments,
            Bandwidths bandwidths,
            double tolerance,
            boolean derivatives) {
        this.pairs = pairs;
        this.cells = cells;
        this.values = values;
        this.moments = moments;
        this.bandwidths = bandwidths;
        columns = moments.columns();
        accuracy = new GridAccuracy(tolerance, moments.highestDegree, pairs.continuous.length, moments.spreads[0] > 0);
        for (int term : pairs.continuous) {
            terms.add(new GridTerm(pairs, term, bandwidths.common(term), moments.units[term], accuracy));
        }
        for (int derived = -1; derived < (derivatives ? pairs.kernels().size() : 0); derived++) {
            for (int column = 0; column < columns; column++) {
                for (int m = 0; m < moments.monomials.count(moments.degrees[column]); m++) {
                    outputs.add(output(column, moments.monomials, m, derived));
                }
            }
        }
    }

    private Output output(int column, Monomials monomials, int monomial, int derived) {
        int[] powers = new int[terms.size()];
        for (int m = monomial; m > 0; m = monomials.parent(m)) {
            powers[monomials.variable(m)]++;
        }
        List<GridAxis.Moment> byTerm = IntStream.range(0, powers.length)
                .mapToObj(c -> new GridAxis.Moment(powers[c], pairs.continuous[c] == derived))
                .toList();
        return new Output(
                column, byTerm, derived >= 0 && pairs.kernels().get(derived).isDiscrete() ? derived : -1);
    }

    /** One to three continuous terms, each Gaussian or asymmetric, and moments whose stencils still keep their digits. */
    public static boolean isServed(Pairs pairs, MomentLayout moments) {
        for (int term : pairs.continuous) {
            if (Terms.family(pairs.kernels().get(term)) instanceof SymmetricFamily family
                    && !family.profile().isPlainGaussian()) {
                return false;
            }
        }
        return pairs.continuous.length >= 1
                && pairs.continuous.length <= 3
                && pairs.form.slopeTerm() < 0
                && moments.highestDegree <= 4;
    }

    /** A donor's entry in a column, times its row weight in the engine's unit. */
    double value(int column, int donor) {
        double weight = pairs.donors().weights()[donor] / pairs.prepared.weightUnit();
        return column == 0 || weight == 0 ? weight : weight * values[column - 1][donor];
    }

    /** A column as it is given, without the row weights; those themselves for the mass. */
    double[] given(int column) {
        return column == 0 ? pairs.donors().weights() : values[column - 1];
    }

    /** {@link #value} for some donors of positive weight. */
    double[] values(int column, int[] donors) {
        // Plain gathers first, since their cache misses overlap best.
        double[] entries = column == 0 ? Columns.ones(donors.length) : Columns.gather(values[column - 1], donors);
        if (!pairs.prepared.hasUnitWeights()) {
            double[] weights = Columns.gather(pairs.donors().weights(), donors);
            Arrays.setAll(entries, i -> entries[i] * (weights[i] / pairs.prepared.weightUnit()));
        }
        return entries;
    }

    /** The weight of each of the donors' cells for one of the queries', or its derivative in one λ. */
    double[] cellWeights(int queryCell, int derivedFactor) {
        double[] weights = Columns.ones(cells.donors().count());
        for (int term : pairs.discrete) {
            DiscreteFamily family = Terms.discreteFamily(pairs.kernels().get(term));
            double lambda = bandwidths.common(term);
            double level = pairs.queries()
                    .column(term)[cells.queries().members()[cells.queries().start(queryCell)]];
            for (int cell = 0; cell < weights.length; cell++) {
                double distance = family.distance(
                        level,
                        pairs.donors()
                                .column(term)[
                                cells.donors().members()[cells.donors().start(cell)]]);
                weights[cell] *= Math.pow(family.step(lambda), pairs.form.power() * distance);
                weights[cell] *= term != derivedFactor ? 1 : distance == 0 ? 0 : distance * family.logStepSlope(lambda);
            }
        }
        // Such a weight is far below the cutoff, and its products could be subnormal.
        Arrays.setAll(weights, cell -> weights[cell] < 1e-80 ? 0 : weights[cell]);
        return weights;
    }
}
