package org.kernfill.io.internal.cell;

/** The order of day, month and year. It repeats the public {@code DateOrder}, so that imports run one way. */
public enum FieldOrder {
    DMY,
    MDY,
    YMD
}
