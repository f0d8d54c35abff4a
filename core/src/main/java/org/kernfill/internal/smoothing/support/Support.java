package org.kernfill.internal.smoothing.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.kernel.KernelShape;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Groups;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.sample.Words;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;

/** Finds the rows whose result rests on no observed row like them, and words the warnings. Thread-safe. */
public final class Support {
    /** What a result needs near it. */
    public enum Need {
        /** A donor that is near in all terms at once. */
        JOINT,
        /** For each term, a donor that is near in that term. */
        EACH_TERM,
        /** As {@link #JOINT}, but the incomplete rows of the data get no value of their own. */
        QUERIES_ONLY,
        /** Nothing, since a density is rightly small where there are no rows. */
        NOTHING
    }

    private static final int FEW_ROWS = 5;
    private static final double FEW_SHARE = 0.02;

    private final Sample sample;
    private final ProductKernel kernel;
    private final Need need;

    /** The terms that are judged together, with their donors. */
    private final Map<List<Integer>, DonorReach> reaches = new LinkedHashMap<>();

    /** By discrete term, the values that observed rows have. */
    private final Map<Integer, Set<Double>> observedLevels = new TreeMap<>();

    private final Lazy<boolean[]> farFilledRows = new Lazy<>(this::farInData);

    public Support(Job job, Sample sample, ProductKernel kernel, Need need) {
        this.sample = sample;
        this.kernel = kernel;
        this.need = need;
        if (need == Need.NOTHING) {
            return;
        }
        Rows donors = sample.rows().select(sample.observed());
        int[] continuous = Terms.continuous(sample.kernels());
        List<List<Integer>> sets = need == Need.EACH_TERM || continuous.length == 0
                ? Arrays.stream(continuous).mapToObj(List::of).toList()
                : List.of(IntStream.range(0, donors.termCount()).boxed().toList());
        for (List<Integer> terms : sets) {
            ProductKernel part = ProductKernel.of(
                    terms.stream().map(kernel.kernels()::get).toList(),
                    terms.stream()
                            .mapToDouble(term -> kernel.bandwidths()[term])
                            .toArray());
            reaches.put(terms, new DonorReach(job, part, in(donors, terms)));
        }
        for (int term : Terms.discrete(sample.kernels())) {
            observedLevels.put(
                    term,
                    Arrays.stream(donors.column(term))
                            .map(level -> level + 0.0)
                            .boxed()
                            .collect(Collectors.toSet()));
        }
    }

    private static Rows in(Rows rows, List<Integer> terms) {
        return terms.size() == rows.termCount()
                ? rows
                : rows.terms(terms.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Whether each query is far from every donor, or has a level that none has. */
    public boolean[] flags(Rows queries) {
        return withLevels(queries, far(queries, false));
    }

    /** The same for the {@link #filledRows}. */
    public boolean[] dataFlags() {
        Rows rows = sample.rows().select(filledRows());
        return withLevels(rows, farFilledRows.getOnce().clone());
    }

    /** Any sample has a few rows in its tails that lie apart, so a few count only if they lie farther out than a tail explains. */
    private boolean[] farInData() {
        Rows rows = sample.rows().select(filledRows());
        boolean[] flags = far(rows, false);
        int count = Columns.where(flags.length, row -> flags[row]).length;
        return count == 0 || count >= Math.max(FEW_ROWS, FEW_SHARE * flags.length) ? flags : far(rows, true);
    }

    private boolean[] withLevels(Rows queries, boolean[] flags) {
        observedLevels.forEach((term, levels) ->
                Arrays.stream(unobserved(queries, term, levels)).forEach(query -> flags[query] = true));
        return flags;
    }

    private boolean[] far(Rows queries, boolean beyondTailsOnly) {
        boolean[] flags = new boolean[queries.size()];
        reaches.forEach((terms, reach) -> reach.markFar(in(queries, terms), beyondTailsOnly, flags));
        return flags;
    }

    private static int[] unobserved(Rows queries, int term, Set<Double> levels) {
        return Columns.where(queries.size(), query -> !levels.contains(queries.column(term)[query] + 0.0));
    }

    /** The rows of the data that get a value without being donors. */
    public int[] filledRows() {
        return need == Need.JOINT || need == Need.EACH_TERM ? sample.missing() : new int[0];
    }

    public List<Warning> dataWarnings() {
        int[] rows = filledRows();
        Rows filled = sample.rows().select(rows);
        List<Warning> warnings =
                warnings(filled, farFilledRows.getOnce(), "missing responses", i -> sample.describeRow(rows[i]));
        IntStream.range(0, sample.terms().size()).forEach(term -> warnOfWeightless(term, warnings));
        return warnings;
    }

    /** {@code places} says where a person finds a query. */
    public List<Warning> warnings(Rows queries, String noun, IntFunction<String> places) {
        return warnings(queries, far(queries, false), noun, places);
    }

    private List<Warning> warnings(Rows queries, boolean[] flags, String noun, IntFunction<String> places) {
        List<Warning> warnings = new ArrayList<>();
        String ofAll = " of the " + queries.size() + " " + noun;
        observedLevels.forEach((term, levels) -> {
            int[] rows = unobserved(queries, term, levels);
            if (rows.length > 0) {
                List<String> labels = Arrays.stream(Groups.distinct(Columns.gather(queries.column(term), rows)))
                        .mapToObj(level -> sample.label(term, level))
                        .toList();
                warnings.add(
                        Code.UNOBSERVED_LEVEL.warning(
                                "No response is observed where "
                                        + sample.terms().get(term) + " is "
                                        + Words.list(labels) + ", so any value for " + rows.length + ofAll
                                        + " comes from the other levels. Merge such a level with a similar one, or leave its rows out."));
            }
        });
        int[] far = Columns.where(flags.length, query -> flags[query]);
        if (far.length > 0) {
            warnings.add(
                    Code.EXTRAPOLATED.warning(
                            "No observed row is near " + far.length + ofAll + ", the first in " + places.apply(far[0])
                                    + ", so any value there is extrapolated. Treat such values as guesses, or leave those rows out."));
        }
        return warnings;
    }

    /** Some asymmetric kernels give a donor on the edge of their support no weight, even for a query there. */
    private void warnOfWeightless(int term, List<Warning> warnings) {
        Kernel one = kernel.kernels().get(term);
        if (one.isDiscrete() || one.isSymmetric()) {
            return;
        }
        KernelShape shape = Terms.family(one).at(kernel.bandwidths()[term]);
        double[] column = sample.rows().column(term);
        long count =
                Arrays.stream(sample.observed()).filter(row -> column[row] == 0).count();
        if (count > 0 && (!shape.setQuery(0) || KernelShape.isNone(shape.logRelative(0)))) {
            warnings.add(Code.WEIGHTLESS_DONORS.warning("The " + one.name() + " kernel gives no weight to the " + count
                    + " observed row(s) where " + sample.terms().get(term)
                    + " is 0, so the result ignores them. Use the gamma kernel, or a symmetric one."));
        }
    }
}
