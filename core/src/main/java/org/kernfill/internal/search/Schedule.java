package org.kernfill.internal.search;

/** How much a search does. It follows from the numbers of rows and terms alone, so no path's speed can change a result. */
final class Schedule {
    static final int GROWTH = 4;
    private static final int FEWEST_ROWS = (int) K.d("few", 96);
    final int lastRows;
    final int effort;
    private final int rows;
    private final int axes;
    private final Objective objective;

    Schedule(SearchBox box, Objective objective) {
        this.objective = objective;
        rows = objective.rows();
        axes = box.size();
        long continuous = box.axes.stream().filter(axis -> !axis.discrete()).count();
        lastRows = Math.min(rows, axes == 1 ? rows : (int) K.d("most", 32_768));
        effort = Math.max(1, Math.min((int) K.d("maxeffort", 4), (int) K.d("effort", 2048) / rows));
    }

    double noise(long scored) {
        return K.d("noise", 1) * axes / scored;
    }

    double precision() {
        return lastRows < rows ? K.d("lastnoise", 2) * axes / lastRows : axes * Math.max(1e-8, Math.min(K.d("floor", 5e-9) * rows, K.d("top", 0.5) / rows));
    }

    boolean seesLoneRows() {
        return rows <= 32_768;
    }

    double tolerance(double score) {
        return rows <= K.d("exact", 512) ? 0 : objective.tolerance(score);
    }

    int firstRows() {
        return scored(FEWEST_ROWS * effort);
    }

    /** A sample that would be nearly as large as the last is the last. */
    int scored(long planned) {
        return 5 * planned > 2L * lastRows ? lastRows : (int) planned;
    }
}
