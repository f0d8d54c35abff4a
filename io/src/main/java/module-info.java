/** Reads tables from delimited text, gzip, zip, xlsx and Parquet, and writes them back. */
module org.kernfill.io {
    requires transitive org.kernfill.core;
    requires static org.kernfill.parquet;
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.aalto;
    requires com.fasterxml.jackson.core;
    requires guessencoding;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;

    exports org.kernfill.io;
}
