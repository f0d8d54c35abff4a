package org.kernfill.bench.features;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kernfill.bench.harness.TextTable;

/** The report: every job, ranked by its time over a plain fit's, and again by its growth. */
record Ranking(List<Job> jobs, int fewRows, int manyRows) {
    /** One feature on one kind of table through one interface, with its times on few rows and on many. */
    record Job(Feature feature, String table, String through, Time few, Time many) {
        String label() {
            return feature.name() + ", " + table + ", " + through;
        }
    }

    /** The jobs by the larger of their two ratios to the plain fit. */
    List<Job> byCost() {
        return descending(job -> Math.max(job.few.rankOver(plain(job).few), job.many.rankOver(plain(job).many)));
    }

    List<Job> byGrowth() {
        return descending(job -> job.many.rankOver(job.few));
    }

    List<String> failures() {
        return jobs.stream()
                .filter(job ->
                        !job.few.failure().isEmpty() || !job.many.failure().isEmpty())
                .map(job -> job.label() + ": " + (job.few.failure().isEmpty() ? job.many : job.few).failure())
                .toList();
    }

    @Override
    public String toString() {
        String few = fewRows + " rows";
        String many = manyRows + " rows";
        TextTable cost = new TextTable("job", few, "over plain", many, "over plain");
        for (Job job : byCost()) {
            Job plain = plain(job);
            cost.add(
                    job.label(),
                    job.few.toString(),
                    job.few.over(plain.few),
                    job.many.toString(),
                    job.many.over(plain.many));
        }
        TextTable growth = new TextTable("job", few, many, "growth");
        for (Job job : byGrowth()) {
            growth.add(job.label(), job.few.toString(), job.many.toString(), job.many.over(job.few));
        }
        return "By time over that of a plain fit, on the same table through the same interface:\n\n" + cost
                + "\nBy growth, for " + TextTable.number((double) manyRows / fewRows) + " times the rows:\n\n" + growth;
    }

    private Job plain(Job like) {
        return jobs.stream()
                .filter(job -> job.feature.equals(Feature.PLAIN))
                .filter(job -> job.table.equals(like.table) && job.through.equals(like.through))
                .findFirst()
                .orElseThrow();
    }

    private List<Job> descending(ToDoubleFunction<Job> key) {
        return jobs.stream().sorted(Comparator.comparingDouble(key).reversed()).toList();
    }
}
