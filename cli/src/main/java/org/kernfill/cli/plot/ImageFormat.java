package org.kernfill.cli.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import org.kernfill.InvalidInputException;

/** The kinds of image file. Nothing of the graphics libraries loads before {@link #draw}. */
public enum ImageFormat {
    /** Vector graphics, with the lettering as outlines so that it needs no fonts. */
    SVG,
    /** A bitmap fine enough for print. */
    PNG;

    /** The format that a file's name asks for. */
    public static ImageFormat of(String fileName) {
        for (ImageFormat format : values()) {
            if (fileName.toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
                return format;
            }
        }
        throw new InvalidInputException("--plot " + fileName + " has no known ending; use .svg or .png.");
    }

    /** The bytes of the file. */
    public byte[] draw(Figure figure) throws IOException {
        Page page;
        try {
            page = new Page(figure);
        } catch (LinkageError | InternalError e) {
            throw new IOException(
                    "This Java cannot load fonts, which a plot needs; install fontconfig, FreeType and a font.", e);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (this == SVG) {
            SvgImage.write(page, bytes);
        } else {
            PngImage.write(page, bytes);
        }
        return bytes.toByteArray();
    }
}
