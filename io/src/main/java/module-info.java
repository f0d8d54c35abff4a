/** Reads tables from delimited text, gzip, xlsx and Parquet, and writes them back. */
module org.kernfill.io {
    requires transitive org.kernfill.core;
    requires ch.randelshofer.fastdoubleparser;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel.reader;

    exports org.kernfill.io;
}
