package org.kernfill.internal.smoothing.sample;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.Reading.Form;
import org.kernfill.internal.table.Origins;

/** Reads a column of queries as the fitted data's column was read. */
final class QueryColumn {
    private static final double SECONDS_PER_DAY = 86_400;

    private QueryColumn() {}

    static Column like(Column data, Column given) {
        Reading fitted = Origins.of(data).reading();
        Function<Reading, ?> reread = Origins.of(given).reread();
        Column query = fitted == null || reread == null ? given : (Column) reread.apply(fitted);
        Reading own = Origins.of(query).reading();
        boolean plain = own == null && data.kind() == Column.Kind.NUMERIC && query.kind() == Column.Kind.NUMERIC;
        if (plain || !data.isNumeric() || !query.isNumeric() || query.problem().isPresent()) {
            return query;
        }
        double[] values = query.numbers();
        if (own != null && fitted != null && !fitted.missing().isEmpty()) {
            Arrays.setAll(values, row -> fitted.missing().contains(values[row]) ? Double.NaN : values[row]);
        }
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            requireSameKind(data, fitted, query, own);
            if (own != null && fitted != null) {
                double shift = offsetToTake(query.name(), fitted, own) / SECONDS_PER_DAY;
                Arrays.setAll(values, row -> values[row] - shift);
            }
        }
        boolean dates = data.kind() == Column.Kind.DATE;
        return Origins.readAs(
                dates ? Column.dates(query.name(), values) : Column.numeric(query.name(), values), fitted);
    }

    private static void requireSameKind(Column data, @Nullable Reading fitted, Column query, @Nullable Reading own) {
        if (data.kind() == Column.Kind.DATE && query.kind() != Column.Kind.DATE) {
            throw refusal(
                    query.name(),
                    "numbers, but the fitted data have dates there; "
                            + (own == null ? "make it with Column.dates" : "write a date, such as 2021-06-01"));
        }
        if (data.kind() != query.kind()) {
            throw refusal(query.name(), "dates, but the fitted data have numbers there; write a number");
        }
        if (own == null || fitted == null || (own.form() == Form.TIMES) == (fitted.form() == Form.TIMES)) {
            return;
        }
        // Results give times as fractions of a day, so only larger numbers must mean something else.
        boolean times = own.form() == Form.TIMES;
        if (Arrays.stream((times ? data : query).numbers()).anyMatch(number -> number > 1)) {
            throw refusal(
                    query.name(),
                    times
                            ? "times of day, but the fitted data have numbers there; write a number"
                            : "numbers, but the fitted data have times of day there; write a time, such as 18:30");
        }
    }

    /** The seconds by which the query's times are ahead of UTC without saying so. */
    private static int offsetToTake(String name, Reading fitted, Reading own) {
        if (own.needsOffset() && fitted.offset().isEmpty()) {
            throw refusal(
                    name,
                    "times with an offset from UTC, but the fitted data have none; write them on the data's clock,"
                            + " without an offset");
        }
        if (own.offset().isEmpty() && fitted.offset().equals(Reading.SEVERAL)) {
            throw refusal(
                    name,
                    "times without an offset from UTC, and the fitted data have several; add the offset, as in"
                            + " 2021-06-01T18:00-04:00");
        }
        return own.offset().isEmpty() ? fitted.zone().getTotalSeconds() : 0;
    }

    private static InvalidInputException refusal(String name, String cause) {
        return new InvalidInputException("Column " + Words.quote(name) + " has " + cause + ".");
    }
}
