package org.kernfill;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Something that a caller should know about a result: a stable code for programs, and a text for people. */
public final class Warning {
    /** The kinds of warning. Later releases may add kinds, and may reword any text, but a kind keeps its name. */
    public enum Code {
        /** Rows that lack a needed value were left out. */
        DROPPED_ROWS,
        /** Some query rows have a value that the fit cannot take, and so no result. */
        BAD_QUERY,
        /** A column of a table was neither filled nor used. */
        COLUMN_LEFT_OUT,
        /** Two columns of a table are never observed in the same row. */
        NEVER_TOGETHER,
        /** The cycles that fill a table have not yet forgotten their random start. */
        NOT_SETTLED,
        /** A table was filled once, with random draws. */
        SINGLE_DRAW,
        /** A factor's levels may not be the ones intended. */
        DOUBTFUL_LEVELS,
        /** A number such as -999, which may mean "missing", was used as a value. */
        MISSING_CODE,
        /** Whole rows repeat far more often than chance allows. */
        DUPLICATES,
        /** A heap of tied values was left out of a density's search. */
        TIES,
        /** Rows far from all others were left out of a density's search. */
        LONE_ROWS,
        /** A level of a discrete term has no observed response. */
        UNOBSERVED_LEVEL,
        /** Some results lie far from every observed row. */
        EXTRAPOLATED,
        /** The kernel gives no weight to donors on the edge of its support. */
        WEIGHTLESS_DONORS,
        /** So many bandwidths were searched that the score flatters the fit. */
        OPTIMISTIC_SCORE,
        /** Some points have no donor with weight, and so no value. */
        EMPTY_WINDOW,
        /** Some rows were filled from their nearest donors or from an overall mean. */
        FALLBACK,
        /** Rows with sparse windows were trimmed from a distribution function. */
        TRIMMED,
        /** Some local fits had to drop terms. */
        SINGULAR_FIT,
        /** A kernel of order 4 made a density negative. */
        NEGATIVE_DENSITY,
        /** Too few rows are observed for a score, a standard error or an interval. */
        TOO_FEW_ROWS,
        /** An estimate has no interval, or lacks one limit. */
        NO_INTERVAL,
        /** A band rests on a cell with few observed rows. */
        THIN_CELL,
        /** An interval, band or test is known not to keep its level here. */
        UNCALIBRATED,
        /** Smoothing has left an average with a bias that is large beside its standard error. */
        SMOOTHING_BIAS,
        /** A level of a regressor has no complete row, and so no coefficient. */
        LOST_LEVEL,
        /** The bandwidth search ran out of steps. */
        NOT_CONVERGED,
        /** Some propensities were raised to their floor. */
        PROPENSITY_FLOOR,
        /** The logistic propensity predicts some rows perfectly. */
        SEPARATION,
        /** A test has nothing to compare. */
        DEGENERATE_TEST,
        /** A large job took a stated shortcut. */
        APPROXIMATED,
        /** An option has no effect. */
        UNUSED_OPTION,
        /** A file left something open, and the reader guessed. */
        FILE_GUESS,
        /** A file holds more than the table that was read. */
        FILE_PART_UNREAD,
        /** A filled copy cannot carry over all that the file holds. */
        COPY_DIFFERS,
        /** Some replications of a sweep failed, or recorded no value. */
        FAILED_REPLICATIONS,
        /** A sweep has too few replications for a Monte Carlo error. */
        FEW_REPLICATIONS,
        /** The parts of a sweep did not all run alike. */
        MIXED_RUNS;

        /** Returns the code as JSON and the manual write it, such as {@code empty-window}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Returns a warning of this kind. */
        public Warning warning(String text) {
            return new Warning(this, text);
        }
    }

    private final Code code;
    private final String text;

    private Warning(Code code, String text) {
        if (text == null) {
            throw new InvalidInputException("text is null; expected a value");
        }
        this.code = code;
        this.text = text;
    }

    /** Returns the kind of this warning. */
    public Code code() {
        return code;
    }

    /** Returns what was found, where, and what to do about it. */
    public String text() {
        return text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning warning && code == warning.code && text.equals(warning.text);
    }

    @Override
    public int hashCode() {
        return 31 * code.name().hashCode() + text.hashCode();
    }

    @Override
    public String toString() {
        return text + " [" + code.id() + "]";
    }
}
