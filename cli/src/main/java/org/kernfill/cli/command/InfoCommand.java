package org.kernfill.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kernfill.cli.option.PlotOptions;
import org.kernfill.cli.report.Fields;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.report.Text;
import org.kernfill.engine.Backend;
import org.kernfill.engine.Engine;
import picocli.CommandLine.Command;

/** Says what the program runs on. */
@Command(
        name = "info",
        header = "Show the JDK, the threads and the back end that large jobs get.",
        footer = {"kernfill info", "kernfill info --format json"})
public final class InfoCommand extends ReportCommand {
    @Override
    public boolean takes(String option) {
        return !PlotOptions.NAMES.contains(option);
    }

    @Override
    protected Work prepare(Session session) {
        return () -> describe(session.engine());
    }

    private static Report describe(Engine engine) {
        String jdk = Runtime.version().toString();
        long heap = Runtime.getRuntime().maxMemory();
        String reason = engine.backend() == Backend.SCALAR
                ? "--backend scalar was given"
                : Engine.whyNotSimd().orElse(null);
        Backend backend = reason == null ? Backend.SIMD : Backend.SCALAR;
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("JDK", jdk + ", " + System.getProperty("java.vendor") + ", " + System.getProperty("os.arch"));
        facts.put("Threads", Integer.toString(engine.threads()));
        facts.put("Heap", "up to " + Text.count(heap >> 20) + " MB");
        facts.put("Back end", Text.word(backend) + ", " + Text.count(engine.lanes(), "lane"));
        if (reason != null) {
            facts.put("Why not simd", reason);
        }
        Report report = new Report("Kernfill " + version());
        facts.forEach(report.summary()::fact);
        report.json()
                .put("version", version())
                .put("jdk", jdk)
                .put("threads", engine.threads())
                .put("heapBytes", heap)
                .put(
                        "engine",
                        new Fields()
                                .put("backend", backend)
                                .put("lanes", engine.lanes())
                                .put("reason", reason));
        return report.csv(
                () -> new Frame().text("fact", List.copyOf(facts.keySet())).text("value", List.copyOf(facts.values())));
    }
}
