package org.kernfill.bench.peers;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.bench.harness.Checkout;
import org.kernfill.bench.harness.Names;
import org.kernfill.bench.harness.Outcome;
import org.kernfill.bench.harness.Scratch;
import org.kernfill.bench.harness.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the comparisons whose peers are installed, and prints their ratios. */
@Command(
        name = "peers",
        description = "Runs Kernfill beside the installed peers. Exits 1 if a target is missed or answers disagree.")
public final class PeersCommand implements Callable<Integer> {
    @Parameters(paramLabel = "JOB", description = "A job, or the start of several names, such as np; by default all.")
    private List<String> chosen = new ArrayList<>();

    @Option(names = "--list", description = "Print the names of the jobs.")
    private boolean list;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A folder with actg175.csv, boys.csv and nhanes.csv.gz."
                    + " A file there such as mixed-2000.csv replaces the generated one.")
    private @Nullable Path data;

    @Option(names = "--fgt", paramLabel = "DIR", description = "The folder with FGT's and FINUFFT's shared libraries.")
    private @Nullable Path fgt;

    private final List<Arena.Finding> findings = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();
    private final List<String> failed = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Comparison> comparisons = Comparison.all(GaussTransform.in(fgt));
        List<String> names = comparisons.stream().map(Comparison::name).toList();
        if (list) {
            names.forEach(System.out::println);
            return 0;
        }
        if (!Names.check(chosen, names)) {
            return 2;
        }
        try (Scratch scratch = Scratch.create()) {
            for (Comparison comparison : comparisons) {
                if (Names.isChosen(comparison.name(), chosen)) {
                    run(comparison, scratch.folder());
                }
            }
        }
        print();
        return failed.isEmpty() && findings.stream().map(Arena.Finding::outcome).allMatch(Outcome::isMet) ? 0 : 1;
    }

    private void run(Comparison comparison, Path scratch) throws IOException, InterruptedException {
        Optional<String> program = comparison.peer().find();
        if (program.isEmpty()) {
            skipped.add(comparison.name() + ": " + comparison.peer().whyAbsent());
            return;
        }
        System.err.println("Running " + comparison.name());
        Path root = Checkout.root();
        Path folder = data == null ? scratch : data.toAbsolutePath();
        int before = findings.size();
        try {
            comparison.body().run(new Arena(root, folder, scratch, program.get(), findings));
            for (Arena.Finding finding : findings.subList(before, findings.size())) {
                System.err.println("  " + String.join("  ", finding.outcome().cells()));
            }
        } catch (NoSuchFileException absent) {
            skipped.add(comparison.name() + ": give --data a folder with " + absent.getFile());
        } catch (IllegalStateException | InvalidInputException failure) {
            failed.add(comparison.name() + ": " + failure.getMessage());
        }
    }

    private void print() {
        TextTable table = new TextTable(with(Outcome.titles(), "answers"));
        findings.forEach(finding -> table.add(with(finding.outcome().cells(), finding.check())));
        System.out.println(TextTable.machine() + "\n\n" + table);
        skipped.forEach(reason -> System.out.println("Skipped " + reason));
        failed.forEach(reason -> System.out.println("No ratio for " + reason));
    }

    private static String[] with(String[] cells, String last) {
        return Stream.concat(Stream.of(cells), Stream.of(last)).toArray(String[]::new);
    }
}
