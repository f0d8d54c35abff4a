package org.kernfill.internal.table;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.kernfill.data.Column;
import org.kernfill.data.Table;
import org.kernfill.internal.origin.ColumnOrigin;
import org.kernfill.internal.origin.Reading;
import org.kernfill.internal.origin.RowOrigin;

/**
 * Gets and sets the origin of a column or a table. Java can export a package to chosen modules, but not a method, so
 * these methods are package-private there and are called by reflection.
 */
public final class Origins {
    private static final Method OF_COLUMN = method(Column.class, "origin");
    private static final Method COLUMN_WITH = method(Column.class, "withOrigin", ColumnOrigin.class);
    private static final Method UNREADABLE = method(Column.class, "unreadable", String.class, int.class, String.class);
    private static final Method OF_TABLE = method(Table.class, "origin");
    private static final Method TABLE_WITH = method(Table.class, "withOrigin", RowOrigin.class);

    private Origins() {}

    public static ColumnOrigin of(Column column) {
        return (ColumnOrigin) call(OF_COLUMN, column);
    }

    public static RowOrigin of(Table table) {
        return (RowOrigin) call(OF_TABLE, table);
    }

    public static Column with(Column column, ColumnOrigin origin) {
        return (Column) call(COLUMN_WITH, column, origin);
    }

    /** The column's values, read in this way and without doubts. */
    public static Column readAs(Column column, @Nullable Reading reading) {
        return with(column, new ColumnOrigin(null, null, reading, null));
    }

    public static Table with(Table table, RowOrigin origin) {
        return (Table) call(TABLE_WITH, table, origin);
    }

    /** A column that holds only its place in a table; any use of it is refused with {@code problem}. */
    public static Column unreadable(String name, int size, String problem) {
        return (Column) call(UNREADABLE, null, name, size, problem);
    }

    private static Method method(Class<?> type, String name, Class<?>... parameters) {
        try {
            Method method = type.getDeclaredMethod(name, parameters);
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException absent) {
            throw new LinkageError(name, absent);
        }
    }

    private static Object call(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
