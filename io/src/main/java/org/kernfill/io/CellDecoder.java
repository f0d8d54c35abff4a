package org.kernfill.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Turns a cell's bytes into text: UTF-8 where they are valid as that, otherwise Windows-1252. */
final class CellDecoder {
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
    Charset charset() {
        return sawLegacy ? Charset.forName("windows-1252") : UTF_8;
    }

    /** A cell that suggests another code page than Windows-1252. */
    @Nullable
    String garbled() {
        return garbled;
    }

    private String decodeLegacy(byte[] bytes, int from, int to) {
        if (onlyUtf8) {
            throw new BadFile("the cell " + BadFile.quote(new String(bytes, from, to - from, UTF_8))
                    + " is not valid UTF-8; name the right --encoding, or leave that option out");
        }
        sawLegacy = true;
        String text = new String(bytes, from, to - from, charset());
        if (text.indexOf('\uFFFD') >= 0) {
            // Windows-1252 leaves five bytes undefined, which must not make different labels equal.
            text = new String(bytes, from, to - from, ISO_8859_1);
            garbled = garbled == null ? text : garbled;
        }
        // Western words seldom have three accented letters in a row; other scripts nearly always do.
        for (int i = from + 2; i < to && garbled == null; i++) {
            if (bytes[i] < 0 && bytes[i - 1] < 0 && bytes[i - 2] < 0) {
                garbled = text;
            }
        }
        return text;
    }
}
