package org.kernfill.internal.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.kernfill.internal.run.Job;
import org.kernfill.internal.search.Objective;

/** The sum of the scores of several responses that share their rows and bandwidths, such as a factor's indicators. */
record SummedScores(List<Objective> parts) implements Objective {
    static Objective of(List<Objective> parts) {
        return parts.size() == 1 ? parts.get(0) : new SummedScores(parts);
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
    public boolean prefersGradient(Job job, double[] bandwidths, int free) {
        return parts.get(0).prefersGradient(job, bandwidths, free);
    }

    @Override
    public double scoreAndGradient(Job job, double[] bandwidths, double[] gradient) {
        double total = 0;
        Arrays.fill(gradient, 0);
        for (Objective part : parts) {
            double[] own = new double[gradient.length];
            total += part.scoreAndGradient(job, bandwidths, own);
            Arrays.setAll(gradient, term -> gradient[term] + own[term]);
        }
        return total;
    }

    @Override
    public Objective screening(Job job, double[] bandwidths) {
        return changed(part -> part.screening(job, bandwidths));
    }

    @Override
    public Objective sampled() {
        return changed(Objective::sampled);
    }

    /** A search tells by identity whether it was given a cheaper score. */
    private Objective changed(UnaryOperator<Objective> change) {
        List<Objective> changed = parts.stream().map(change).toList();
        return changed.equals(parts) ? this : new SummedScores(changed);
    }

    @Override
    public double cost(Job job, double[] bandwidths) {
        return parts.size() * parts.get(0).cost(job, bandwidths);
    }

    @Override
    public double magnitude(double score) {
        return parts.get(0).magnitude(score);
    }

    @Override
    public double startDepth() {
        return parts.get(0).startDepth();
    }

    @Override
    public double smallestBandwidth(int term) {
        return parts.get(0).smallestBandwidth(term);
    }
}
