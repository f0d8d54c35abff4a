// Apache Parquet's Java library as one module. With it on the path, org.kernfill.io reads Parquet.
// It is open because the stand-ins for Hadoop make Parquet's codecs by reflection.
open module org.kernfill.parquet {
    requires transitive parquet.floor;
    requires aircompressor;
    requires com.github.luben.zstd_jni;
    requires java.logging;
    requires java.management;
    requires jdk.unsupported;
    requires org.kernfill.core;
    requires org.locationtech.jts;
    requires org.slf4j;
    requires snappy.java;

    exports org.apache.parquet to
            org.kernfill.io;
    exports org.apache.parquet.bytes to
            org.kernfill.io;
    exports org.apache.parquet.column to
            org.kernfill.io;
    exports org.apache.parquet.column.impl to
            org.kernfill.io;
    exports org.apache.parquet.column.page to
            org.kernfill.io;
    exports org.apache.parquet.compression to
            org.kernfill.io;
    exports org.apache.parquet.conf to
            org.kernfill.io;
    exports org.apache.parquet.example to
            org.kernfill.io;
    exports org.apache.parquet.hadoop to
            org.kernfill.io;
    exports org.apache.parquet.hadoop.metadata to
            org.kernfill.io;
    exports org.apache.parquet.hadoop.util to
            org.kernfill.io;
    exports org.apache.parquet.io to
            org.kernfill.io;
    exports org.apache.parquet.io.api to
            org.kernfill.io;
    exports org.apache.parquet.schema to
            org.kernfill.io;

    provides org.kernfill.internal.optional.OptionalModule with
            org.kernfill.parquet.ParquetModule;
}
