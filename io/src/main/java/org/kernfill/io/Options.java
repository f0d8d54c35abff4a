package org.kernfill.io;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link TableReader} was told. Null, 0 and -1 leave a matter to be detected. Never changed once shared. */
final class Options {
    @Nullable
    Charset encoding;

    byte separator;
    byte decimal;
    List<String> missing = List.of();

    @Nullable
    DateOrder dateOrder;

    @Nullable
    String sheet;

    int skip = -1;
    boolean header = true;

    Options copy() {
        Options copy = new Options();
        copy.encoding = encoding;
        copy.separator = separator;
        copy.decimal = decimal;
        copy.missing = missing;
        copy.dateOrder = dateOrder;
        copy.sheet = sheet;
        copy.skip = skip;
        copy.header = header;
        return copy;
    }
}
