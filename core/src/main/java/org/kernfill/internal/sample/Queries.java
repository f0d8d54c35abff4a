package org.kernfill.internal.sample;

import java.util.List;
import org.kernfill.Warning;
import org.kernfill.internal.space.Rows;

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

    /** Counts the rows that lack a covariate. */
    public List<Warning> warnings() {
        return warnings;
    }
}
