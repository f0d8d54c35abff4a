package org.kernfill.io.internal.text;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.cell.FieldOrder;

/** The options of a table reader. Null, 0 and -1 mean "detect it". Never changed once shared. */
public final class ReadOptions implements Cloneable {
    public @Nullable Charset encoding;
    public byte separator;
    public byte decimal;
    public List<String> missing = List.of();
    public List<String> notMissing = List.of();
    public List<String> textColumns = List.of();

    /** The first of the hundred years in which two-digit years fall. */
    public int century;

    public @Nullable FieldOrder dateOrder;

    @Nullable
    public String sheet;

    public int skip = -1;
    public boolean header = true;

    /** Whether cells such as 3.2019 are known to be months. */
    public boolean dottedMonths;

    public ReadOptions copy() {
        try {
            return (ReadOptions) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
