package org.kernfill.internal.engine.plan;

import java.util.function.Supplier;
import org.kernfill.internal.engine.direct.DonorSelection;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.weights.Differentiator;
import org.kernfill.internal.engine.weights.SumVisitor;

/** One way to take kernel sums. All give the same answer to 1e-10 of each query's own Σ|W·V|. */
public interface Path {

    /** Whether the path can give this request's answer. */
    boolean serves(Request request);

    /** An estimate in the unit of {@link Costs}. It depends on the request alone, never on a clock. */
    double cost(Job job, Request request);

    /** Whether this path might beat a cost. It is a quick guess, since {@link #serves} and {@link #cost} take time too. */
    default boolean mayBeat(double cost, Request request) {
        return cost >= Costs.PLANNING;
    }

    /**
     * Visits each query's sums. Their log scales leave out the kernels' peaks and the unit of the row weights; without
     * {@code scaled}, they may be anything.
     */
    void run(Job job, Request request, boolean scaled, Supplier<? extends SumVisitor> visitors);

    /** By term and query, the derivatives of the visitors' numbers in each log h and each λ, for a path that serves {@link Request.Result#GRADIENT}. */
    default double[][] differentiate(Job job, Request request, Supplier<? extends Differentiator> visitors) {
        throw new UnsupportedOperationException(getClass().getSimpleName() + " has no gradient");
    }

    /** The donors that each worker meets, for a path that serves {@link Request.Result#WEIGHT_ROWS}. */
    default Supplier<DonorSelection> selections(Job job, Request request) {
        throw new UnsupportedOperationException(getClass().getSimpleName() + " has no rows of weights");
    }
}
