package org.kernfill.internal.smoothing.sample;

import java.util.List;
import java.util.stream.Stream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.rows.Rows;

/** The rows of a table at which to evaluate a fit, encoded as the sample was. */
public final class Queries {
    private final Rows rows;
    private final KeptRows kept;
    private final List<Warning> warnings;

    Queries(Rows rows, KeptRows kept, List<Warning> warnings) {
        this.rows = rows;
        this.kept = kept;
        this.warnings = warnings;
    }

    /** The rows that have every covariate, which may be none; each has weight 1. */
    public Rows rows() {
        return rows;
    }

    /** A fresh array by table row, with NaN where a covariate is lacking. */
    public double[] expand(double[] byRow) {
        return kept.expand(byRow);
    }

    /** Says that this many query rows lack a covariate. */
    public static Warning lacking(int rows) {
        return Code.DROPPED_ROWS.warning("The query points have " + Words.rows(rows)
                + " without a covariate, and so without a result; fill in every covariate there.");
    }

    public int tableRow(int row) {
        return kept.tableRow(row);
    }

    /** The same rows with further warnings. */
    public Queries warnedOf(List<Warning> more) {
        return more.isEmpty()
                ? this
                : new Queries(
                        rows,
                        kept,
                        Stream.concat(warnings.stream(), more.stream()).toList());
    }

    /** Counts the rows that lack a covariate, and whatever else was found of them. */
    public List<Warning> warnings() {
        return warnings;
    }
}
