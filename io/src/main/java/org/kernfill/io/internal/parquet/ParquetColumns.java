package org.kernfill.io.internal.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.origin.Quoted;
import org.kernfill.io.internal.source.BadFile;
import org.kernfill.io.internal.source.Limits;
import org.kernfill.io.internal.text.FileNotes;

/** The columns of a Parquet table, from the footers of its parts, which must agree. */
final class ParquetColumns {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

    /** The flat columns that every part stores, in the first part's order. */
    final List<String> stored = new ArrayList<>();

    /** The columns that the names of the folders give. */
    final List<String> partitions = new ArrayList<>();

    private final Map<String, Boolean> isText = new HashMap<>();
    private final Set<String> nested = new LinkedHashSet<>();
    private final Set<String> index = new HashSet<>();
    private final Set<String> plainFolders = new TreeSet<>();
    private long unpacked;

    ParquetColumns(List<ParquetPart> parts) throws IOException {
        for (ParquetPart part : parts) {
            plainFolders.addAll(part.plainFolders());
            try (ParquetFileReader file = ParquetFiles.open(part)) {
                addFields(part, file, parts.get(0));
                checkRowGroups(part, file);
                addPandasIndex(file.getFileMetaData().getKeyValueMetaData().get("pandas"));
            }
        }
        partitions.addAll(parts.get(0).partitions().keySet());
        partitions.removeAll(stored);
        for (String key : partitions) {
            isText.put(
                    key,
                    parts.stream()
                            .map(part -> part.partition(key))
                            .anyMatch(value ->
                                    value != null && !NUMBER.matcher(value).matches()));
        }
    }

    List<String> names() {
        return Stream.concat(stored.stream(), partitions.stream()).toList();
    }

    boolean isText(String name) {
        return isText.getOrDefault(name, false);
    }

    void addTo(FileNotes notes) {
        notes.hasSchema = true;
        List<String> names = names();
        for (int column = 0; column < names.size(); column++) {
            notes.textColumns.set(column, isText(names.get(column)));
            notes.indexColumns.set(column, index.contains(names.get(column)));
        }
        notes.losses.add(Code.COPY_DIFFERS.warning(
                "The copy is CSV, so Parquet's column types and metadata are not carried over."));
        if (plainFolders.size() > 1) {
            notes.warnings.add(Code.FILE_PART_UNREAD.warning("The parts in the folders " + Quoted.list(plainFolders)
                    + " were read as one table, and no column says which folder a row came from;"
                    + " to get one, name the folders like year=2020."));
        }
        if (!nested.isEmpty()) {
            Warning warning = Code.FILE_PART_UNREAD.warning(
                    "Columns of lists, maps or structs are not read, and are not carried over to a copy: "
                            + Quoted.list(nested) + ".");
            notes.warnings.add(warning);
            notes.losses.add(warning);
        }
    }

    private void addFields(ParquetPart part, ParquetFileReader file, ParquetPart first) {
        List<String> flat = new ArrayList<>();
        for (Type field : file.getFileMetaData().getSchema().getFields()) {
            if (!ParquetFiles.isFlat(field)) {
                nested.add(field.getName());
                continue;
            }
            flat.add(field.getName());
            boolean text = ParquetCells.isText(field.asPrimitiveType());
            if (!ParquetCells.isAlwaysNull(field.asPrimitiveType())
                    && isText.computeIfAbsent(field.getName(), name -> text) != text) {
                throw new BadFile(
                        "the column " + Quoted.text(field.getName()) + " is " + (text ? "" : "not ") + "text in "
                                + part.describe() + ", unlike in the parts before it; write all parts with one schema");
            }
        }
        if (flat.isEmpty()) {
            throw new BadFile("it has only nested columns; flatten them first");
        }
        if (Set.copyOf(flat).size() < flat.size()) {
            throw new BadFile(part.describe() + " has two columns with the same name; rename one of them");
        }
        if (stored.isEmpty()) {
            stored.addAll(flat);
        }
        requireSame("column", stored, flat, first, part);
        requireSame("partition", first.partitions().keySet(), part.partitions().keySet(), first, part);
    }

    private static void requireSame(
            String what, Collection<String> expected, Collection<String> found, ParquetPart first, ParquetPart part) {
        Set<String> different = new TreeSet<>(expected);
        for (String name : found) {
            if (!different.remove(name)) {
                different.add(name);
            }
        }
        if (!different.isEmpty()) {
            throw new BadFile("only one of the parts " + Quoted.text(first.name()) + " and "
                    + Quoted.text(part.name()) + " has the " + what + " " + Quoted.list(different)
                    + "; all parts in the folder need the same columns");
        }
    }

    private void checkRowGroups(ParquetPart part, ParquetFileReader file) {
        for (BlockMetaData group : file.getRowGroups()) {
            unpacked += Math.max(group.getTotalByteSize(), 2 * group.getRowCount() * stored.size());
            Limits.checkUnpacked(unpacked, Long.MAX_VALUE);
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                if (!ParquetCodecs.canUnpack(chunk.getCodec())
                        && !nested.contains(chunk.getPath().toArray()[0])) {
                    throw new BadFile(part.describe() + " is compressed with " + chunk.getCodec()
                            + ", which is not supported; write it again with Snappy, zstd or gzip");
                }
            }
        }
    }

    /** In pandas' metadata, "index_columns" lists names, or objects for an index that is not stored. */
    private void addPandasIndex(@Nullable String metadata) throws IOException {
        if (metadata == null) {
            return;
        }
        try (JsonParser json = new JsonFactory().createParser(metadata)) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                boolean wanted = json.currentName().equals("index_columns");
                if (json.nextToken() == JsonToken.START_ARRAY && wanted) {
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        if (json.currentToken() == JsonToken.VALUE_STRING) {
                            index.add(json.getText());
                        }
                        json.skipChildren();
                    }
                    return;
                }
                json.skipChildren();
            }
        }
    }
}
