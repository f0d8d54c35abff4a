package org.kernfill.internal.numeric;

import java.util.Arrays;

/** Rows grouped by equal values in some columns, numbered in lexicographic order. */
public final class Groups {
    private final int[] groupOf;
    private final int[] members;
    private final int[] starts;

    private Groups(int[] groupOf, int[] members, int[] starts) {
        this.groupOf = groupOf;
        this.members = members;
        this.starts = starts;
    }

    /** Groups the first {@code size} rows. With no columns they form one group. */
    public static Groups of(int size, double[]... columns) {
        int[] members = Sorting.identity(size);
        boolean[] differs = Sorting.sort(columns, members);
        int[] groupOf = new int[size];
        int[] starts = new int[size + 1];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (i == 0 || differs[i]) {
                starts[count++] = i;
            }
            groupOf[members[i]] = count - 1;
        }
        starts[count] = size;
        return new Groups(groupOf, members, Arrays.copyOf(starts, count + 1));
    }

    /** The distinct values in rising order, with −0 as 0. */
    public static double[] distinct(double[] values) {
        return Columns.shifted(Columns.gather(values, of(values.length, values).firsts()), 0);
    }

    public int count() {
        return starts.length - 1;
    }

    /** The group of each row. */
    public int[] groupOf() {
        return groupOf;
    }

    /** The rows, group after group, in their own order within a group. */
    public int[] members() {
        return members;
    }

    public int[] members(int group) {
        return Arrays.copyOfRange(members, starts[group], starts[group + 1]);
    }

    /** Where a group begins in {@link #members}; that of {@code count()} is the end. */
    public int start(int group) {
        return starts[group];
    }

    /** The first row of each group. */
    public int[] firsts() {
        int[] firsts = new int[count()];
        for (int group = 0; group < firsts.length; group++) {
            firsts[group] = members[starts[group]];
        }
        return firsts;
    }
}
