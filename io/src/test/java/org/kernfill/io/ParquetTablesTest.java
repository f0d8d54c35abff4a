package org.kernfill.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.kernfill.io.Samples.CLEAN;
import static org.kernfill.io.Samples.NA;
import static org.kernfill.io.Samples.READER;
import static org.kernfill.io.Samples.assertMentions;
import static org.kernfill.io.Samples.assertRefused;
import static org.kernfill.io.Samples.assertWarns;
import static org.kernfill.io.Samples.copy;
import static org.kernfill.io.Samples.dotTerms;
import static org.kernfill.io.Samples.labels;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.data.Column;
import org.kernfill.data.Table;

/** What Parquet says of text, nulls and the index, and tables that lie in many files. */
class ParquetTablesTest {
    private static final String TEXT_AND_Y = "optional binary g (STRING); optional double y;";

    @TempDir
    Path folder;

    @Test
    void textIsTextAndOnlyNullIsMissing() throws IOException {
        Path path = write("t", TEXT_AND_Y, new Object[][] {
            {"NA", 1.0}, {null, null}, {"", 2.0}, {"?", Double.NaN}, {"=A1", 3.0}
        });
        TableFile file = READER.read(path);
        assertArrayEquals(
                new String[] {"NA", null, "", "?", "=A1"}, labels(file.table().column("g")));
        assertArrayEquals(
                new double[] {1, NA, 2, NA, 3}, file.table().column("y").numbers());
        assertEquals("g,y,flag\nNA,1,0\n,7,0\n\"\",2,0\n?,7,0\n\"'=A1\",3,0\n", copy(file, "y"));
        assertMentions(file.writeWarnings().toString(), "types", "apostrophe", "look like a missing cell");

        Column stated = READER.withMissing("?", "").read(path).table().column("g");
        assertArrayEquals(new String[] {"NA", null, null, null, "=A1"}, labels(stated));
    }

    @Test
    void aNullInTheOnlyColumnIsARow() throws IOException {
        Path path = write("t", "optional double y;", new Object[][] {{null}, {1.0}, {null}});
        assertArrayEquals(
                new double[] {NA, 1, NA}, READER.read(path).table().column("y").numbers());
    }

    @Test
    void codesStoredAsTextStayApartAndDatesAreStillDates() throws IOException {
        Path path = write(
                "t",
                "optional binary code (STRING); optional binary day (STRING); optional binary raw;",
                new Object[][] {
                    {"01", "", new byte[] {-1}}, {"1", "1970-01-03", new byte[] {-2}}, {"1.0", null, new byte[] {'a'}}
                });
        Table table = READER.read(path).table();
        assertEquals(List.of("01", "1", "1.0"), table.column("code").levels());
        assertTrue(table.column("code").problem().isEmpty());
        assertMentions(Samples.doubt(table.column("code")).orElseThrow(), "stored as text", "'01' in row 1");
        assertArrayEquals(new double[] {NA, 2, NA}, table.column("day").numbers());
        assertEquals(List.of("0xfe", "0xff", "a"), table.column("raw").levels());
    }

    @Test
    void aTimeMayEndTheDayAndAnIntervalCountsDays() throws IOException {
        TableFile file = READER.read(write(
                "t",
                "optional int64 time (TIME(MICROS,false)); optional fixed_len_byte_array(12) wait (INTERVAL);",
                new Object[][] {{86_400_000_000L, interval(0, 2, 21_600_000)}, {21_600_000_000L, interval(12, 0, 0)}}));
        assertArrayEquals(new double[] {1, 0.25}, file.table().column("time").numbers());
        assertArrayEquals(
                new double[] {2.25, 365.2425}, file.table().column("wait").numbers(), 1e-12);
    }

    @Test
    void aCopyKeepsEveryDigitThatADoubleWouldLose() throws IOException {
        Path path = write(
                "t",
                "optional int64 id; optional int64 price (DECIMAL(10,2)); optional int64 at (TIMESTAMP(NANOS,true)); optional double y;",
                new Object[][] {{9_007_199_254_740_993L, 150L, 1_700_000_000_000_000_001L, null}});
        assertEquals(
                "id,price,at,y,flag\n9007199254740993,1.50,2023-11-14T22:13:20.000000001Z,7,0\n",
                copy(READER.read(path), "y"));
    }

    private static byte[] interval(int months, int days, int millis) {
        return ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(months)
                .putInt(days)
                .putInt(millis)
                .array();
    }

    @Test
    void aDotLeavesOutPandasIndex() throws IOException {
        String pandas =
                "{\"columns\": [{\"name\": \"x\"}], \"index_columns\": [{\"kind\": \"range\", \"name\": \"x\"}, \"\\u0069d\"]}";
        Path path = write(
                "t",
                "optional double id; optional double x; optional double y; optional double __index_level_1__;",
                Map.of("pandas", pandas),
                new Object[][] {{1.0, 2.0, 3.0, 4.0}});
        Table table = READER.read(path).table();
        assertEquals(List.of("x"), dotTerms(table));
        assertArrayEquals(new double[] {1}, table.column("id").numbers());
    }

    @Test
    void nestedColumnsAreNamed() throws IOException {
        TableFile file = READER.read(write(
                "t",
                "optional double y; repeated double visits; optional group place { optional double lat; }",
                new Object[][] {{1.0, 2.0}}));
        assertEquals(List.of("y"), file.table().names());
        assertWarns(file, "'visits', 'place'");
        assertMentions(file.writeWarnings().toString(), "'visits', 'place'");
    }

    @Test
    void aFolderIsOneTableWithItsPartitionColumns() throws IOException {
        write("year=2020/land=NA/part-10.parquet", TEXT_AND_Y, new Object[][] {{"c", 3.0}});
        write("year=2020/land=NA/part-2.parquet", "optional double y; optional binary g (STRING);", new Object[][] {
            {2.0, "b"}
        });
        write("year=2020/land=NA/part-3.parquet", TEXT_AND_Y, new Object[0][]);
        write("year=2019/land=A%2FB+C 5%/0", TEXT_AND_Y, new Object[][] {{"a", 1.0}, {"a", null}});
        write("year=__HIVE_DEFAULT_PARTITION__/land=__HIVE_DEFAULT_PARTITION__/0", TEXT_AND_Y, new Object[][] {
            {"d", 4.0}
        });
        write("_temporary/0", TEXT_AND_Y, new Object[][] {{"z", 9.0}});
        Files.writeString(folder.resolve("_SUCCESS"), "");
        Files.writeString(folder.resolve("year=2019/.0.crc"), "?");

        TableFile file = READER.read(folder);
        assertArrayEquals(
                new double[] {2019, 2019, 2020, 2020, NA},
                file.table().column("year").numbers());
        assertArrayEquals(
                new String[] {"A/B+C 5%", "A/B+C 5%", "NA", "NA", null},
                labels(file.table().column("land")));
        assertEquals("""
                g,y,year,land,flag
                a,1,2019,A/B+C 5%,0
                a,7,2019,A/B+C 5%,0
                b,2,2020,NA,0
                c,3,2020,NA,0
                d,4,,,0
                """, copy(file, "y"));
    }

    @Test
    void foldersThatGiveNoColumnAreNamed() throws IOException {
        write("north/0", TEXT_AND_Y, new Object[][] {{"a", 1.0}});
        assertEquals(List.of(), READER.read(folder).warnings());
        write("south/0", TEXT_AND_Y, new Object[][] {{"b", 2.0}});
        assertWarns(READER.read(folder), "'north', 'south'");
    }

    @Test
    void aFolderThatIsNotOneTableIsRefused() throws IOException {
        Object[][] row = {{null, 1.0}};
        for (String table : List.of("columns", "types", "keys", "stray", "delta")) {
            write(table + "/a", TEXT_AND_Y, row);
        }
        write("columns/b", TEXT_AND_Y + " optional double z;", row);
        assertRefused(() -> READER.read(folder.resolve("columns")), "'a' and 'b'", "column 'z'");
        write("types/b", "optional double g; optional double y;", row);
        assertRefused(() -> READER.read(folder.resolve("types")), "'g' is not text", "'b'");
        write("keys/k=1/b", TEXT_AND_Y, row);
        assertRefused(() -> READER.read(folder.resolve("keys")), "partition 'k'");
        Files.writeString(folder.resolve("stray/more.csv"), CLEAN);
        assertRefused(() -> READER.read(folder.resolve("stray")), "'more.csv'", "not a Parquet");
        Files.createDirectory(folder.resolve("delta/_delta_log"));
        assertRefused(() -> READER.read(folder.resolve("delta")), "Delta");
    }

    private Path write(String name, String fields, Object[][] rows) throws IOException {
        return write(name, fields, Map.of(), rows);
    }

    private Path write(String name, String fields, Map<String, String> metadata, Object[][] rows) throws IOException {
        Path path = folder.resolve(name);
        Files.createDirectories(path.getParent());
        MessageType schema = MessageTypeParser.parseMessageType("message t { " + fields + " }");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(path))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withExtraMetaData(metadata)
                .build()) {
            for (Object[] row : rows) {
                Group group = new SimpleGroup(schema);
                for (int field = 0; field < row.length; field++) {
                    if (row[field] instanceof Double number) {
                        group.add(field, number);
                    } else if (row[field] instanceof Long whole) {
                        group.add(field, whole);
                    } else if (row[field] instanceof String text) {
                        group.add(field, text);
                    } else if (row[field] instanceof byte[] bytes) {
                        group.add(field, Binary.fromConstantByteArray(bytes));
                    }
                }
                writer.write(group);
            }
        }
        return path;
    }
}
