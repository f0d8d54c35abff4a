package org.kernfill.internal.estimators.varying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.smoothing.sample.Design;
import org.kernfill.internal.smoothing.sample.Sample;

/** The levels of factor regressors that no complete row has. Each costs the model one coefficient. */
public final class LostLevels {
    private final List<Design.Regressor> regressors;

    /** By regressor and level. */
    private final boolean[][] lost;

    LostLevels(Sample sample) {
        regressors = sample.design().regressors();
        lost = new boolean[regressors.size()][];
        for (int term = 0; term < lost.length; term++) {
            Design.Regressor regressor = regressors.get(term);
            lost[term] = new boolean[regressor.levels().size()];
            Arrays.fill(lost[term], true);
            for (int row : lost[term].length == 0 ? new int[0] : sample.observed()) {
                lost[term][(int) regressor.values()[row]] = false;
            }
        }
    }

    int count() {
        return IntStream.range(0, lost.length)
                .map(term -> levels(term, true).size())
                .sum();
    }

    /** Says which levels are lost, and what the contrasts mean without them. */
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        for (int term = 0; term < lost.length; term++) {
            List<String> gone = levels(term, true);
            if (gone.isEmpty()) {
                continue;
            }
            List<String> kept = levels(term, false);
            // The other indicators then add up to a constant, and a singular fit drops the last of them.
            String contrasts = regressors.get(term).hasReference() && lost[term][0]
                    ? " Since '" + gone.get(0) + "' was the reference, the intercept and the contrasts now refer to '"
                            + kept.get(kept.size() - 1) + "', which has no coefficient of its own."
                    : "";
            warnings.add(Code.LOST_LEVEL.warning("No complete row has the level '" + String.join("' or '", gone)
                    + "' of '" + regressors.get(term).name() + "', so there is no coefficient or prediction for it."
                    + contrasts + " Merge it with another level, or leave its rows out."));
        }
        return warnings;
    }

    /** Whether one row has a lost level; its values stand by regressor in an array from some place on. */
    boolean occurIn(double[] values, int first) {
        boolean any = false;
        for (int term = 0; term < lost.length; term++) {
            any |= lost[term].length > 0 && lost[term][(int) values[first + term]];
        }
        return any;
    }

    /** The predictions with NaN in each row that has a lost level; the values are by regressor and row. */
    public Curves blank(Curves predictions, double[][] values) {
        double[] kept = predictions.values()[0].clone();
        boolean any = false;
        for (int term = 0; term < lost.length; term++) {
            for (int row = 0; lost[term].length > 0 && row < kept.length; row++) {
                if (!Double.isNaN(values[term][row]) && lost[term][(int) values[term][row]]) {
                    kept[row] = Double.NaN;
                    any = true;
                }
            }
        }
        List<Warning> warnings = new ArrayList<>(predictions.warnings());
        warnings.addAll(any ? warnings() : List.of());
        return new Curves(new double[][] {kept}, warnings);
    }

    private List<String> levels(int term, boolean whetherLost) {
        return IntStream.range(0, lost[term].length)
                .filter(level -> lost[term][level] == whetherLost)
                .mapToObj(regressors.get(term).levels()::get)
                .toList();
    }
}
