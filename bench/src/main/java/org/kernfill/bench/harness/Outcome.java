package org.kernfill.bench.harness;

import java.util.Locale;

/** A ratio of two times, with the range that its target allows. */
public record Outcome(String label, double slowSeconds, double fastSeconds, double atLeast, double atMost) {
    /** The titles of {@link #cells()}. */
    public static String[] titles() {
        return new String[] {"ratio", "numerator", "denominator", "measured", "target", "verdict"};
    }

    /** Returns the numerator over the denominator. */
    public double ratio() {
        return slowSeconds / fastSeconds;
    }

    /** Returns whether the ratio is in range, as it always is without a target. */
    public boolean isMet() {
        return ratio() >= atLeast && ratio() <= atMost;
    }

    /** Returns this outcome as a row of a report. */
    public String[] cells() {
        String target = (atLeast > 0 ? ">= " + TextTable.number(atLeast) : "")
                + (Double.isFinite(atMost) ? " <= " + TextTable.number(atMost) : "");
        return new String[] {
            label,
            TextTable.time(slowSeconds),
            TextTable.time(fastSeconds),
            String.format(Locale.ROOT, ratio() < 100 ? "%.2fx" : "%,.0fx", ratio()),
            target.strip(),
            target.isEmpty() ? "" : isMet() ? "met" : "MISSED"
        };
    }
}
