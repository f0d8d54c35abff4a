package org.kernfill.io.internal.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.kernfill.io.internal.source.ZipArchive;

/** One XML file of a workbook, read in order. Namespaces are ignored, as they are all that sets Strict OOXML apart. */
final class XmlPart implements AutoCloseable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(ZipArchive archive, String name) throws IOException, XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        in = archive.open(name);
        xml = factory.createXMLStreamReader(in);
    }

    /** How many elements are open, counting the current one. */
    int depth() {
        return depth;
    }

    /** Moves to the next element, at any depth; false at the end of the file. */
    boolean next() throws XMLStreamException {
        return nextWithin(0);
    }

    /** Moves to the next element inside the one that opened at {@code parentDepth}; false at that one's end. */
    boolean nextWithin(int parentDepth) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                return true;
            }
            if (event == XMLStreamConstants.END_ELEMENT && depth-- == parentDepth) {
                return false;
            }
        }
        return false;
    }

    boolean is(String element) {
        return xml.getLocalName().equals(element);
    }

    /** An attribute of the current element; empty if it has none. */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isTrue(String attribute) {
        return attribute(attribute).equals("1") || attribute(attribute).equals("true");
    }

    /** Reads the current element to its end, and returns its text. */
    String text() throws XMLStreamException {
        depth--;
        return xml.getElementText();
    }

    /** Reads a string that may be in runs of different fonts, without its guides to pronunciation. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int string = depth; nextWithin(string); ) {
            if (is("rPh")) {
                skip();
            } else if (is("t")) {
                text.append(text());
            }
        }
        return unescape(text.toString());
    }

    /** Decodes the characters that XML cannot hold, such as _x000D_ for a carriage return. */
    static String unescape(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }

    @Override
    public void close() throws IOException, XMLStreamException {
        try (in) {
            xml.close();
        }
    }

    private void skip() throws XMLStreamException {
        int element = depth;
        boolean inside = true;
        while (inside) {
            inside = nextWithin(element);
        }
    }
}
