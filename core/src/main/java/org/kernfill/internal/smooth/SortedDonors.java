package org.kernfill.internal.smooth;

import java.util.Arrays;
import java.util.List;
import org.kernfill.internal.sums.Groups;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.internal.sums.Rows;
import org.kernfill.kernel.Kernel;

/** Donors of positive weight in ascending order of their one continuous covariate, each with its discrete cell. */
public final class SortedDonors {
    private final Rows rows;
    private final int term;
    private final Groups cells;
    private final double largestWeight;

    /** The rows must be in order already. */
    public SortedDonors(List<Kernel> kernels, Rows rows) {
        this.rows = rows;
        term = KernelFacts.continuousTerms(kernels)[0];
        cells = cellsOf(kernels, rows);
        largestWeight = Arrays.stream(rows.weights()).max().orElse(1);
    }

    /** Groups rows by their discrete covariates. */
    public static Groups cellsOf(List<Kernel> kernels, Rows rows) {
        int[] discrete = KernelFacts.discreteTerms(kernels);
        double[][] columns = new double[discrete.length][];
        for (int i = 0; i < discrete.length; i++) {
            columns[i] = rows.column(discrete[i]);
        }
        return Groups.of(rows.size(), columns);
    }

    /** The position of the continuous term. */
    public int term() {
        return term;
    }

    Rows rows() {
        return rows;
    }

    double[] positions() {
        return rows.column(term);
    }

    /** Windows divide the row weights by this, so that their scale cannot underflow a moment. */
    double largestWeight() {
        return largestWeight;
    }

    Groups cells() {
        return cells;
    }

    /**
     * The k-th nearest donor to x among those in cells of non-zero weight, or the furthest if there are fewer; −1 if
     * there is none. One donor is passed over, unless {@code leftOut} is −1.
     */
    int nearest(double x, double[] cellWeights, int k, int leftOut) {
        double[] positions = positions();
        int right = countBefore(x, 0);
        int left = right - 1;
        int last = -1;
        int found = 0;
        while (found < k && (left >= 0 || right < positions.length)) {
            boolean leftward = right == positions.length || (left >= 0 && x - positions[left] <= positions[right] - x);
            int donor = leftward ? left-- : right++;
            if (donor != leftOut && cellWeights[cells.groupOf()[donor]] > 0) {
                last = donor;
                found++;
            }
        }
        return last;
    }

    /** The number of donors that lie before x by more than {@code reach}. */
    int countBefore(double x, double reach) {
        return countWhile(x, -reach, false);
    }

    /** The number of donors that lie no further than {@code reach} beyond x. */
    int countUpTo(double x, double reach) {
        return countWhile(x, reach, true);
    }

    /** Compares differences, as the kernels do, so that both agree on a donor at the very edge. */
    private int countWhile(double x, double offset, boolean inclusive) {
        double[] positions = positions();
        int low = 0;
        int high = positions.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            double distance = positions[middle] - x;
            if (distance < offset || (inclusive && distance == offset)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
