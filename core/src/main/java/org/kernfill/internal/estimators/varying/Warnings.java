package org.kernfill.internal.estimators.varying;

import java.util.List;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;

/** Words the counts of points that a fault touches. */
public final class Warnings {
    private Warnings() {}

    public static String rows(int count) {
        return count + (count == 1 ? " row" : " rows");
    }

    /** Adds "At 3 points" and the rest of the sentence, unless there are none. */
    public static void addAt(List<Warning> warnings, Code code, String noun, int points, String rest) {
        if (points > 0) {
            warnings.add(code.warning("At " + points + " " + noun + (points == 1 ? " " : "s ") + rest));
        }
    }
}
