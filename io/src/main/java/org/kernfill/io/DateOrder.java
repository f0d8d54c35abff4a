package org.kernfill.io;

/** The order of day, month and year in dates such as 01/02/03. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
}
