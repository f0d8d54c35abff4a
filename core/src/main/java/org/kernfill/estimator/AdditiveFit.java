package org.kernfill.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.estimators.additive.AdditiveSurface;
import org.kernfill.internal.numeric.Lazy;
import org.kernfill.internal.smoothing.sample.Queries;
import org.kernfill.internal.smoothing.support.Support;

/**
 * The result of an {@link AdditiveModel}. Components and the score are computed on first request. A component is NaN
 * where all its windows are empty, and so is the fit.
 */
@SuppressWarnings("serial") // written as a SerialForm
public final class AdditiveFit extends Fit {
    private static final String QUERY_POINTS = "query point(s)";

    private final transient AdditiveSurface surface;
    private final transient List<Lazy<Prediction>> atData = new ArrayList<>();
    private final transient Lazy<Double> score;
    private final transient Lazy<Predictor> predictor;

    AdditiveFit(Basis basis, AdditiveSurface surface) {
        super(basis);
        this.surface = surface;
        for (int index = 0; index < terms().size(); index++) {
            int term = index;
            atData.add(new Lazy<>(() -> {
                List<Warning> warnings = new ArrayList<>();
                double[] values = component(term, sample().rows(), "row(s) of the data", warnings);
                return new Prediction(sample().expand(values), warnings);
            }));
        }
        score = new Lazy<>(surface::score);
        predictor = new Lazy<>(() -> new Predictor(this, surface.atPoints()));
    }

    @Override
    public AdditiveModel recipe() {
        return (AdditiveModel) super.recipe();
    }

    /** Returns μ, the level to which the components are added. */
    public double mean() {
        return surface.mean();
    }

    /** Returns the response at each row of the data, after the formula's transform; NaN where it is missing. */
    public double[] response() {
        return sample().expand(sample().response());
    }

    /** Returns one term's component at each row of the data. */
    public double[] component(String term) {
        return atData.get(index(term)).get().values();
    }

    /** Returns one term's component at each row of a table that has every covariate. */
    public Prediction component(String term, Table at) {
        Queries queries = queries(at);
        List<Warning> warnings = new ArrayList<>(queries.warnings());
        return new Prediction(queries.expand(component(index(term), queries.rows(), QUERY_POINTS, warnings)), warnings);
    }

    /** Returns μ plus the components at each row of the data. */
    public double[] fitted() {
        return total(atData.stream().map(component -> component.get().values()).toList());
    }

    /** Returns μ plus the components at each row of a table. */
    public Prediction predict(Table at) {
        return predict(at, predictor, this::predictBatch);
    }

    private Prediction predictBatch(Table at) {
        Queries queries = queries(at);
        List<Warning> warnings = new ArrayList<>(queries.warnings());
        List<double[]> components = new ArrayList<>();
        for (int term = 0; term < terms().size(); term++) {
            components.add(component(term, queries.rows(), QUERY_POINTS, warnings));
        }
        return new Prediction(queries.expand(total(components)), warnings);
    }

    /** As {@link #predict(Table)}, from one array for each covariate in formula order. */
    public Prediction predict(double[]... covariates) {
        return predict(table(covariates));
    }

    /** Returns the value at one point, as {@link Predictor#predict(double, double...)} of {@link #predictor()} does. */
    public double predict(double first, double... others) {
        return predictor().predict(first, others);
    }

    /** Returns this fit made ready for single points. The first call builds that, and the fit keeps it. */
    public Predictor predictor() {
        return predictor.getOnce();
    }

    /**
     * Returns the pilot at each row of a table, with the fit's own kernels in every direction. It does not assume
     * additivity, so a wide gap from {@link #predict(Table)} points to an interaction.
     */
    public Prediction pilot(Table at) {
        Queries queries = queries(at);
        List<Warning> warnings = new ArrayList<>(queries.warnings());
        return new Prediction(queries.expand(surface.pilot(queries.rows(), warnings)), warnings);
    }

    /**
     * Returns the weighted mean, over the observed rows, of the squared error of the fit whose pilot lacks that row. μ,
     * the density and the rows averaged over stay as they are. Where that leaves a component empty, the row is predicted
     * by the mean of the other responses; with a single response the score is NaN, with a warning.
     */
    public double score() {
        return score.get();
    }

    @Override
    Support.Need need() {
        return Support.Need.EACH_TERM;
    }

    @Override
    List<Warning> deferredWarnings() {
        if (surface.hasNoEmptyWindow()) {
            return loneRowWarnings();
        }
        List<Warning> ofComponents = atData.stream()
                .flatMap(component -> component.get().codedWarnings().stream())
                .toList();
        return join(ofComponents, loneRowWarnings());
    }

    private int index(String term) {
        return sample().termIndex(Options.required("term", term));
    }

    private double[] component(int term, Rows rows, String places, List<Warning> warnings) {
        return surface.component(term, terms().get(term), rows, places, warnings);
    }

    private double[] total(List<double[]> components) {
        double[] total = new double[components.get(0).length];
        Arrays.fill(total, mean());
        for (double[] component : components) {
            Arrays.setAll(total, row -> total[row] + component[row]);
        }
        return total;
    }
}
