package org.kernfill.internal.estimators.chained;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kernfill.data.Column;
import org.kernfill.internal.numeric.Bisection;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.numeric.Weighted;

/**
 * One column as the equations see it. Numbers, dates and ordered levels are standardised. A factor, or any column with
 * at most two values, is categorical: its values are level codes, and its levels are grouped into classes.
 */
public final class Variable {
    /** The rarest levels beyond this many share the last class, which bounds the size of every fit. */
    private static final int MOST_CLASSES = 60;

    private final String name;
    private final double[] values;
    private final double[] weights;
    private final int[] observed;
    private final int[] gaps;
    private final boolean categorical;
    private final double scale;

    /** The observed rows by rising value, and those values. */
    private final int[] sortedRows;

    private final double[] sortedValues;

    /** The levels that occur, commonest first, and each level's class. */
    private final int[] commonest;

    private final int[] classOf;
    private final List<String> levels;

    /** Some row of positive weight must have a value. */
    Variable(Column column, double[] rowWeights) {
        name = column.name();
        double[] raw = column.isNumeric() ? column.numbers() : codes(column);
        gaps = IntStream.range(0, raw.length)
                .filter(row -> Double.isNaN(raw[row]))
                .toArray();
        weights = rowWeights.clone();
        Arrays.stream(gaps).forEach(row -> weights[row] = 0);
        observed =
                IntStream.range(0, raw.length).filter(row -> weights[row] > 0).toArray();
        categorical = column.kind() == Column.Kind.FACTOR
                || Arrays.stream(observed)
                                .mapToDouble(row -> raw[row] + 0.0)
                                .distinct()
                                .limit(3)
                                .count()
                        < 3;
        values = categorical ? codes(column) : raw;
        scale = categorical ? 1 : standardise(values, weights);
        levels = categorical ? column.levels() : List.of();
        sortedRows = Columns.gather(observed, Sorting.order(Columns.gather(values, observed)));
        sortedValues = Columns.gather(values, sortedRows);
        double[] negatedTotals = new double[levels.size()];
        for (int i = 0; categorical && i < observed.length; i++) {
            negatedTotals[(int) values[observed[i]]] -= weights[observed[i]];
        }
        commonest = Arrays.stream(Sorting.order(negatedTotals))
                .filter(level -> negatedTotals[level] < 0)
                .toArray();
        classOf = new int[levels.size()];
        for (int rank = 0; rank < commonest.length; rank++) {
            classOf[commonest[rank]] = Math.min(rank, MOST_CLASSES - 1);
        }
    }

    private static double[] codes(Column column) {
        return Arrays.stream(column.codes())
                .mapToDouble(code -> code < 0 ? Double.NaN : code)
                .toArray();
    }

    /** Standardises in place, and returns the standard deviation. */
    private static double standardise(double[] values, double[] weights) {
        double largest = 0;
        for (int row = 0; row < values.length; row++) {
            largest = weights[row] > 0 ? Math.max(largest, Math.abs(values[row])) : largest;
        }
        // Dividing by a power of two is exact, and keeps the squares finite.
        int exponent = Math.getExponent(largest);
        Arrays.setAll(values, row -> Math.scalb(values[row], -exponent));
        double mean = Weighted.mean(values, weights);
        double deviation = Math.sqrt(Weighted.variance(values, weights));
        // Only a row with next to no weight can lie this far out, and its products must stay finite too.
        Arrays.setAll(values, row -> Math.max(-1e6, Math.min(1e6, (values[row] - mean) / deviation)));
        return Math.scalb(deviation, exponent);
    }

    public String name() {
        return name;
    }

    /** The rows without a value. */
    public int[] gaps() {
        return gaps;
    }

    /** The rows of positive weight that have a value. */
    public int[] observed() {
        return observed;
    }

    /** By row, with NaN in the gaps. */
    double[] values() {
        return values;
    }

    /** The row weights, with 0 in the gaps. */
    double[] weights() {
        return weights;
    }

    boolean isCategorical() {
        return categorical;
    }

    /** How many regressors the column gives: its value, or an indicator of each class but the commonest. */
    int featureCount() {
        return categorical ? Math.min(commonest.length, MOST_CLASSES) - 1 : 1;
    }

    String featureName(int feature) {
        if (!categorical) {
            return name;
        }
        return name + "=" + (isPooled(feature + 1) ? "(other)" : levels.get(commonest[feature + 1]));
    }

    /** The labels of a categorical column, by code. */
    List<String> levels() {
        return levels;
    }

    /** The regressors of these values, by feature and row. */
    double[][] features(double[] of) {
        if (!categorical) {
            return new double[][] {of};
        }
        double[][] indicators = new double[featureCount()][of.length];
        for (int row = 0; row < of.length; row++) {
            if (classOf(of[row]) > 0) {
                indicators[classOf(of[row]) - 1][row] = 1;
            }
        }
        return indicators;
    }

    int classOf(double value) {
        return classOf[(int) value];
    }

    /** Gives a level of a class. Among pooled levels it draws one, in proportion to its rows' weight. */
    IntToDoubleFunction levelsOfClasses(RandomStream random) {
        int[] rare = Arrays.stream(observed)
                .filter(row -> categorical && isPooled(classOf(values[row])))
                .toArray();
        double[] running = Columns.running(Columns.gather(weights, rare));
        return type -> isPooled(type) ? values[rare[random.pick(running, 0, rare.length)]] : commonest[type];
    }

    private boolean isPooled(int type) {
        return type == MOST_CLASSES - 1 && commonest.length > MOST_CLASSES;
    }

    /** An observed row whose value is nearest to this one. */
    int nearestRow(double value) {
        int above = Math.min(Bisection.firstAtLeast(sortedValues, value), sortedRows.length - 1);
        boolean lower = above > 0 && value - sortedValues[above - 1] < sortedValues[above] - value;
        return sortedRows[lower ? above - 1 : above];
    }

    /** Splits the values in two: those above the mean or of the commonest level, and the rest. */
    boolean isUpper(double value) {
        return categorical ? classOf(value) == 0 : value > 0;
    }

    /** A bandwidth of the ladder in the column's own units, or for a factor as Aitchison and Aitken's λ. */
    double inOwnUnits(double bandwidth) {
        double others = (commonest.length - 1) * StrictMath.exp(-2 / (bandwidth * bandwidth));
        return categorical ? others / (1 + others) : bandwidth * scale;
    }
}
