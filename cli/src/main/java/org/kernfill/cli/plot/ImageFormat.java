package org.kernfill.cli.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The kinds of image file. */
public enum ImageFormat {
    /** Vector graphics, with the lettering as outlines so that it needs no fonts. */
    SVG,
    /** A bitmap fine enough for print. */
    PNG;

    /** Gives a single panel 300 dots per inch at the width of a printed page. */
    private static final int PRINT_ZOOM = 3;

    private static final double MOST_PIXELS = 12_000_000;

    /** The format that a file's name asks for. */
    public static ImageFormat of(String fileName) {
        for (ImageFormat format : values()) {
            if (fileName.toUpperCase(Locale.ROOT).endsWith("." + format.name())) {
                return format;
            }
        }
        throw new InvalidInputException("--plot " + fileName + " has no known ending; use .svg or .png.");
    }

    /** Draws at a size in pixels, or without one at a size that suits the panels. */
    public void write(Figure figure, @Nullable Dimension asked, OutputStream out) throws IOException {
        try {
            Page page = new Page(figure, asked);
            double zoom = this == SVG ? 1 : Math.min(PRINT_ZOOM, Math.sqrt(MOST_PIXELS / page.width / page.height));
            Dimension size =
                    asked != null ? asked : new Dimension((int) (zoom * page.width), (int) (zoom * page.height));
            if (this == SVG) {
                svg(page, size, out);
            } else {
                png(page, size, out);
            }
        } catch (LinkageError | InternalError e) {
            throw new IOException(
                    "This Java cannot load fonts, which a plot needs; install fontconfig, FreeType and a font.", e);
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IOException("Could not write SVG: " + e.getMessage(), e);
        }
    }

    private static void png(Page page, Dimension size, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(size.width, size.height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D canvas = image.createGraphics();
        canvas.scale(size.width / page.width, size.height / page.height);
        page.paint(canvas);
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    /** It goes through a document tree, which escapes all text. */
    private static void svg(Page page, Dimension size, OutputStream out)
            throws ParserConfigurationException, TransformerException {
        Document document = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .newDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D canvas = new SVGGraphics2D(context, true);
        canvas.setSVGCanvasSize(size);
        page.paint(canvas);
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + page.width + " " + page.height);
        prepend(root, "desc", page.description);
        prepend(root, "title", page.title);
        TransformerFactory.newDefaultInstance().newTransformer().transform(new DOMSource(root), new StreamResult(out));
    }

    private static void prepend(Element root, String tag, String text) {
        Element element = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), tag);
        root.insertBefore(element, root.getFirstChild()).setTextContent(Lettering.clean(text));
    }
}
