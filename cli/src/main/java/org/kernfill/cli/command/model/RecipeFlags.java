package org.kernfill.cli.command.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kernfill.cli.report.Text;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.model.Bandwidth;
import org.kernfill.model.Integration;
import org.kernfill.model.Propensity;

/**
 * The options by which a report would describe a recipe that was made in Java. They choose words only: the values come
 * from the saved fit itself.
 */
final class RecipeFlags {
    private static final Map<String, String> SIMPLE = Map.of(
            "degree",
            "--degree",
            "method",
            "--estimator",
            "criterion",
            "--criterion",
            "level",
            "--level",
            "pilot",
            "--pilot");

    private RecipeFlags() {}

    static List<String> of(Estimator<?, ?> recipe) {
        List<String> flags = new ArrayList<>();
        recipe.settings().forEach((name, value) -> {
            if (SIMPLE.containsKey(name)) {
                flags.add(SIMPLE.get(name) + "=" + (value instanceof Enum<?> constant ? Text.word(constant) : value));
            } else if (name.equals("weights") && value instanceof String column) {
                flags.add("--weights=" + column);
            } else if (name.equals("countedLevel") && recipe instanceof KernelRegression) {
                flags.add("--count=" + value);
            } else if (name.equals("trimming") && value.equals(true)) {
                flags.add("--trim");
            } else if (name.equals("twoStep") && value instanceof Map<?, ?> steps) {
                steps.forEach((term, bandwidth) -> flags.add("--two-step=" + term + "=" + bandwidth));
            } else if (value instanceof Integration integration && !integration.isSample()) {
                flags.add("--integrate=uniform");
            } else if (value instanceof Bandwidth bandwidth && isRule(bandwidth)) {
                flags.add("--bandwidth=" + Text.word(bandwidth.method()));
            } else if (value instanceof Propensity propensity) {
                flags.add(
                        propensity.method() == Propensity.Method.GIVEN
                                ? "--propensity-column=" + propensity.column().orElse("given")
                                : "--propensity=" + Text.word(propensity.method()));
            }
        });
        return flags;
    }

    private static boolean isRule(Bandwidth bandwidth) {
        return bandwidth.method() == Bandwidth.Method.RULE || bandwidth.method() == Bandwidth.Method.PLUG_IN;
    }
}
