package org.kernfill.internal.estimators.regression;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.linear.ImputingSmoother;
import org.kernfill.internal.smoothing.linear.LinearSmoother;
import org.kernfill.internal.smoothing.linear.LocalSmoother;

/**
 * The rows that a regression smooths, in the order of the first continuous term.
 *
 * @param all the observed rows and those that are filled in
 * @param observedPlace for each of those, its place among the observed ones; −1 if it is filled in
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record FitDonors(Rows all, Rows observed, int[] observedPlace) {
    public static FitDonors of(Rows all, IntPredicate isObserved) {
        int[] observed = Columns.where(all.size(), isObserved);
        int[] places = new int[all.size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < observed.length; place++) {
            places[observed[place]] = place;
        }
        return new FitDonors(all, observed.length == all.size() ? all : all.select(observed), places);
    }

    /**
     * The estimator as a linear map of the observed responses.
     *
     * @param local gives the local fit on some donors
     * @param last makes the last fit from the local fit on all of them
     */
    public LinearSmoother estimator(Function<Rows, LocalSmoother> local, Function<LocalSmoother, LinearSmoother> last) {
        LinearSmoother outer = last.apply(local.apply(all));
        return observed.size() == all.size()
                ? outer
                : new ImputingSmoother(outer, local.apply(observed), observedPlace);
    }
}
