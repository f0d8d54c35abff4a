package org.kernfill.internal.smoothing.point;

import java.util.Set;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;

/** An estimate at one point after another. For one thread. */
public interface PointFunction {
    /** What can happen at a point that a caller should be warned of. */
    enum Trouble {
        EMPTY(
                Code.EMPTY_WINDOW,
                "The window is empty at %s, which get no value; use wider bandwidths or the gaussian kernel."),
        PARTLY_EMPTY(
                Code.EMPTY_WINDOW,
                "A component skips empty windows at %s, which can bias it; use wider bandwidths or the gaussian kernel."),
        SINGULAR(
                Code.SINGULAR_FIT,
                "The local fit is singular at %s, where it has fewer terms; use wider bandwidths or a lower degree, or drop a collinear covariate."),
        SINGULAR_COEFFICIENTS(
                Code.SINGULAR_FIT,
                "A window is singular at %s, where a dropped term adds nothing, or a second step has no value; widen the bandwidth, or leave out a regressor that repeats others."),
        NO_COMPLETE_ROW(
                Code.EMPTY_WINDOW,
                "The window has no complete row at %s, so the coefficients rest on the augmentation alone; widen the bandwidth."),
        LOST_LEVEL(
                Code.LOST_LEVEL,
                "No complete row has the level of %s, which get no value. Merge that level with another, or leave its rows out."),
        FALLBACK(
                Code.FALLBACK,
                "The window is empty or sparse at %s, so the nearest observed rows stand in. Widen the bandwidths, or check that such rows resemble the observed ones."),
        TRIMMED(
                Code.TRIMMED,
                "The window is empty or sparse at %s, which are trimmed and get no value. Widen the bandwidths, or turn trimming off to use the nearest rows."),
        NO_DENSITY(
                Code.EMPTY_WINDOW,
                "The window is empty at %s, so the density is 0; widen the bandwidths or change the kernel if it should be positive there."),
        NEGATIVE_DENSITY(
                Code.NEGATIVE_DENSITY,
                "The kernel of order 4 makes the density negative at %s; use a kernel of order 2 for a proper density.");

        private final Code code;
        private final String text;

        Trouble(Code code, String text) {
            this.code = code;
            this.text = text;
        }

        public Warning warning(int count, int queries) {
            return code.warning(text.replace("%s", count + " of the " + queries + " query points"));
        }
    }

    /** The estimate at a point that is given by term; it adds to {@code troubles} what it meets there. */
    double at(double[] point, Set<Trouble> troubles);
}
