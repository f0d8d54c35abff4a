package org.kernfill.sweep.internal.summary;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A grid's sums in fixed groups of replications, for a delete-a-group jackknife. The delta method would need the
 * covariance of every pair of points instead.
 */
final class GroupedSums implements Sums {
    private static final long serialVersionUID = 1;
    private static final int GROUPS = 50;

    private final GridSums[] groups = new GridSums[GROUPS];

    GroupedSums(int points) {
        Arrays.fill(groups, GridSums.empty(points));
    }

    @Override
    public void add(int replication, double[] observation) {
        groups[replication % GROUPS] = groups[replication % GROUPS].plus(GridSums.of(observation));
    }

    @Override
    public void merge(Sums other) {
        GridSums[] more = ((GroupedSums) other).groups;
        Arrays.setAll(groups, g -> more[g].count() == 0 ? groups[g] : groups[g].plus(more[g]));
    }

    @Override
    public int count() {
        return Arrays.stream(groups).mapToInt(GridSums::count).sum();
    }

    Statistic.Value jackknife(ToDoubleFunction<GridSums> statistic) {
        GridSums all = Arrays.stream(groups).reduce(GridSums::plus).orElseThrow();
        double value = statistic.applyAsDouble(all);
        PowerSums without = new PowerSums(2);
        for (GridSums group : groups) {
            if (group.count() > 0) {
                double rest = statistic.applyAsDouble(all.minus(group));
                if (!Double.isFinite(rest)) {
                    return new Statistic.Value(value, Double.NaN);
                }
                without.add(0, new double[] {rest});
            }
        }
        int used = without.count();
        return new Statistic.Value(value, (used - 1) * Math.sqrt(without.variance() / used));
    }
}
