package org.kernfill.io.internal.column;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.Reading.Form;
import org.kernfill.internal.table.Origins;
import org.kernfill.io.internal.cell.FieldOrder;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.ReadOptions;

/** Reads a column of queries again, taking from the fitted data whatever its own cells left open. Thread-safe. */
record SecondReading(ReadContext first, Layout layout, int position, Column column, Reading own) {
    /** The column, with this in its origin. */
    Column attached() {
        Map<Reading, Column> done = new ConcurrentHashMap<>();
        ColumnOrigin origin = Origins.of(column);
        Function<Reading, Column> once = fitted -> done.computeIfAbsent(fitted, this::readLike);
        return Origins.with(column, new ColumnOrigin(origin.problem(), origin.factorWarning(), origin.reading(), once));
    }

    private Column readLike(Reading fitted) {
        ReadOptions options = first.options.copy();
        if (own.form() == Form.DATES) {
            String order = own.dateOrder().isEmpty() ? fitted.dateOrder() : own.dateOrder();
            options.dateOrder = order.isEmpty() ? null : FieldOrder.valueOf(order);
            options.century = own.century() == 0 ? fitted.century() : own.century();
        } else if (fitted.form() == Form.DOTTED_MONTHS) {
            options.dottedMonths = true;
        } else if (own.decimal().isEmpty() && !fitted.decimal().isEmpty()) {
            options.decimal = (byte) fitted.decimal().charAt(0);
        } else {
            return column;
        }
        try {
            ReadContext context = new ReadContext(first.source, options, first.notes);
            return new TableParser(context, layout).parse().columns().get(position);
        } catch (IOException | BadFile failure) {
            throw new InvalidInputException(
                    "Column " + Quoted.text(column.name())
                            + " must be read again as the fitted data were, but its file" + " cannot be: "
                            + failure.getMessage() + ".",
                    failure);
        }
    }
}
