package org.kernfill.bench.features;

import static org.kernfill.bench.features.Model.ALL_TERMS;
import static org.kernfill.bench.features.Model.DENSITY;
import static org.kernfill.bench.features.Model.FIRST_TERM;
import static org.kernfill.bench.features.Model.SAVED_FIT;
import static org.kernfill.bench.features.Model.VARYING;
import static org.kernfill.bench.features.Model.WHOLE_TABLE;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A command with some options, in the words of the command line. It says nothing of how an interface runs it.
 *
 * @param options the value of each option; empty for a switch
 */
record Feature(String name, String command, Model model, Map<String, String> options) {
    /** The plain fit, which every other time is divided by. */
    static final Feature PLAIN = of("regress", ALL_TERMS, "regress");

    static final List<Feature> ALL = List.of(
            PLAIN,
            of("regress-linear", ALL_TERMS, "regress degree=1 gradient"),
            of("regress-compact", ALL_TERMS, "regress kernel=epanechnikov"),
            of("regress-aic", ALL_TERMS, "regress criterion=aic"),
            of("regress-cv-imputed", ALL_TERMS, "regress criterion=cv-imputed"),
            of("regress-nearest", ALL_TERMS, "regress bandwidth=nearest"),
            of("regress-adaptive", FIRST_TERM, "regress bandwidth=adaptive"),
            of("regress-plug-in", FIRST_TERM, "regress degree=1 bandwidth=plug-in"),
            of("regress-se", ALL_TERMS, "regress se"),
            of("regress-band", FIRST_TERM, "regress band=bootstrap"),
            of("regress-band-asymptotic", FIRST_TERM, "regress band=asymptotic bandwidth=rule"),
            of("regress-band-plot", FIRST_TERM, "regress band=bootstrap plot=plot.svg"),
            of("regress-plot", ALL_TERMS, "regress plot=plot.svg"),
            of("regress-surfaces", ALL_TERMS, "regress propensity-surface variance-surface"),
            of("regress-save", ALL_TERMS, "regress save=saved.fit"),
            of("predict", SAVED_FIT, "predict"),
            of("impute", ALL_TERMS, "impute"),
            of("impute-draws", ALL_TERMS, "impute draws=5"),
            of("impute-table", WHOLE_TABLE, "impute draws=5"),
            of("mean", ALL_TERMS, "mean"),
            of("distribution", ALL_TERMS, "distribution quantiles=0.1,0.5,0.9"),
            of("distribution-conditional", ALL_TERMS, "distribution quantiles=0.1,0.5,0.9 at=" + Subject.ROWS_FILE),
            of("density", DENSITY, "density"),
            of("additive", ALL_TERMS, "additive"),
            of("varying", VARYING, "varying"),
            of("varying-augmented", VARYING, "varying augmented"),
            of("varying-band", VARYING, "varying band=bootstrap"),
            of("varying-test", VARYING, "varying test-all-constant"));

    /** Reads a command and its options, such as {@code regress degree=1 se}. */
    static Feature of(String name, Model model, String text) {
        List<String> words = List.of(text.split(" ", -1));
        Map<String, String> options = new LinkedHashMap<>();
        for (String word : words.subList(1, words.size())) {
            String[] parts = word.split("=", 2);
            options.put(parts[0], parts.length > 1 ? parts[1] : "");
        }
        return new Feature(name, words.get(0), model, options);
    }
}
