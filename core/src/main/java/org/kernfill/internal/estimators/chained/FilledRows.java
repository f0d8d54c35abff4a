package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.internal.numeric.Columns;

/** Rows with a value in every variable. Immutable: a change shares the columns that it leaves as they are. */
public final class FilledRows {
    /** One regressor: a variable's value, or one of its indicators. */
    record Feature(int variable, int index) {}

    private final List<Variable> variables;
    private final double[][] values;
    private final double[][][] features;

    private FilledRows(List<Variable> variables, double[][] values, double[][][] features) {
        this.variables = variables;
        this.values = values;
        this.features = features;
    }

    /** The whole table, with its first observed value in each gap of a column. */
    public static FilledRows of(List<Variable> variables) {
        double[][] values = new double[variables.size()][];
        double[][][] features = new double[values.length][][];
        for (int v = 0; v < values.length; v++) {
            Variable variable = variables.get(v);
            values[v] = variable.values().clone();
            for (int row : variable.gaps()) {
                values[v][row] = values[v][variable.observed()[0]];
            }
            features[v] = variable.features(values[v]);
        }
        return new FilledRows(variables, values, features);
    }

    int size() {
        return values[0].length;
    }

    Variable variable(int variable) {
        return variables.get(variable);
    }

    double[] values(int variable) {
        return values[variable];
    }

    double[][] features(int variable) {
        return features[variable];
    }

    double[] feature(Feature feature) {
        return features[feature.variable()][feature.index()];
    }

    String nameOf(Feature feature) {
        return variable(feature.variable()).featureName(feature.index());
    }

    /** The features of all variables but these. */
    List<Feature> featuresWithout(int first, int second) {
        List<Feature> others = new ArrayList<>();
        for (int v = 0; v < features.length; v++) {
            for (int index = 0; v != first && v != second && index < features[v].length; index++) {
                others.add(new Feature(v, index));
            }
        }
        return others;
    }

    /** The same rows with other values of one variable in some of them. */
    FilledRows with(int variable, int[] rows, double[] newValues) {
        FilledRows changed = new FilledRows(variables, values.clone(), features.clone());
        changed.values[variable] = values[variable].clone();
        for (int i = 0; i < rows.length; i++) {
            changed.values[variable][rows[i]] = newValues[i];
        }
        changed.features[variable] = variable(variable).features(changed.values[variable]);
        return changed;
    }

    FilledRows select(int[] rows) {
        FilledRows some = new FilledRows(variables, new double[values.length][], new double[values.length][][]);
        for (int v = 0; v < values.length; v++) {
            some.values[v] = Columns.gather(values[v], rows);
            some.features[v] = variable(v).features(some.values[v]);
        }
        return some;
    }
}
