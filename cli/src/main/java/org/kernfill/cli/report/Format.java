package org.kernfill.cli.report;

/** The ways a report prints. */
public enum Format {
    /** A short summary for a person. */
    TABLE,
    /** The main table, at full precision. */
    CSV,
    /** Every value, at full precision. */
    JSON
}
