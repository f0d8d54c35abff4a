/** The command line. It is a program, not a library, and exports nothing. */
module org.kernfill.cli {
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires java.desktop;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.jfree.jfreechart;
    requires org.kernfill.core;
    requires org.kernfill.io;
    requires org.kernfill.sweep;

    opens org.kernfill.cli to
            info.picocli;
    opens org.kernfill.cli.command to
            info.picocli;
    opens org.kernfill.cli.command.curve to
            info.picocli;
    opens org.kernfill.cli.command.missing to
            info.picocli;
    opens org.kernfill.cli.command.model to
            info.picocli;
    opens org.kernfill.cli.command.sweep to
            info.picocli;
    opens org.kernfill.cli.option to
            info.picocli;
}
