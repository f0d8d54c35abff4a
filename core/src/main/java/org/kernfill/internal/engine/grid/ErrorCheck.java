package org.kernfill.internal.engine.grid;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.kernfill.internal.engine.grid.axis.BandMatrix;
import org.kernfill.internal.engine.grid.axis.GridAxis;
import org.kernfill.internal.engine.grid.axis.NodeField;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;

/**
 * Decides which queries a grid can vouch for. The donors' absolute values are totalled by span, and the axes' bounds
 * carry those totals to each query's span: as a bound on its error, and as a lower bound on its own Σ|W·V|.
 */
final class ErrorCheck {

    private final Job job;
    private final GridShape shape;
    private final GridProblem problem;
    private final Bins donors;
    private final ColumnTotals totals;

    ErrorCheck(Job job, GridShape shape, Bins donors, ColumnTotals totals) {
        this.job = job;
        this.shape = shape;
        this.donors = donors;
        this.totals = totals;
        problem = shape.problem;
    }

    /** By discrete cell, for values by the donor's position. */
    NodeField[] absoluteTotals(double[] values) {
        NodeField[] fields = new NodeField[problem.cells.donors().count()];
        for (int cell = 0; cell < fields.length; cell++) {
            fields[cell] = donors.newFieldOfSpans();
            double[] bySpan = fields[cell].values;
            for (int j = donors.start(cell * donors.perCell), end = donors.start((cell + 1) * donors.perCell);
                    j < end;
                    j++) {
                bySpan[donors.spans[j]] += Math.abs(values[j]);
            }
        }
        return fields;
    }

    /**
     * For queries of a cell that are still to come, by span: the size that one output must have to be accurate. That is 0
     * where any will do.
     */
    double[] leastSizes(int cell, GridProblem.Output output, NodeField[] absolute) {
        NodeField field = NodeField.mixed(job.loops(), absolute, problem.cellWeights(cell, -1));
        double[] sizes = errors(output, field).values;
        double[] lower = lowerBounds(output, field).values;
        double beyond = beyondReach(output);
        double allowed = problem.accuracy.tolerance() - relativeError();
        for (int span = 0; span < sizes.length; span++) {
            double least = (sizes[span] + beyond) / allowed;
            sizes[span] = least <= lower[span] ? 0 : least;
        }
        return sizes;
    }

    /**
     * Takes any left-out row from one output of the queries of a cell, and marks by position where what remains fails.
     * The mass's outputs must be finished before any other column's.
     */
    void finish(Bins queries, int cell, int o, NodeField[] absolute, double[][] results, boolean[] failed) {
        GridProblem.Output output = problem.outputs.get(o);
        double[] sums = results[o];
        int from = queries.start(cell * queries.perCell);
        int count = queries.start((cell + 1) * queries.perCell) - from;
        Tasks tasks = Tasks.byCost(count, 10.0 * count);
        boolean hasOwn = problem.pairs.leavesOwnRow && output.degree() == 0 && output.derivedFactor() < 0;
        double[] own = new double[hasOwn ? count : 0];
        job.forEach(hasOwn ? tasks.count() : 0, task -> {
            findOwn(queries, output, from, tasks.start(task), tasks.end(task), own);
            for (int i = tasks.start(task); i < tasks.end(task); i++) {
                sums[from + i] -= own[i];
            }
        });
        // A derivative only steers a search, so it may err a little more than the sum that it belongs to.
        if (output.isDerived()) {
            return;
        }
        NodeField field = NodeField.mixed(job.loops(), absolute, problem.cellWeights(cell, -1));
        double[] errors = errors(output, field).values;
        // The mass is its own absolute sum.
        double[] lower =
                output.column() == 0 && output.degree() == 0 ? new double[0] : lowerBounds(output, field).values;
        double relative = relativeError();
        double beyond = beyondReach(output);
        double allowed = problem.accuracy.tolerance() - relative;
        double floor = totals.floor(output);
        job.forEach(tasks.count(), task -> {
            double[] ofQuery = new double[problem.moments.size];
            double[] yardsticks = new double[ofQuery.length];
            for (int position = from + tasks.start(task), end = from + tasks.end(task); position < end; position++) {
                sums[position] = sums[position] < floor ? floor : sums[position];
                int span = queries.spans[position];
                double removed = hasOwn ? Math.abs(own[position - from]) : 0;
                double least = Math.max(Math.abs(sums[position]), lower.length == 0 ? 0 : lower[span] - removed);
                double error = errors[span] + beyond + (relative + Math.ulp(16.0)) * removed;
                if (!(error <= allowed * least) && !failed[position]) {
                    for (int m = 0; m < ofQuery.length; m++) {
                        ofQuery[m] = results[m][position];
                    }
                    problem.moments.yardsticks(ofQuery, yardsticks);
                    failed[position] = !(error <= allowed * yardsticks[o]);
                }
            }
        });
    }

    private double relativeError() {
        return Stream.of(shape.axes).mapToDouble(GridAxis::relativeError).sum();
    }

    private void findOwn(Bins queries, GridProblem.Output output, int first, int from, int to, double[] own) {
        for (int i = from; i < to; i++) {
            own[i] = problem.value(output.column(), problem.pairs.excluded(queries.rows[first + i]));
        }
        for (GridAxis axis : shape.axes) {
            GridAxis.Moment moment = shape.moment(output, axis.axis);
            DoubleUnaryOperator weights = axis.ownWeights(moment);
            double[] column = queries.columns[axis.axis];
            for (int i = from; i < to && (axis.hasTransfer() || moment.derived()); i++) {
                own[i] *= weights.applyAsDouble(column[first + i]);
            }
        }
    }

    private GridAxis.Bounds bounds(GridProblem.Output output, GridAxis axis) {
        return axis.bounds(job, shape.moment(output, axis.axis).power());
    }

    private NodeField lowerBounds(GridProblem.Output output, NodeField absolute) {
        NodeField lower = absolute;
        for (GridAxis axis : shape.axes) {
            lower = BandMatrix.times(job, bounds(output, axis).lower(), lower);
        }
        return lower;
    }

    /** The error of a product is at most the sum, over its factors, of one's error times bounds on the others. */
    private NodeField errors(GridProblem.Output output, NodeField absolute) {
        NodeField upper = absolute;
        NodeField errors = null;
        for (GridAxis axis : shape.axes) {
            GridAxis.Bounds bounds = bounds(output, axis);
            BandMatrix error = bounds.error();
            if (error != null && errors == null) {
                errors = BandMatrix.times(job, error, upper);
            } else if (error != null && errors != null) {
                errors = BandMatrix.times(job, bounds.upper(), errors);
                error.addProduct(job, upper, errors);
            }
            upper = axis.axis == 2 ? upper : BandMatrix.times(job, bounds.upper(), upper);
        }
        return Objects.requireNonNull(errors);
    }

    /** A bound on what the donors past the cutoff add, and on what the grid makes of those that it holds. */
    private double beyondReach(GridProblem.Output output) {
        double weight = 2 * Math.exp(problem.accuracy.logCutoff());
        double bound = totals.absolute(output.column());
        for (GridAxis axis : shape.axes) {
            int power = shape.moment(output, axis.axis).power();
            weight += axis.strayWeight(power);
            bound *= Math.pow(axis.farthest(), power);
        }
        return weight * bound;
    }
}
