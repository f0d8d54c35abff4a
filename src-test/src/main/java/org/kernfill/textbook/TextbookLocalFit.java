package org.kernfill.textbook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One local polynomial fit, by Gram–Schmidt on the design's columns: no normal equations and no moments. A column that
 * the earlier ones explain is dropped.
 */
public final class TextbookLocalFit {
    private static final double ALIASED = 1e-10;

    private final double[] kernelWeights;
    private final double mass;
    private final List<double[]> orthogonal = new ArrayList<>();
    /** Each orthogonal column as a combination of the design's. */
    private final List<double[]> combinations = new ArrayList<>();

    private final List<Double> norms = new ArrayList<>();

    /** The donor {@code excluded}, if not −1, is left out. */
    public TextbookLocalFit(
            TextbookKernel kernel, int degree, double[] query, double[][] donors, double[] rowWeights, int excluded) {
        kernelWeights = new double[rowWeights.length];
        kernel.row(query, donors, rowWeights, excluded, kernelWeights);
        double sum = 0;
        for (double weight : kernelWeights) {
            sum += weight;
        }
        mass = sum;
        if (degree > 0 && !isEmpty()) {
            List<double[]> design = design(kernel, degree, query, donors);
            for (int column = 0; column < design.size(); column++) {
                double[] combination = new double[design.size()];
                combination[column] = 1;
                add(design.get(column), combination);
            }
        }
    }

    /** The monomials in X − x, by degree and then by term; the constant is first and the linear terms follow. */
    private static List<double[]> design(TextbookKernel kernel, int degree, double[] query, double[][] donors) {
        List<double[]> columns = new ArrayList<>();
        List<Integer> lastTerms = new ArrayList<>();
        double[] ones = new double[donors[0].length];
        Arrays.fill(ones, 1);
        columns.add(ones);
        lastTerms.add(0);
        int start = 0;
        for (int power = 1; power <= degree; power++) {
            int end = columns.size();
            for (int lower = start; lower < end; lower++) {
                for (int term = lastTerms.get(lower); term < kernel.terms(); term++) {
                    if (!kernel.isDiscrete(term)) {
                        double[] column = columns.get(lower).clone();
                        for (int j = 0; j < column.length; j++) {
                            column[j] *= donors[term][j] - query[term];
                        }
                        columns.add(column);
                        lastTerms.add(term);
                    }
                }
            }
            start = end;
        }
        return columns;
    }

    private void add(double[] column, double[] combination) {
        double before = inner(column, column);
        for (int k = 0; k < orthogonal.size(); k++) {
            double[] earlier = orthogonal.get(k);
            double share = inner(column, earlier) / norms.get(k);
            for (int j = 0; j < column.length; j++) {
                column[j] -= share * earlier[j];
            }
            for (int m = 0; m < combination.length; m++) {
                combination[m] -= share * combinations.get(k)[m];
            }
        }
        double after = inner(column, column);
        if (Math.abs(after) > ALIASED * Math.abs(before)) {
            orthogonal.add(column);
            combinations.add(combination);
            norms.add(after);
        }
    }

    private double inner(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += kernelWeights[j] * a[j] * b[j];
        }
        return sum;
    }

    public boolean isEmpty() {
        return !(mass > 0);
    }

    /** The weights on the donors' responses that give the coefficient of one monomial; 0 is the fit itself. */
    public double[] weights(int monomial) {
        double[] weights = new double[kernelWeights.length];
        if (orthogonal.isEmpty()) {
            for (int j = 0; j < weights.length; j++) {
                weights[j] = isEmpty() ? Double.NaN : kernelWeights[j] / mass;
            }
        }
        for (int k = 0; k < orthogonal.size(); k++) {
            double share = combinations.get(k)[monomial] / norms.get(k);
            double[] column = orthogonal.get(k);
            for (int j = 0; j < weights.length; j++) {
                weights[j] += share * kernelWeights[j] * column[j];
            }
        }
        return weights;
    }

    /** NaN in an empty window. */
    public double fit(double[] response) {
        if (orthogonal.isEmpty()) {
            return isEmpty() ? Double.NaN : dot(kernelWeights, response) / mass;
        }
        return dot(weights(0), response);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
