package org.kernfill.internal.smoothing.point;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.kernfill.internal.engine.point.PointSums;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.Tasks;
import org.kernfill.internal.engine.run.Workspaces;
import org.kernfill.internal.smoothing.point.PointFunction.Trouble;

/** Shares {@link PointFunction}s among threads, for single points and for batches of them. Thread-safe. */
public final class PointEvaluations {
    private final Workspaces<Workspace> workspaces;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Workspace(PointFunction function, double[] point, Set<Trouble> troubles) {
        double evaluate(IntToDoubleFunction terms) {
            boolean complete = true;
            for (int term = 0; term < point.length; term++) {
                point[term] = terms.applyAsDouble(term);
                complete &= !Double.isNaN(point[term]);
            }
            troubles.clear();
            return complete ? function.at(point, troubles) : Double.NaN;
        }
    }

    /** The functions take points of this many terms. */
    public PointEvaluations(Supplier<PointFunction> functions, int terms) {
        workspaces = new Workspaces<>(
                () -> new Workspace(functions.get(), new double[terms], EnumSet.noneOf(Trouble.class)));
    }

    /** The value at a point that is given by term; NaN if any term is. */
    public double at(IntToDoubleFunction terms) {
        Workspace workspace = workspaces.take();
        try {
            return workspace.evaluate(terms);
        } finally {
            workspaces.giveBack(workspace);
        }
    }

    /** Writes the values at points that are given by term and row, and counts the rows that met each trouble. */
    public Map<Trouble, Integer> atEach(Job job, double[][] points, double[] out) {
        Map<Trouble, Integer> counts = Collections.synchronizedMap(new EnumMap<>(Trouble.class));
        Tasks tasks = new Tasks(points[0].length, PointSums.QUERIES_PER_TASK);
        job.forEach(tasks.count(), task -> {
            Workspace workspace = workspaces.take();
            for (int next = tasks.start(task); next < tasks.end(task); next++) {
                Job.checkInterrupt();
                int row = next;
                out[row] = workspace.evaluate(term -> points[term][row]);
                workspace.troubles.forEach(trouble -> counts.merge(trouble, 1, Integer::sum));
            }
            workspaces.giveBack(workspace);
        });
        return counts;
    }
}
