package org.kernfill.data;

import java.util.List;

/** One term of a {@link Formula}: a column, and what is done to it. */
public final class Term {
    /** What a term does to its column. */
    public enum Transform {
        /** The column as it is: numbers are continuous, and text is a factor. */
        NONE,
        /** {@code log(c)}, the natural logarithm of values above 0. */
        LOG,
        /** {@code log1p(c)}, log(1 + c) of values above -1. */
        LOG1P,
        /** {@code sqrt(c)} of values from 0 up. */
        SQRT,
        /** {@code factor(c)}: each distinct value is a level. */
        FACTOR,
        /** {@code ordered(c)}: levels whose distance is the difference of their numbers, or of their stated ranks. */
        ORDERED
    }

    private final String name;
    private final String column;
    private final Transform transform;
    private final List<String> order;

    Term(String name, String column, Transform transform, List<String> order) {
        this.name = name;
        this.column = column;
        this.transform = transform;
        this.order = List.copyOf(order);
    }

    /** The term's text in the formula, which names it in results. */
    public String name() {
        return name;
    }

    /** The column's name, without backticks. */
    public String column() {
        return column;
    }

    /** What is done to the column. */
    public Transform transform() {
        return transform;
    }

    /** The labels of {@code ordered(c: low < high)}, lowest first; empty where no order is stated. */
    public List<String> order() {
        return order;
    }

    @Override
    public String toString() {
        return name;
    }
}
