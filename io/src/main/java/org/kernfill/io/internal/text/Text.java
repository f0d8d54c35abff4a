package org.kernfill.io.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Source;
import org.kernfill.io.internal.source.StoredBytes;

/** A file's text as bytes that {@link DelimitedRecords} can split: its own if it can, and otherwise UTF-8. */
public final class Text implements Source, RecordSource {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final byte[] MARK = "\uFEFF".getBytes(UTF_8);
    private static final int SAMPLE_BYTES = 4 << 20;

    /** The library passes over the last bytes of its sample, where a character may be cut in two. */
    private static final int PASSED_OVER = 6;

    private final Source source;
    private final Charset charset;
    private final boolean marked;

    public Text(Source source, @Nullable Charset stated) throws IOException {
        this.source = source;
        byte[] head = new byte
                [(int)
                        (source instanceof StoredBytes
                                ? Math.min(source.size() + PASSED_OVER, SAMPLE_BYTES)
                                : SAMPLE_BYTES)];
        int length;
        try (InputStream in = source.open()) {
            length = in.readNBytes(head, 0, head.length);
        }
        // Statistical detectors (juniversalchardet, ICU) take ordinary German or French tables for Greek or Chinese.
        Charset found = new CharsetToolkit(
                        length + PASSED_OVER < head.length ? Arrays.copyOf(head, length + PASSED_OVER) : head,
                        WINDOWS_1252)
                .guessEncoding();
        // Plain "UTF-16" leaves the byte order open, and a copy must keep it.
        Charset named = stated == null || found.name().startsWith(stated.name()) ? found : stated;
        charset = named.equals(US_ASCII) ? UTF_8 : named;
        if (stated == null && isBinary(new String(head, 0, Math.min(length, 4096), charset))) {
            throw new BadFile(
                    "it is not text, gzip, zip, xlsx or Parquet; export the table as CSV from the program that"
                            + " made it, or if it is text, name its encoding with TableReader.withEncoding");
        }
        try (InputStream in = withMark()) {
            marked = Arrays.equals(in.readNBytes(MARK.length), MARK);
        }
    }

    /** The file's encoding. */
    public Charset charset() {
        return charset;
    }

    /** The encoding of the bytes that {@link #open()} gives. */
    public Charset cellCharset() {
        return charset.equals(WINDOWS_1252) ? charset : UTF_8;
    }

    /** The byte-order mark that {@link #open()} leaves out, if there is one. */
    public byte[] mark() {
        return marked ? MARK.clone() : new byte[0];
    }

    @Override
    public long size() {
        return charset.equals(cellCharset()) ? source.size() : 0;
    }

    @Override
    public InputStream open() throws IOException {
        InputStream in = withMark();
        in.skipNBytes(mark().length);
        return in;
    }

    @Override
    public Records open(byte separator, int skippedLines, boolean comments) throws IOException {
        return new DelimitedRecords(open(), cellCharset(), separator, skippedLines, comments);
    }

    private InputStream withMark() throws IOException {
        return charset.equals(cellCharset())
                ? source.open()
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(source.open(), charset.newDecoder()))
                        .setCharset(UTF_8)
                        .get();
    }

    private static boolean isBinary(String head) {
        int controls = 0;
        int zeros = 0;
        for (int i = 0; i < head.length(); i++) {
            char c = head.charAt(i);
            zeros += c == 0 ? 1 : 0;
            controls += (c > 0 && c < 8) || (c > 13 && c < 26) ? 1 : 0;
        }
        return controls > head.length() / 50 + 1 || 5 * zeros > 2 * head.length();
    }
}
