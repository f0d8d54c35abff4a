package org.kernfill.internal.smoothing.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.search.Objective;
import org.kernfill.internal.smoothing.search.RowSample;
import org.kernfill.internal.smoothing.search.SumOfSquares;

/** The sum of the scores of several responses that share their rows and bandwidths, such as a factor's indicators. */
class SummedScores implements Objective {
    private final List<? extends Objective> parts;

    private SummedScores(List<? extends Objective> parts) {
        this.parts = parts;
    }

    static Objective of(List<? extends Objective> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        return parts.get(0) instanceof SumOfSquares
                ? new Squares(parts.stream().map(SumOfSquares.class::cast).toList())
                : new SummedScores(parts);
    }

    @Override
    public double score(Job job, double[] bandwidths) {
        double total = 0;
        for (Objective part : parts) {
            total += part.score(job, bandwidths);
        }
        return total;
    }

    @Override
    public int rows() {
        return parts.get(0).rows();
    }

    @Override
    public Objective sample(RowSample rows, double[] near) {
        return of(parts.stream().map(part -> part.sample(rows, near)).toList());
    }

    @Override
    public double tolerance(double score) {
        return parts.stream()
                .mapToDouble(part -> part.tolerance(score / parts.size()))
                .min()
                .orElseThrow();
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return parts.size() * parts.get(0).cost(job, bandwidths);
    }

    @Override
    public double magnitude(double score) {
        return parts.get(0).magnitude(score);
    }

    /** The residuals of one response follow those of another. */
    private static final class Squares extends SummedScores implements SumOfSquares {
        private final List<SumOfSquares> squares;

        Squares(List<SumOfSquares> squares) {
            super(squares);
            this.squares = squares;
        }

        @Override
        public double[] residuals(Job job, double[] bandwidths) {
            return joined(squares.stream().map(part -> part.residuals(job, bandwidths)));
        }

        @Override
        public boolean hasDerivatives(Job job, double[] bandwidths, int free) {
            return squares.get(0).hasDerivatives(job, bandwidths, free);
        }

        @Override
        public double[][] differentiate(Job job, double[] bandwidths) {
            List<double[][]> each = squares.stream()
                    .map(part -> part.differentiate(job, bandwidths))
                    .toList();
            return IntStream.rangeClosed(0, bandwidths.length)
                    .mapToObj(column -> joined(each.stream().map(found -> found[column])))
                    .toArray(double[][]::new);
        }

        private static double[] joined(Stream<double[]> columns) {
            return columns.flatMapToDouble(Arrays::stream).toArray();
        }
    }
}
