package org.kernfill.io.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.io.FilenameUtils;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.ZipArchive;

/** What all sheets of a workbook share: their list, the strings, the number formats and the first day. */
final class Workbook {
    /** A sheet; {@code part} is empty if it holds no cells, as a chart's sheet does. */
    record Sheet(String name, String part, boolean hidden) {}

    private record Relation(String id, String type, String part) {}

    final ZipArchive archive;
    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final CellFormats formats = new CellFormats();

    /** Whether the program that wrote the file left its formulas for the next one to calculate. */
    boolean asksForCalculation;

    /** Whether formulas are calculated only on request, and not even before the file is saved. */
    boolean savedWithoutCalculation;

    Workbook(ZipArchive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        String main = partOfType(relationsOf(""), "officeDocument");
        main = main.isEmpty() ? "xl/workbook.xml" : main;
        if (main.endsWith(".bin")) {
            throw new BadFile("it is a binary workbook (xlsb); save it as xlsx or CSV");
        }
        List<Relation> relations = relationsOf(main);
        readSheetList(main, relations);
        String stringsPart = partOfType(relations, "sharedStrings");
        if (archive.has(stringsPart)) {
            readStrings(stringsPart);
        }
        String stylesPart = partOfType(relations, "styles");
        if (archive.has(stylesPart)) {
            try (XmlPart xml = new XmlPart(archive, stylesPart)) {
                formats.read(xml);
            }
        }
    }

    private void readSheetList(String main, List<Relation> relations) throws IOException, XMLStreamException {
        Map<String, String> worksheets = new HashMap<>();
        for (Relation relation : relations) {
            worksheets.put(relation.id(), relation.type().endsWith("/worksheet") ? relation.part() : "");
        }
        try (XmlPart xml = new XmlPart(archive, main)) {
            if (!xml.next() || !xml.is("workbook")) {
                throw new BadFile("it is an Office document but not a workbook; save the table as xlsx or CSV");
            }
            while (xml.next()) {
                if (xml.is("sheet")) {
                    String part = worksheets.get(xml.attribute("id"));
                    if (part == null) {
                        throw new XMLStreamException("the sheet " + xml.attribute("name") + " is absent");
                    }
                    boolean hidden =
                            xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden");
                    sheets.add(new Sheet(XmlPart.unescape(xml.attribute("name")), part, hidden));
                } else if (xml.is("workbookPr") && xml.isTrue("date1904")) {
                    formats.countFrom1904();
                } else if (xml.is("calcPr")) {
                    asksForCalculation = xml.isTrue("fullCalcOnLoad");
                    savedWithoutCalculation = xml.attribute("calcMode").equals("manual")
                            && !xml.attribute("calcOnSave").isEmpty()
                            && !xml.isTrue("calcOnSave");
                }
            }
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        try (XmlPart xml = new XmlPart(archive, part)) {
            while (xml.next()) {
                if (xml.is("si")) {
                    strings.add(xml.richText());
                }
            }
        }
    }

    /** The parts that a part refers to; for the empty name, those of the whole file. */
    private List<Relation> relationsOf(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relation> relations = new ArrayList<>();
        if (archive.has(list)) {
            try (XmlPart xml = new XmlPart(archive, list)) {
                while (xml.next()) {
                    if (xml.is("Relationship")) {
                        relations.add(new Relation(
                                xml.attribute("Id"), xml.attribute("Type"), resolve(folder, xml.attribute("Target"))));
                    }
                }
            }
        }
        return relations;
    }

    private static String resolve(String folder, String target) {
        return String.valueOf(
                FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true));
    }

    private static String partOfType(List<Relation> relations, String type) {
        for (Relation relation : relations) {
            if (relation.type().endsWith("/" + type)) {
                return relation.part();
            }
        }
        return "";
    }
}
