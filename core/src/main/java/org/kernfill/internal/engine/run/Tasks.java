package org.kernfill.internal.engine.run;

/** A partition of items into tasks of equal size. It never depends on the number of threads. */
public record Tasks(int items, int size) {
    /** Work of fewer pair evaluations than this is not worth waking a thread for. */
    private static final double LEAST_COST = 6e4;
    /** No task is much longer than this, so that an interrupt is seen soon. */
    private static final double MOST_COST = 2e7;

    /** Tasks of whole blocks of items, for work of this many pair evaluations in all. */
    public static Tasks byCost(int items, double cost) {
        double tasks = Math.max(cost / MOST_COST, Math.min(256, cost / LEAST_COST));
        int size = (int) Math.ceil(items / Math.max(1, tasks));
        // A few queries of very many donors would be one long task, which no other thread could share.
        int block = items < 256 && 64 * cost > MOST_COST * items ? 8 : 64;
        return new Tasks(items, Math.max(block, (size + block - 1) & -block));
    }

    public int count() {
        return (items + size - 1) / size;
    }

    public int start(int task) {
        return task * size;
    }

    public int end(int task) {
        return (int) Math.min(items, (task + 1L) * size);
    }
}
