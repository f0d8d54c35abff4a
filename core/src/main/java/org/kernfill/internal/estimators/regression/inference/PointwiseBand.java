package org.kernfill.internal.estimators.regression.inference;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.Regression;
import org.kernfill.internal.estimators.regression.Responses;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Wilson;
import org.kernfill.internal.smoothing.linear.LocalSmoother;
import org.kernfill.internal.smoothing.local.LinearWeights;
import org.kernfill.model.Estimate;

/**
 * Pointwise limits that allow for bias, for any terms: a local fit of higher order to the observed rows, plus or minus t
 * times its own standard error (Calonico, Cattaneo and Farrell 2018). All of it is kernel sums.
 */
public final class PointwiseBand {
    private static final double FEWEST_DEGREES = 4;

    private final Job job;
    private final double[] response;
    private final LocalSmoother corrected;
    /** Null for a response of zeros and ones, whose variance follows from its mean. */
    private final @Nullable ErrorVariances variances;

    private final List<Warning> warnings;

    public PointwiseBand(Regression regression) {
        job = regression.job();
        Responses observed = regression.observed().sorted(regression.sample().kernels());
        Pilots pilots = new Pilots(regression, observed.rows());
        response = observed.values();
        ErrorVariances noise = Wilson.isBinary(response) ? null : new ErrorVariances(job, pilots, observed);
        variances = noise;
        corrected = pilots.higherOrder(() -> noise == null
                ? Columns.plus(response, -1, pilots.quadratic().apply(job, observed.rows(), response)[0])
                : noise.residuals());
        warnings = corrected.degree() >= pilots.neededDegree()
                ? List.of()
                : List.of(Code.UNCALIBRATED.warning("The pointwise limits cannot allow for all bias, since "
                        + response.length + " observed rows are too few, or " + corrected.donors().continuous.length
                        + " continuous terms too many, for a local fit of degree " + pilots.neededDegree()
                        + "; use fewer terms or a lower degree."));
    }

    public BandLimits at(Rows queries, double level) {
        LinearWeights weights = corrected.linearWeights(job, queries, response);
        double[] noise = variances == null ? Columns.ones(response.length) : variances.values();
        double[] errors =
                Arrays.stream(weights.sumsOfSquares(noise)).map(Math::sqrt).toArray();
        double[] degrees = variances == null
                ? Columns.filled(errors.length, Double.POSITIVE_INFINITY)
                : variances.degreesOfFreedom(queries);
        double z = Estimate.normal(0, 1, level).upper();
        return BandLimits.of(
                weights.fitted()[0],
                errors,
                query -> student(z, Math.max(FEWEST_DEGREES, degrees[query])),
                variances == null);
    }

    /** Student's quantile from the normal one, by Fisher's series; the exact one would cost more than the fit. */
    private static double student(double z, double degrees) {
        double square = z * z;
        return z * (1 + (square + 1) / (4 * degrees) + ((5 * square + 16) * square + 3) / (96 * degrees * degrees));
    }

    public List<Warning> warnings() {
        return warnings;
    }
}
