package org.kernfill.bench.features;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.kernfill.bench.harness.Checkout;

/** One whole cold command, which reads its file and writes every value as CSV. */
final class CommandLineInterface implements Interface {
    @Override
    public String name() {
        return "command";
    }

    @Override
    public boolean offers(Feature feature) {
        return true;
    }

    /** A launcher's first run may build it. */
    @Override
    public void prepare(Subject subject) throws IOException, InterruptedException {
        Checkout.command(Checkout.launcher(), "--version")
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT)
                .start()
                .waitFor();
    }

    @Override
    public Time time(Feature feature, Subject subject, double limitSeconds) throws IOException, InterruptedException {
        Path errors = subject.folder().resolve("errors.txt");
        ProcessBuilder command = Checkout.command(
                        Checkout.launcher(), arguments(feature, subject).toArray())
                .directory(subject.folder().toFile())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(errors.toFile());
        long start = System.nanoTime();
        Process process = command.start();
        try {
            if (!process.waitFor((long) (limitSeconds * 1e9), TimeUnit.NANOSECONDS)) {
                return Time.stoppedAt(limitSeconds);
            }
            return process.exitValue() == 0
                    ? Time.since(start)
                    : Time.failed("exit " + process.exitValue() + ": " + String.join(" ", Files.readAllLines(errors)));
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    static List<String> arguments(Feature feature, Subject subject) {
        Model model = feature.model();
        String file = subject.file(model).toString();
        List<String> words = new ArrayList<>(List.of(feature.command()));
        switch (model) {
            case SAVED_FIT -> words.addAll(List.of(subject.savedFit().toString(), file));
            case WHOLE_TABLE -> {
                words.add(file);
                subject.factors().forEach(column -> words.add("--text=" + column));
            }
            default -> words.addAll(List.of(file, subject.formula(model)));
        }
        feature.options().forEach((name, value) -> words.add("--" + name + (value.isEmpty() ? "" : "=" + value)));
        words.add("--format=csv");
        return words;
    }
}
