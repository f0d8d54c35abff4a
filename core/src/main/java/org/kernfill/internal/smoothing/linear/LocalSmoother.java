package org.kernfill.internal.smoothing.linear;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Donors;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.local.LinearWeights;
import org.kernfill.internal.smoothing.local.LocalFit;
import org.kernfill.internal.smoothing.local.LocalFits;

/**
 * A local polynomial fit on fixed donors, at bandwidths that may depend on the query.
 *
 * @param forNoise whether the responses are simulated errors, whose fits need only three digits
 */
public record LocalSmoother(Donors donors, int degree, Function<Rows, Bandwidths> bandwidths, boolean forNoise)
        implements LinearSmoother {
    public LocalSmoother(Donors donors, int degree, Function<Rows, Bandwidths> bandwidths) {
        this(donors, degree, bandwidths, false);
    }

    /** The same windows on other donors. */
    public LocalSmoother on(Rows rows) {
        return new LocalSmoother(new Donors(donors.kernels(), rows), degree, bandwidths, forNoise);
    }

    /** The same windows for simulated errors at these donors. */
    public LocalSmoother forNoiseOn(Rows rows) {
        return new LocalSmoother(new Donors(donors.kernels(), rows), degree, bandwidths, true);
    }

    public LocalFits fit(Job job, Rows queries, UnaryOperator<LocalFit> options, double[]... responses) {
        return options.apply(LocalFit.of(Pairs.between(queries, donors), degree, responses))
                .fit(job, bandwidths.apply(queries));
    }

    @Override
    public double[][] apply(Job job, Rows queries, double[]... responses) {
        if (!forNoise) {
            return fit(job, queries, fit -> fit, responses).fitted();
        }
        Pairs pairs = Pairs.between(queries, donors);
        Bandwidths widths = bandwidths.apply(queries);
        // Either way each window is solved once, and not once for each column.
        return NoiseProducts.areCheaper(job, pairs, widths, degree, responses.length)
                ? NoiseProducts.of(job, pairs, widths, degree, responses)
                : new LinearWeights(job, pairs, widths, degree, responses).fitted();
    }

    public LinearWeights linearWeights(Job job, Rows queries, double[]... responses) {
        return new LinearWeights(job, Pairs.between(queries, donors), bandwidths.apply(queries), degree, responses);
    }

    @Override
    public WeightBlock weights(Job job, Rows queries) {
        WeightBlock block = new WeightBlock(queries.size(), donors.rows().size());
        linearWeights(job.serial(), queries)
                .forEach(0, (row, query) -> block.set(query, row.weights(), row.from(), row.to()));
        return block;
    }
}
