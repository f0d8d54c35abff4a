package org.kernfill.cli.plot;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a page as PNG. */
final class PngImage {
    /** Gives a single panel 300 dots per inch at the width of a printed page. */
    private static final int ZOOM = 3;

    private static final long MOST_PIXELS = 12_000_000;

    private PngImage() {}

    static void write(Page page, OutputStream out) throws IOException {
        double zoom = Math.min(ZOOM, Math.sqrt((double) MOST_PIXELS / page.width() / page.height()));
        BufferedImage image = new BufferedImage(
                (int) (zoom * page.width()), (int) (zoom * page.height()), BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.scale(zoom, zoom);
        page.paint(canvas);
        canvas.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
