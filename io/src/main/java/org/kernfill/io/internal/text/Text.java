package org.kernfill.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.PiecewiseInput;
import org.kernfill.io.internal.source.Source;

/**
 * A file's text as bytes in an encoding that extends ASCII, without a byte-order mark. UTF-8 and Windows-1252 pass through
 * untouched, to be told apart cell by cell; other encodings are turned into UTF-8.
 */
public final class Text implements Source {
    /** The kind of file that the text came from. */
    public enum Origin {
        DELIMITED,
        WORKBOOK,
        PARQUET
    }

    private final Source source;
    private final byte[] mark;
    private final @Nullable Charset charset;
    private final Origin origin;

    private Text(Source source, byte[] mark, @Nullable Charset charset, Origin origin) {
        this.source = source;
        this.mark = mark;
        this.charset = charset;
        this.origin = origin;
    }

    /** CSV that was made from a workbook or a Parquet file. */
    public static Text typed(Source csv, Origin origin) {
        return new Text(csv, new byte[0], UTF_8, origin);
    }

    public static Text detect(Source source, byte[] head, @Nullable Charset stated) {
        int markLength = 0;
        Charset marked = null;
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            markLength = 3;
        } else if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            markLength = 4;
            marked = Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            markLength = 2;
            marked = head[0] == (byte) 0xFF ? UTF_16LE : UTF_16BE;
        }
        Charset found = marked != null ? marked : unmarkedUtf16(head);
        // Plain "UTF-16" leaves the byte order open.
        boolean refines = found != null && stated != null && found.name().startsWith(stated.name());
        Charset charset = stated == null || refines ? found : stated;
        if (charset == null && isBinary(head)) {
            throw new BadFile(
                    "it is not text, gzip, zip, xlsx or Parquet; export the table as CSV from the program that made it");
        }
        return new Text(source, Arrays.copyOf(head, markLength), charset, Origin.DELIMITED);
    }

    public static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }

    /** Whether cells came with types: then a cell without quotes has a decimal point, and rows are not lines. */
    public boolean isTyped() {
        return origin != Origin.DELIMITED;
    }

    /** Whether the first record is known to be the header, and every other one to be a row, even if it is empty. */
    public boolean hasSchema() {
        return origin == Origin.PARQUET;
    }

    /** The number by which a person finds a record in the file. */
    public int numberOf(int line) {
        return hasSchema() ? line - 1 : line;
    }

    /** The encoding, or null where it is UTF-8 or Windows-1252. */
    @Nullable
    public Charset charset() {
        return charset;
    }

    @Override
    public long size() {
        return isRecoded() ? 0 : source.size();
    }

    @Override
    public InputStream open() throws IOException {
        InputStream in = source.open();
        in.skipNBytes(mark.length);
        return charset == null || charset.equals(UTF_8) ? in : new Recoded(in, charset);
    }

    public void writeMark(OutputStream out) throws IOException {
        out.write(mark);
    }

    /** Whether {@link #open()} changes the bytes, so that what is written back must be encoded again. */
    public boolean isRecoded() {
        return charset != null && !charset.equals(UTF_8);
    }

    private static @Nullable Charset unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[1] > head.length / 4 && zeros[0] <= zeros[1] / 10) {
            return UTF_16LE;
        }
        return zeros[0] > head.length / 4 && zeros[1] <= zeros[0] / 10 ? UTF_16BE : null;
    }

    private static boolean isBinary(byte[] head) {
        int controls = 0;
        int zeros = 0;
        for (byte b : head) {
            zeros += b == 0 ? 1 : 0;
            controls += (b > 0 && b < 8) || (b > 13 && b < 26) ? 1 : 0;
        }
        return controls > head.length / 50 + 1 || zeros > head.length / 2;
    }

    private static final class Recoded extends PiecewiseInput {
        private final Reader reader;
        private final Charset charset;
        private final char[] buffer = new char[PIECE];

        Recoded(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset.newDecoder());
            this.charset = charset;
        }

        @Override
        protected void produce(StringBuilder out) throws IOException {
            try {
                int count = reader.read(buffer);
                out.append(buffer, 0, Math.max(count, 0));
                if (count > 0 && Character.isHighSurrogate(buffer[count - 1])) {
                    out.append((char) reader.read());
                }
            } catch (CharacterCodingException failure) {
                throw new BadFile(
                        "it is not valid " + charset.name()
                                + " text, or is cut short; name its encoding with TableReader.withEncoding, or save it as UTF-8");
            }
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
