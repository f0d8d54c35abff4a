package org.kernfill.cli.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws a page as SVG, through a document tree that escapes all text. */
final class SvgImage {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    private SvgImage() {}

    static void write(Page page, OutputStream out) throws IOException {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            Transformer serializer = TransformerFactory.newDefaultInstance().newTransformer();
            serializer.setOutputProperty(OutputKeys.ENCODING, UTF_8.name());
            serializer.transform(new DOMSource(draw(page, document)), new StreamResult(out));
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IOException("Could not write SVG: " + e.getMessage(), e);
        }
    }

    private static Element draw(Page page, Document document) {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D canvas = new SVGGraphics2D(context, true);
        canvas.setSVGCanvasSize(new Dimension(page.width(), page.height()));
        page.paint(canvas);
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + page.width() + " " + page.height());
        prepend(root, "desc", page.description());
        prepend(root, "title", page.title());
        return root;
    }

    private static void prepend(Element root, String tag, String text) {
        Element element = root.getOwnerDocument().createElementNS(NAMESPACE, tag);
        element.setTextContent(text);
        root.insertBefore(element, root.getFirstChild());
    }
}
