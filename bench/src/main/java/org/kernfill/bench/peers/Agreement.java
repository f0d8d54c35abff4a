package org.kernfill.bench.peers;

import java.util.Locale;

/** Checks that Kernfill and a peer gave the same answer. Each check returns its finding in words, or throws. */
final class Agreement {
    private Agreement() {}

    /** The largest difference, relative to the largest of the peer's values, must be within a tolerance. */
    static String within(double tolerance, String what, double[] ours, double[] theirs) {
        if (ours.length != theirs.length) {
            throw new IllegalStateException(what + ": " + ours.length + " values against " + theirs.length);
        }
        double gap = 0;
        double scale = Double.MIN_NORMAL;
        for (int i = 0; i < ours.length; i++) {
            if (!(Double.isNaN(ours[i]) && Double.isNaN(theirs[i]))) {
                gap = Math.max(gap, Math.abs(ours[i] - theirs[i]));
                scale = Math.max(scale, Math.abs(theirs[i]));
            }
        }
        if (!(gap / scale <= tolerance)) {
            throw new IllegalStateException(String.format(Locale.ROOT, "%s differ by %.1e", what, gap / scale));
        }
        return String.format(Locale.ROOT, "%s within %.0e", what, gap / scale);
    }

    /** Kernfill's score may exceed the peer's by a share at most. */
    static String noWorse(double share, double ours, double theirs) {
        String finding = String.format(Locale.ROOT, "score %.8f against %.8f", ours, theirs);
        if (!(ours <= theirs * (1 + share))) {
            throw new IllegalStateException(finding);
        }
        return finding;
    }
}
