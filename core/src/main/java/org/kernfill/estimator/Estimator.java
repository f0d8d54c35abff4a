package org.kernfill.estimator;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.smoothing.sample.KernelChoice;
import org.kernfill.internal.smoothing.sample.RowWeights;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.kernel.Kernel;
import org.kernfill.model.Bandwidth;

/**
 * A recipe for a fit, with the options that every estimator shares. A recipe is immutable: each {@code with} method
 * returns a new one, and one recipe can fit many tables from many threads.
 *
 * <p>Each estimator starts from {@code of(formula)}, or from {@code ofArrays()} for plain numeric columns. Bad input
 * throws {@link InvalidInputException}.
 *
 * <p>A recipe is {@link Serializable} through the form of a {@link SavedFit}. Of its engine, that keeps the back end
 * and the tolerance.
 *
 * @param <E> the recipe's own type
 * @param <F> the type of its result
 */
@SuppressWarnings("serial") // written as a SerialForm, like every subclass
public abstract class Estimator<E extends Estimator<E, F>, F extends Fit> implements Serializable {
    private static final Option<KernelChoice> KERNELS = new Option<>("kernels", KernelChoice.DEFAULT);
    private static final Option<Bandwidth> BANDWIDTH = new Option<>("bandwidth", Bandwidth.search());
    static final Option<RowWeights> WEIGHTS = new Option<>("weights", RowWeights.EQUAL);
    static final Option<Engine> ENGINE = new Option<>("engine");

    /** Set only on the copy of a recipe that {@link #fit(Formula, Table, Fitting)} makes for one run. */
    private static final Option<Fitting> FITTING = new Option<>("fitting");

    private final transient Options options;
    private final transient Function<Options, E> constructor;

    Estimator(Options options, Function<Options, E> constructor) {
        this.options = options;
        this.constructor = constructor;
    }

    /** Sets one kernel for all continuous terms, or one for each in formula order. The default is Gaussian. */
    public final E withKernel(Kernel... kernels) {
        for (Kernel kernel : Options.required("kernels", kernels)) {
            Options.required("kernel", kernel);
        }
        return with(KERNELS, get(KERNELS).with(kernels));
    }

    /** Sets the kernel of one continuous term. */
    public final E withKernel(String term, Kernel kernel) {
        return with(KERNELS, get(KERNELS).with(Options.required("term", term), Options.required("kernel", kernel)));
    }

    /** Gives one bandwidth for each term in formula order, discrete terms included. They are used as they are. */
    public final E withBandwidth(double... bandwidths) {
        return withBandwidth(Bandwidth.of(Options.required("bandwidths", bandwidths)));
    }

    /** Sets how the bandwidths are chosen. The default is {@link Bandwidth#search()}. */
    public final E withBandwidth(Bandwidth bandwidth) {
        return with(BANDWIDTH, bandwidth);
    }

    /**
     * Takes row weights from a column. They weight every average over rows: 0 deletes a row, and at given bandwidths a
     * whole number repeats it. Standard errors treat them as sampling weights.
     */
    public final E withWeights(String column) {
        return with(WEIGHTS, RowWeights.column(Options.required("column", column)));
    }

    /** Gives one weight for each row of the table, with the meaning of {@link #withWeights(String)}. */
    public final E withWeights(double[] weights) {
        return with(WEIGHTS, RowWeights.of(Options.required("weights", weights)));
    }

    /** Sets the threads and back end for the fit and all that it computes later. The default is the standard engine. */
    public final E withEngine(Engine engine) {
        return with(ENGINE, engine);
    }

    /** Fits the formula to a table. */
    public abstract F fit(Table data);

    /**
     * Fits a recipe made by {@code ofArrays()} to numeric columns: the response if there is one, then the covariates,
     * which are named x1, x2 and so on. NaN marks a missing value. The arrays are copied.
     */
    public final F fit(double[]... columns) {
        if (find(Options.FORMULA).isPresent()) {
            throw new InvalidInputException("This recipe has the formula '" + formula()
                    + "', which needs a Table; pass one, or start from ofArrays() to fit plain arrays.");
        }
        Formula formula = Formula.parse(arrayFormula(Options.required("columns", columns).length));
        Table table = PlainColumns.table(PlainColumns.namesIn(formula), columns);
        return fit(formula, table, fitting());
    }

    /**
     * Returns the options that have been set, in that order, by names such as {@code formula}, {@code bandwidth} and
     * {@code degree}. The formula is text. Kernels are a list under {@code kernels} and a map by term under
     * {@code termKernels}. Other values are what their {@code with} methods took. The engine is left out.
     */
    public final Map<String, Object> settings() {
        Map<String, Object> settings = new LinkedHashMap<>();
        options.forEach((name, value) -> {
            if (value instanceof KernelChoice kernels) {
                settings.put(name, kernels.inOrder());
                settings.put("termKernels", kernels.byTerm());
            } else if (value instanceof RowWeights weights) {
                weights.given().ifPresent(given -> settings.put(name, given));
            } else if (value instanceof double[] numbers) {
                settings.put(name, numbers.clone());
            } else if (!(value instanceof Engine)) {
                settings.put(name, value instanceof Formula ? value.toString() : value);
            }
        });
        return Collections.unmodifiableMap(settings);
    }

    /** Returns the estimator's name and the options that have been set, for a person to read. */
    @Override
    public final String toString() {
        return getClass().getSimpleName() + options.describe(List.of(KERNELS, WEIGHTS, ENGINE));
    }

    /** The formula whose columns, in the order written, are this many plain arrays. */
    String arrayFormula(int columns) {
        return "y ~ " + PlainColumns.covariates(columns - 1);
    }

    final <T> E with(Option<T> option, T value) {
        return constructor.apply(options.with(option, value));
    }

    /** The value of an option that has a default. */
    final <T> T get(Option<T> option) {
        return options.get(option);
    }

    final <T> Optional<T> find(Option<T> option) {
        return options.find(option);
    }

    final Formula formula() {
        return find(Options.FORMULA)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "This recipe was made by ofArrays(); pass it arrays, or start from of(formula) to fit a Table."));
    }

    final KernelChoice kernels() {
        return get(KERNELS);
    }

    final RowWeights weights() {
        return get(WEIGHTS);
    }

    final Bandwidth bandwidth() {
        return get(BANDWIDTH);
    }

    final Engine engine() {
        return find(ENGINE).orElseGet(Engine::standard);
    }

    /** The sample for {@code y ~ terms}; a dot in the formula skips the reserved columns. */
    final Sample sample(Table data, String... reserved) {
        return Sample.of(formula(), Options.required("data", data), kernels(), weights(), reserved);
    }

    /** As {@link #sample}, for an estimator that also takes a categorical response. */
    final Sample sampleWithLevels(Table data, String... reserved) {
        return Sample.withLevels(
                formula(), Options.required("data", data), kernels(), weights(), find(Option.COUNTED_LEVEL), reserved);
    }

    final Optional<Engine> givenEngine() {
        return find(ENGINE);
    }

    /** The run that a call of {@link #fit(Table)} is; ask once. */
    final Fitting fitting() {
        return find(FITTING).orElseGet(() -> new Fitting(this, job(engine(), engine().tolerance()), null));
    }

    /** Fits another formula in a run that has been prepared, and whose fit names the recipe of that run. */
    final F fit(Formula formula, Table data, Fitting fitting) {
        return constructor
                .apply(options.with(Options.FORMULA, formula).with(FITTING, fitting))
                .fit(data);
    }

    /** A new job for one fit. */
    static Job job(Engine engine, double tolerance) {
        Job.Progress progress = engine.progress()
                .<Job.Progress>map(listener -> listener::onProgress)
                .orElse(null);
        Job.Mode mode = Job.Mode.of(engine.backend().name(), engine.isShortLived());
        return new Job(mode, engine.executor(), engine.threads(), progress).loosened(tolerance);
    }

    final Object writeReplace() {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream unused) throws InvalidObjectException {
        throw SerialForm.bypassed();
    }
}
