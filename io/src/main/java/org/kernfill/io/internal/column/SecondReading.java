package org.kernfill.io.internal.column;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Column;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.Reading.Form;
import org.kernfill.io.internal.cell.FieldOrder;
import org.kernfill.io.internal.layout.Layout;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.text.ReadContext;
import org.kernfill.io.internal.text.ReadOptions;

/** Reads a column of queries again, taking from the fitted data whatever its own cells left open. Thread-safe. */
final class SecondReading implements Function<Reading, Column> {
    private final ReadContext first;
    private final Layout layout;
    private final int position;
    private final Column column;
    private final Reading own;
    private final Map<Reading, Column> done = new ConcurrentHashMap<>();

    SecondReading(ReadContext first, Layout layout, int position, Column column, Reading own) {
        this.first = first;
        this.layout = layout;
        this.position = position;
        this.column = column;
        this.own = own;
    }

    @Override
    public Column apply(Reading fitted) {
        return done.computeIfAbsent(fitted, this::readLike);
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
                    "Column " + BadFile.quote(column.name())
                            + " must be read again as the fitted data were, but its file" + " cannot be: "
                            + failure.getMessage() + ".",
                    failure);
        }
    }
}
