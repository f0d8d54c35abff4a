package org.kernfill.estimator;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.chained.ChainedEquations;
import org.kernfill.internal.estimators.chained.TableVariables;
import org.kernfill.internal.smoothing.sample.RowWeights;

/**
 * Fills every incomplete column of a table with random draws, by chained equations. Each column is predicted from the
 * others by a global fit, corrected by a local plane wherever the data bend or interact. Every filled value is one that
 * its column has elsewhere. Values are taken to be missing at random.
 *
 * <pre>{@code
 * ImputedTables filled = TableImputation.standard().withResponse("ozone").withCopies(20).fit(data);
 * Table first = filled.copies().get(0);
 * }</pre>
 *
 * <p>Identifiers, free text and columns without a value are left as they are, with a warning. A recipe is immutable and
 * thread-safe. The result depends on the seed, and never on the threads.
 */
public final class TableImputation implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Option<Integer> COPIES = new Option<>("copies", 5);
    private static final Option<Integer> CYCLES = new Option<>("cycles", 5);
    private static final Option<List<String>> EXCLUDED = new Option<>("excluded", List.of());
    private static final Option<List<String>> INCLUDED = new Option<>("included", List.of());
    private static final Option<Map<String, List<String>>> ORDERS = new Option<>("orders", Map.of());
    private static final Option<String> RESPONSE = new Option<>("response");

    private final transient Options options;

    private TableImputation(Options options) {
        this.options = options;
    }

    /** Starts a recipe for 5 copies of 5 cycles each. */
    public static TableImputation standard() {
        return new TableImputation(Options.NONE);
    }

    /** Sets the number of completed tables. Asking for more leaves the earlier ones as they were. */
    public TableImputation withCopies(int copies) {
        return with(COPIES, positive("copies", copies));
    }

    /** Sets how often each copy redraws every column. Raise it if a warning says that the draws have not settled. */
    public TableImputation withCycles(int cycles) {
        return with(CYCLES, positive("cycles", cycles));
    }

    /**
     * Names the outcome of the later analysis. The other columns are then drawn so that they agree with its fit, which
     * intervals for squares and products need.
     */
    public TableImputation withResponse(String column) {
        return with(RESPONSE, column);
    }

    /** Sets the columns that are neither filled nor used. */
    public TableImputation withExcluded(String... columns) {
        return with(EXCLUDED, names("columns", columns));
    }

    /** Sets columns that are filled and used even if they look like identifiers or free text. */
    public TableImputation withIncluded(String... columns) {
        return with(INCLUDED, names("columns", columns));
    }

    /** Treats one more column as ordered, with these levels from the lowest up. */
    public TableImputation withOrder(String column, String... levels) {
        Map<String, List<String>> orders = new TreeMap<>(options.get(ORDERS));
        orders.put(Options.required("column", column), names("levels", levels));
        return with(ORDERS, orders);
    }

    /**
     * Takes sampling weights from a column, which is not used otherwise. They weight every fit and every draw. A row of
     * weight zero lends nothing, but its own gaps are filled.
     */
    public TableImputation withWeights(String column) {
        return with(Estimator.WEIGHTS, RowWeights.column(Options.required("column", column)));
    }

    /** Gives one weight for each row of the table, with the meaning of {@link #withWeights(String)}. */
    public TableImputation withWeights(double[] weights) {
        return with(Estimator.WEIGHTS, RowWeights.of(Options.required("weights", weights)));
    }

    /** Sets the seed of the draws; the default is 1. */
    public TableImputation withSeed(long seed) {
        return with(Option.SEED, seed);
    }

    /** Sets the threads and the back end. The default is the standard engine. */
    public TableImputation withEngine(Engine engine) {
        return with(Estimator.ENGINE, engine);
    }

    /** Draws the copies. Bad input throws {@link InvalidInputException}. */
    public ImputedTables fit(Table data) {
        TableVariables variables = new TableVariables(
                Options.required("data", data),
                new TableVariables.Roles(
                        options.get(EXCLUDED),
                        options.get(INCLUDED),
                        options.get(ORDERS),
                        options.find(RESPONSE),
                        options.get(Estimator.WEIGHTS)));
        Engine engine = options.find(Estimator.ENGINE).orElseGet(Engine::standard);
        Job job = Estimator.job(engine, engine.tolerance());
        int copies = options.get(COPIES);
        ChainedEquations equations =
                new ChainedEquations(job, variables, copies, options.get(CYCLES), options.get(Option.SEED));
        return new ImputedTables(data, variables, equations, copies, job.lanes());
    }

    /** Returns the options that have been set, for a person to read. */
    @Override
    public String toString() {
        return "TableImputation" + options.describe(List.of(Estimator.WEIGHTS, Estimator.ENGINE));
    }

    Options options() {
        return options;
    }

    private Object writeReplace() {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream unused) throws InvalidObjectException {
        throw SerialForm.bypassed();
    }

    private <T> TableImputation with(Option<T> option, T value) {
        return new TableImputation(options.with(option, value));
    }

    private static int positive(String what, int count) {
        if (count < 1) {
            throw new InvalidInputException(
                    "The number of " + what + " is " + count + "; expected 1 or more, such as 20.");
        }
        return Option.checkLimit(what, count);
    }

    private static List<String> names(String what, String[] names) {
        return Arrays.stream(Options.required(what, names))
                .map(name -> Options.required("One of the " + what, name))
                .toList();
    }
}
