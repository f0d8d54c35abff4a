package org.kernfill.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.kernfill.io.internal.source.BadFile;

/** Turns a cell's bytes into text: UTF-8 where they are valid as that, otherwise Windows-1252. */
public final class CellDecoder {
    private final boolean onlyUtf8;
    private boolean sawLegacy;
    private @Nullable String garbled;

    CellDecoder(Text text) {
        onlyUtf8 = text.charset() != null;
    }

    /** The text with composed accents, plain spaces, and nothing blank at either end. */
    String decode(byte[] bytes, int from, int to) {
        boolean ascii = true;
        for (int i = from; i < to; i++) {
            ascii &= bytes[i] >= 0;
        }
        if (ascii) {
            return new String(bytes, from, to - from, ISO_8859_1);
        }
        String text;
        try {
            text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            text = decodeLegacy(bytes, from, to);
        }
        StringBuilder tidy = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '\uFEFF' && c != '\u200B') {
                tidy.append(Character.isSpaceChar(c) ? ' ' : c);
            }
        }
        return Normalizer.normalize(tidy, Normalizer.Form.NFC).strip();
    }

    /** The encoding of the bytes seen so far. */
    public Charset charset() {
        return sawLegacy ? Charset.forName("windows-1252") : UTF_8;
    }

    /** A cell that suggests another code page than Windows-1252. */
    @Nullable
    public String garbled() {
        return garbled;
    }

    private String decodeLegacy(byte[] bytes, int from, int to) {
        if (onlyUtf8) {
            throw new BadFile("the cell " + BadFile.quote(new String(bytes, from, to - from, UTF_8))
                    + " is not valid UTF-8; give TableReader.withEncoding the right encoding, or leave it out");
        }
        sawLegacy = true;
        // Text pasted into a UTF-8 file can leave both encodings in one cell, so only the invalid bytes are taken over.
        CharsetDecoder utf8 = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        boolean foreign = false;
        int run = 0;
        int previous = -1;
        while (utf8.decode(in, out, true).isError()) {
            int at = in.position();
            char letter = new String(bytes, at, 1, charset()).charAt(0);
            // Western words seldom have three accented letters in a row; other scripts nearly always do.
            run = at == previous + 1 ? run + 1 : 1;
            previous = at;
            foreign |= run == 3 || letter == '\uFFFD';
            // Windows-1252 leaves five bytes undefined, which must not make different labels equal.
            out.put(letter == '\uFFFD' ? (char) (bytes[at] & 0xFF) : letter);
            in.position(at + 1);
        }
        String text = out.flip().toString();
        for (int i = 0; i < text.length(); i++) {
            foreign |= Character.isLetter(text.charAt(i)) && text.charAt(i) > '\u02FF';
        }
        garbled = foreign && garbled == null ? text : garbled;
        return text;
    }
}
