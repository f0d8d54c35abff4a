package org.kernfill.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.estimators.varying.CoefficientNames;
import org.kernfill.internal.estimators.varying.inference.LackOfFit;
import org.kernfill.internal.smoothing.sample.Design;

/** A null hypothesis on varying coefficients, for {@link VaryingFit#test}. Immutable. */
public final class Hypothesis {
    private static final int HIGHEST_DEGREE = 20;

    /** A family of models that the caller can fit by weighted least squares. */
    @FunctionalInterface
    public interface Family {
        /**
         * Returns the fitted values of the family's member that minimises Σ weight·(response − fitted)².
         *
         * <p>It is called for the data and for each resample, on the thread that runs the test. The arrays
         * are fresh copies that hold the complete rows in ascending order of the index.
         *
         * @param regressors by coefficient, as in {@link VaryingFit#coefficientNames}, and then by row
         */
        double[] fit(double[] index, double[][] regressors, double[] response, double[] weights);
    }

    private final String description;
    private final BiFunction<LackOfFit, Design, LackOfFit.Outcome> test;

    private Hypothesis(String description, BiFunction<LackOfFit, Design, LackOfFit.Outcome> test) {
        this.description = description;
        this.test = test;
    }

    /** Returns the hypothesis that no coefficient varies: the linear model. */
    public static Hypothesis allConstant() {
        return new Hypothesis("all coefficients are constant", (test, design) -> test.polynomial(0));
    }

    /**
     * Returns the hypothesis that these coefficients are constant while the others may vary, fitted by profile least
     * squares. A factor's name stands for all its levels, and {@code (Intercept)} for the intercept.
     */
    public static Hypothesis constant(String... terms) {
        List<String> names = Arrays.stream(Options.required("terms", terms))
                .map(term -> Options.required("term", term))
                .toList();
        if (names.isEmpty()) {
            throw new InvalidInputException("terms is empty; name at least one term whose coefficient is constant");
        }
        return new Hypothesis(
                (names.size() == 1 ? "the coefficient of " : "the coefficients of ")
                        + String.join(", ", names)
                        + (names.size() == 1 ? " is constant" : " are constant"),
                (test, design) -> test.constant(CoefficientNames.positions(design, names)));
    }

    /** Returns the hypothesis that every coefficient is a polynomial in the index, of this degree (0 to 20) at most. */
    public static Hypothesis polynomial(int degree) {
        if (degree < 0 || degree > HIGHEST_DEGREE) {
            throw new InvalidInputException(
                    "The polynomial's degree is " + degree + "; expected 0 to " + HIGHEST_DEGREE);
        }
        return new Hypothesis(
                "all coefficients are polynomials of degree " + degree, (test, design) -> test.polynomial(degree));
    }

    /** Returns the hypothesis that the model belongs to the caller's own family, which need not be linear. */
    public static Hypothesis family(Family family) {
        Options.required("family", family);
        return new Hypothesis("the model is in the given family", (test, design) -> test.family(family::fit));
    }

    LackOfFit.Outcome run(LackOfFit lackOfFit, Design design) {
        return test.apply(lackOfFit, design);
    }

    /** Returns the hypothesis in words. */
    @Override
    public String toString() {
        return description;
    }
}
