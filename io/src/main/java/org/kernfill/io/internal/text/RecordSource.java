package org.kernfill.io.internal.text;

import java.io.IOException;

/** A file's records, which can be read from the start again. Only delimited text needs a separator and has comments. */
public interface RecordSource {
    Records open(byte separator, int skippedLines, boolean comments) throws IOException;
}
