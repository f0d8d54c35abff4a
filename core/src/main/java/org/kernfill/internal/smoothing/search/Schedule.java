package org.kernfill.internal.smoothing.search;

import java.util.List;

/**
 * How much work a search does. It follows from the numbers of rows and bandwidths alone, so no path's speed can change it.
 *
 * <p>Choosing p bandwidths on m scored rows costs about the share p/m of the score, however many donors there are. That is
 * the noise below which a stage gains nothing, and it is why the scored rows need not grow with the table.
 */
final class Schedule {
    private static final int FEWEST_ROWS = 96;
    private static final int ROWS_PER_AXIS = 32;

    /** With ten bandwidths this many rows leave the score about 0.03% above its minimum. */
    private static final int MOST_ROWS = 32_768;

    /** The score of a table with fewer rows than this has many valleys, and is cheap, so it gets more {@link #effort}. */
    private static final int SMALL_TABLE = 2048;

    private static final int MOST_EFFORT = 4;

    /** From 1 up: it multiplies the first sample, and adds starts, and rivals that a scan may descend from. */
    final int effort;

    /** The starts beyond the usual ones. Few rows make many valleys, and so do many continuous terms. */
    final int spreadStarts;

    /** Each sample is this many times as large as the one before. */
    final int growth;

    /** The rows of the last sample. */
    final int lastRows;

    private final int rows;
    private final int axes;

    Schedule(int rows, List<Axis> free) {
        this.rows = rows;
        axes = free.size();
        // One bandwidth needs few passes, and its gains are so small a share of the score that a sample would hide
        // them.
        lastRows = axes == 1 ? rows : Math.min(rows, MOST_ROWS);
        // With few terms and very many donors, a middling sample costs a pass over them all, as a large one does.
        growth = axes <= 3 && rows > MOST_ROWS * axes * axes ? 16 : 4;
        effort = Math.max(1, Math.min(MOST_EFFORT, SMALL_TABLE / Math.max(1, rows)));
        long continuous = free.stream().filter(axis -> !axis.discrete()).count();
        spreadStarts = 4 * Math.max(effort - 1, continuous > 4 ? 1 : 0);
    }

    /** The rows that the starts descend on. */
    int firstRows() {
        return scored(Math.max(scanRows(), ROWS_PER_AXIS * axes));
    }

    /** The rows that a scan scores every rung on. */
    int scanRows() {
        return scored((long) FEWEST_ROWS * effort);
    }

    /** The rows of a stage that is planned for this many. One that would be nearly as large as the last is the last. */
    int scored(long planned) {
        return 3 * planned > lastRows ? lastRows : (int) planned;
    }

    /** The most steps of a descent on a sample. Long tails keep it going on noise, which the next sample would undo. */
    int steps(int scored) {
        return scored < lastRows ? 6 : 200;
    }

    /** How many descents may go on after a stage: half, but two while the next sample is not yet the costly last one. */
    int survivors(int descents, long planned) {
        return Math.max((descents + 1) / 2, scored(growth * planned) < lastRows ? 2 : 1);
    }

    /** The share of the score that a step must promise in a stage of this many planned rows. */
    double noise(long planned) {
        return (double) axes / planned;
    }

    /** The same at the end. On all rows it is their own noise, and far below it where passes cost next to nothing. */
    double precision() {
        return lastRows < rows ? 2 * noise(lastRows) : Math.min(noise(rows), 5e-9 * axes * rows);
    }

    /** The share of the score that a scan must gain to be repeated: on a large table, more than a ripple gives. */
    double gainForAnotherScan() {
        return effort > 1 ? precision() : 0.02;
    }

    /** Whether the sums may be loose while the search explores. On few rows that would save nothing. */
    boolean explores() {
        return effort < MOST_EFFORT;
    }

    /** Whether single rows weigh enough to put ripples into the score. */
    boolean feelsSingleRows() {
        return rows <= MOST_ROWS;
    }
}
