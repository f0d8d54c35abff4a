package org.kernfill.estimator;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.Warned;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.data.Term;
import org.kernfill.engine.Backend;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.neighbour.NearestBandwidths;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.saved.Node;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.internal.smoothing.support.Support;
import org.kernfill.internal.table.Origins;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.SearchReport;

/**
 * The result of an {@link Estimator}, with the diagnostics that every fit shares. A fit is immutable and thread-safe,
 * and the arrays that it returns are the caller's own. A per-row result has one entry for each row of its table, with
 * NaN where the row lacks a covariate.
 *
 * <p>A fit can be {@link #save saved} and {@link #load loaded}, and is {@link Serializable} through the same form. Either
 * way it takes its training rows along.
 */
@SuppressWarnings("serial") // written as a SerialForm, like every subclass
public abstract class Fit implements Serializable, Warned {
    /**
     * A fit of this many rows takes a table of up to {@link #FEW_QUERIES} through its predictor, since a pass over the
     * rows for each such call would take milliseconds. The rule looks at sizes alone, so no result depends on earlier ones.
     */
    private static final int MANY_ROWS = 20_000;

    private static final int FEW_QUERIES = 16;

    /** What every fit rests on, and the warnings raised on the way. */
    record Basis(
            Sample sample, BandwidthRule rule, @Nullable SearchReport search, Fitting fitting, List<Warning> warnings) {
        /** Puts the sample's and the choice's warnings before the estimator's own. */
        Basis(Sample sample, ChosenBandwidths choice, Fitting fitting, List<Warning> more) {
            this(
                    sample,
                    choice.rule(),
                    choice.report(),
                    fitting,
                    join(join(sample.warnings(), choice.warnings()), more));
        }

        Job job() {
            return fitting.job;
        }
    }

    private final transient Basis basis;
    private final transient boolean usedVectors;
    private final transient Lazy<Integer> lanes;
    private final transient Lazy<Support> support;
    private final transient Lazy<List<Warning>> supportWarnings;

    Fit(Basis basis) {
        this.basis = basis;
        support = new Lazy<>(
                () -> new Support(basis.job(), basis.sample(), basis.rule().kernel(), need()));
        supportWarnings = new Lazy<>(() -> support.get().dataWarnings());
        int soFar = basis.job().lanes();
        usedVectors = soFar > 1;
        lanes = new Lazy<>(() -> soFar > 1 ? soFar : lanesAtData(basis));
    }

    /**
     * Loads a fit that {@link #save} wrote. It gives the same values as the original, and no bandwidth is searched for.
     * {@link SavedFit} offers streams and the choice of an engine.
     *
     * @param type the type of fit that is expected, or {@code Fit.class} for any
     * @throws InvalidInputException if the file is cut short, damaged, from a newer release, or holds another type
     */
    public static <F extends Fit> F load(Path file, Class<F> type) throws IOException {
        SavedFit saved = SavedFit.read(file);
        return saved.fit(type, saved.recipe().engine());
    }

    /** Saves this fit, whole or not at all. The file holds the training rows of the columns that the fit uses. */
    public final void save(Path file) throws IOException {
        SavedFit.of(this).write(file);
    }

    /** Returns the recipe that made this fit. Fitting it again repeats any search. */
    public Estimator<?, ?> recipe() {
        return fitting().recipe;
    }

    /** Some fits put off their sums at the data until those are asked for. */
    private static int lanesAtData(Basis basis) {
        Sample sample = basis.sample();
        SumPlan plan = SumPlan.of(
                Pairs.between(sample.kernels(), sample.rows(), sample.rows().select(sample.observed())));
        return basis.job()
                .lanesFor(plan.cost(
                        basis.job(), Bandwidths.of(basis.rule().kernel().bandwidths())));
    }

    /** Returns the formula, with any dot written out. */
    public final Formula formula() {
        return sample().formula();
    }

    /** Returns the number of rows used, the incomplete ones included. */
    public final int rows() {
        return sample().size();
    }

    /** Returns the number of rows used that are complete and have positive weight. */
    public final int observed() {
        return sample().observed().length;
    }

    /**
     * Returns the number of rows used that are incomplete and have positive weight. The rest of {@link #rows()}, beyond
     * these and {@link #observed()}, have weight zero.
     */
    public final int missing() {
        return sample().missing().length;
    }

    /** Returns the names of the terms that are smoothed over, in formula order. */
    public final List<String> terms() {
        return sample().terms();
    }

    /** Returns the kernel of each of {@link #terms()}, with its bandwidth. */
    public final ProductKernel kernel() {
        return basis.rule().kernel();
    }

    /** Returns the bandwidth of each of {@link #terms()}, as {@link Estimator#withBandwidth(double...)} takes them. */
    public final double[] bandwidths() {
        return kernel().bandwidths();
    }

    /**
     * Returns the k of {@link org.kernfill.model.Bandwidth#nearest() nearest-neighbour bandwidths}, and otherwise
     * nothing. For such a fit {@link #bandwidths()} are the global ones, whose ratios every query keeps.
     */
    public final OptionalInt neighbours() {
        return basis.rule().variation() instanceof NearestBandwidths nearest
                ? OptionalInt.of(nearest.neighbours())
                : OptionalInt.empty();
    }

    /** Returns how the search for the bandwidths went; empty if there was none. */
    public final Optional<SearchReport> search() {
        return Optional.ofNullable(basis.search());
    }

    /**
     * Returns what was dropped, left empty or patched in the fit to the data, each with its count and what to do. A
     * result at other rows carries its own warnings.
     */
    @Override
    public final List<Warning> codedWarnings() {
        return join(join(basis.warnings(), supportWarnings.get()), deferredWarnings());
    }

    /**
     * Returns, for each row of the data, whether its response is missing and the fit there is extrapolated: no observed
     * row is near it, or none has its level. {@link #warnings()} counts such rows.
     */
    public final boolean[] isExtrapolated() {
        int[] rows = support.get().filledRows();
        boolean[] flags = support.get().dataFlags();
        return byTableRow(flags, sample().tableRows(), i -> sample().tableRow(rows[i]));
    }

    /** Returns, for each row of a table, whether a result there is extrapolated. A density never is. */
    public final boolean[] isExtrapolated(Table at) {
        Queries queries = sample().queries(Options.required("at", at));
        return byTableRow(support.get().flags(queries.rows()), at.rows(), queries::tableRow);
    }

    private static boolean[] byTableRow(boolean[] flags, int tableRows, IntUnaryOperator tableRow) {
        boolean[] all = new boolean[tableRows];
        for (int i = 0; i < flags.length; i++) {
            all[tableRow.applyAsInt(i)] = flags[i];
        }
        return all;
    }

    /** What a result of this fit needs near it. */
    Support.Need need() {
        return Support.Need.JOINT;
    }

    /**
     * Returns the back end of the fit's work on its own data: never {@link Backend#AUTO}. Under that choice each piece
     * of work gets its own, so a small fit may still predict many rows on SIMD.
     */
    public final Backend backend() {
        return lanes() > 1 ? Backend.SIMD : Backend.SCALAR;
    }

    /** Returns how many doubles the back end works on at once. */
    public final int lanes() {
        return lanes.get();
    }

    /** Returns the formula, the counts and the bandwidths, for a person to read. */
    @Override
    public final String toString() {
        return getClass().getSimpleName() + "[" + formula()
                + countedLevel().map(level -> ", counting " + level).orElse("") + ", rows=" + rows() + ", observed="
                + observed() + ", bandwidths=" + Arrays.toString(bandwidths()) + "]";
    }

    /** The warnings of those results at the data that are computed on first request. */
    List<Warning> deferredWarnings() {
        return List.of();
    }

    /** For a fit that has a score: says so if there is no second row to predict the first from. */
    final List<Warning> loneRowWarnings() {
        return observed() > 1
                ? List.of()
                : List.of(Code.TOO_FEW_ROWS.warning(
                        "The score is undefined, since only one row is observed; it needs at least two."));
    }

    /** The same rows fitted by a recipe that counts another level, with this fit's choices of bandwidths. */
    final <F extends Fit> F refit(Estimator<?, F> recipe) {
        return recipe.fit(
                formula(),
                sample().table(),
                new Fitting(recipe, job(), Node.of(fitting().storedChoices(), "choices")));
    }

    /** Returns the levels of a categorical response, in order; none for a numeric one. */
    public final List<String> responseLevels() {
        return sample().levels().names();
    }

    /**
     * Returns the level of a categorical response that is counted. The fit's response is 1 for that level and 0 for the
     * others, so its results are that level's probabilities or shares.
     */
    public final Optional<String> countedLevel() {
        return responseLevels().isEmpty()
                ? Optional.empty()
                : Optional.of(responseLevels().get(sample().levels().counted()));
    }

    final Sample sample() {
        return basis.sample();
    }

    final Job job() {
        return basis.job();
    }

    final Fitting fitting() {
        return basis.fitting();
    }

    final boolean usedVectors() {
        return usedVectors;
    }

    final Object writeReplace() {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream unused) throws InvalidObjectException {
        throw SerialForm.bypassed();
    }

    final Queries queries(Table at) {
        Queries queries = sample().queries(Options.required("at", at));
        return queries.warnedOf(
                supportWarnings(queries.rows(), i -> Origins.of(at).describe(queries.tableRow(i))));
    }

    /** The prediction at a table, by the predictor if that is much the quicker, and otherwise as one batch. */
    final Prediction predict(Table at, Lazy<Predictor> predictor, Function<Table, Prediction> batch) {
        if (Options.required("at", at).rows() > FEW_QUERIES || rows() < MANY_ROWS) {
            return batch.apply(at);
        }
        double[] values = new double[at.rows()];
        return new Prediction(values, predictor.getOnce().predict(at, values));
    }

    /** Counts the query points that are extrapolated; {@code places} says where a person finds one. */
    final List<Warning> supportWarnings(Rows queries, IntFunction<String> places) {
        return support.get().warnings(queries, "query points", places);
    }

    /** A query table from one plain array for each column on the right of the formula. */
    final Table table(double[]... covariates) {
        List<String> names = new ArrayList<>();
        Consumer<Term> once = term -> {
            if (!names.contains(term.column())) {
                names.add(term.column());
            }
        };
        formula().terms().forEach(once);
        formula().modifier().ifPresent(once);
        return PlainColumns.queries(names, covariates, sample().table());
    }

    static List<Warning> join(List<Warning> first, List<Warning> second) {
        List<Warning> both = new ArrayList<>(first);
        both.addAll(second);
        return List.copyOf(both);
    }
}
