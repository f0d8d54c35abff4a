package org.kernfill.internal.engine.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.grid.axis.BandMatrix;
import org.kernfill.internal.engine.grid.axis.Extent;
import org.kernfill.internal.engine.grid.axis.FlatAxis;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.GridCosts;
import org.kernfill.internal.engine.grid.axis.GridTerm;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Sorting;

/** The three axes of one grid, with what it would cost. A problem in fewer terms has flat axes first. */
final class GridShape {
    /** The numbers that the fields of one grid may hold at once: 100 MB. */
    static final double MOST_VALUES = 12.5e6;

    /** Columns that share their stencils save little beyond this many. */
    private static final int MOST_COLUMNS = 8;

    final GridProblem problem;
    final GridAxis[] axes;

    /** The continuous term of each axis, or −1. */
    private final int[] termOf;

    private GridShape(GridProblem problem, GridAxis[] axes, int[] termOf) {
        this.problem = problem;
        this.axes = axes;
        this.termOf = termOf;
    }

    /** For queries and donors with these extents by term; null if some term is too long for one axis. */
    static @Nullable GridShape of(GridProblem problem, List<Extent> queries, List<Extent> donors) {
        int terms = problem.terms.size();
        double[] lengths = new double[terms];
        Arrays.setAll(
                lengths, c -> Math.min(Double.MAX_VALUE, problem.terms.get(c).widths(donors.get(c))));
        // A short term can do with few nodes, which the last axis does not allow.
        int[] order = Sorting.order(lengths);
        int[] termOf = new int[3];
        GridAxis[] axes = new GridAxis[3];
        for (int axis = 0; axis < 3; axis++) {
            int c = axis < 3 - terms ? -1 : order[axis - (3 - terms)];
            GridAxis made = c < 0 ? new FlatAxis(axis) : problem.terms.get(c).axis(axis, queries.get(c), donors.get(c));
            if (made == null) {
                return null;
            }
            termOf[axis] = c;
            axes[axis] = made;
        }
        return new GridShape(problem, axes, termOf);
    }

    @Nullable
    GridTerm term(int axis) {
        return termOf[axis] < 0 ? null : problem.terms.get(termOf[axis]);
    }

    GridAxis.Moment moment(GridProblem.Output output, int axis) {
        return termOf[axis] < 0 ? GridAxis.Moment.PLAIN : output.moments().get(termOf[axis]);
    }

    int table(GridProblem.Output output, int axis) {
        return axes[axis].table(moment(output, axis));
    }

    /** Carries a field from the donors' nodes to the queries', for one output. */
    NodeField transferred(Job job, GridProblem.Output output, NodeField field) {
        NodeField carried = field;
        for (GridAxis axis : axes) {
            carried = BandMatrix.times(job, axis.transfer(job, moment(output, axis.axis)), carried);
        }
        return carried;
    }

    /** What a gathered output is still to be multiplied by. */
    double scale(GridProblem.Output output) {
        return product(axis -> axis.scale(moment(output, axis.axis)));
    }

    /** Outputs with equal keys are gathered from the same field of their column. */
    List<Object> fieldKey(GridProblem.Output output) {
        List<Object> key = new ArrayList<>(List.of(output.derivedFactor()));
        for (GridAxis axis : axes) {
            key.add(axis.hasTransfer() ? moment(output, axis.axis) : GridAxis.Moment.PLAIN);
        }
        return key;
    }

    private double product(ToDoubleFunction<GridAxis> factor) {
        return factor.applyAsDouble(axes[0]) * factor.applyAsDouble(axes[1]) * factor.applyAsDouble(axes[2]);
    }

    private double nodes() {
        return product(axis -> Math.max(axis.donors.nodes(), axis.queries.nodes()));
    }

    private double spans() {
        return product(axis -> Math.max(axis.donors.spans(), axis.queries.spans()));
    }

    /** How many columns fit into memory at once; 0 if not even one does. */
    int columnsAtOnce() {
        int cells = problem.cells.donors().count();
        int working = (cells > 1 ? 2 : 0) + (Stream.of(axes).anyMatch(GridAxis::hasTransfer) ? 2 : 0);
        double room = MOST_VALUES
                - spans() * (cells + 3)
                - product(axis -> axis.queries.bins()) * problem.cells.queries().count();
        return (int) Math.max(0, Math.min(MOST_COLUMNS, room / (nodes() * (cells + working))));
    }

    /** The numbers that a grid holds if it is kept for later queries, counting a float as half. */
    double keptValues() {
        return problem.cells.queries().count() * (nodes() * fields() + spans() * problem.outputs.size() / 2);
    }

    /** How many fields each cell of the queries gathers from. */
    private double fields() {
        return problem.outputs.stream()
                .map(output -> List.of(output.column(), fieldKey(output)))
                .distinct()
                .count();
    }

    /** The part of the cost that the nodes cause, whatever the points. */
    double nodeCost() {
        double donorCells = problem.cells.donors().count();
        double queryCells = problem.cells.queries().count();
        double fields = fields();
        double certified =
                problem.outputs.stream().filter(output -> !output.isDerived()).count();
        double transfers = Stream.of(axes).filter(GridAxis::hasTransfer).count();
        double mixing = donorCells > 1 ? donorCells * GridCosts.NODE / 2 : 0;
        double cost = GridCosts.SETUP
                + nodes()
                        * (GridCosts.NODE * donorCells * problem.columns
                                + queryCells * fields * (mixing + 2 * GridCosts.BAND * transfers));
        for (GridAxis axis : axes) {
            cost += axis.transferCost()
                    * problem.outputs.stream()
                            .map(output -> moment(output, axis.axis))
                            .distinct()
                            .count();
        }
        return cost
                + spans()
                        * queryCells
                        * (problem.columns * mixing + certified * GridCosts.BAND * (3 * problem.terms.size() - 1));
    }

    double pointCost(double donors, double queries) {
        double passes = Math.ceil(problem.columns / Math.max(1.0, columnsAtOnce()));
        double stencil = axes[2].donors.columns() + axes[0].rank() * axes[1].rank() / 8.0;
        return (GridCosts.POINT + passes * GridCosts.STENCIL * stencil) * (donors + queries)
                + productCost(false, donors, problem.columns, problem.columns)
                + productCost(true, queries, gathers(1), gathers(2));
    }

    /** How many different gathers there are along the first few axes. */
    private double gathers(int leading) {
        return problem.outputs.stream()
                .map(output -> List.of(
                        output.column(), fieldKey(output), table(output, 0), leading > 1 ? table(output, 1) : 0))
                .distinct()
                .count();
    }

    /** The products between some points and the nodes, by way of this many sheets and pencils for each cell. */
    private double productCost(boolean query, double points, double sheets, double pencils) {
        double cells = (query ? problem.cells.queries() : problem.cells.donors()).count();
        GridAxis.Side first = axes[0].side(query);
        GridAxis.Side second = axes[1].side(query);
        GridAxis.Side last = axes[2].side(query);
        // A bin costs as much as a few more points, however few it holds.
        double padded = points + 3 * occupied(points, cells * first.bins() * second.bins() * last.bins());
        double runColumns = occupied(points * last.columns(), cells * first.bins() * second.bins() * last.nodes());
        double sheetArea = occupied(points, cells * first.bins()) * second.nodes() * last.nodes();
        double ofPencil = axes[1].rank() * (padded * last.columns() + runColumns * second.window());
        return GridCosts.PRODUCT * axes[0].rank() * (pencils * ofPencil + sheets * sheetArea * first.window());
    }

    /** How many of some places are expected to be hit by this many random draws. */
    private static double occupied(double draws, double places) {
        return -places * Math.expm1(-draws / places);
    }
}
