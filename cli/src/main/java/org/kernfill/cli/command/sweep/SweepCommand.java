package org.kernfill.cli.command.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.command.ReportCommand;
import org.kernfill.cli.command.Session;
import org.kernfill.cli.report.Report;
import org.kernfill.cli.shell.Shell;
import org.kernfill.sweep.Study;
import org.kernfill.sweep.Sweep;
import org.kernfill.sweep.studies.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a simulation study. */
@Command(
        name = "sweep",
        header = "Run a simulation study, built in or your own, with Monte Carlo errors.",
        footer = {
            "kernfill sweep cheng-chu --replications 50",
            "kernfill sweep wang --list",
            "kernfill sweep examples/DegreeStudy.java --only n=100 --replications 20"
        })
public final class SweepCommand extends ReportCommand {
    @Parameters(
            paramLabel = "STUDY",
            description =
                    "boente-martinez, calibration, chen-tang, cheng-chu, tables, wang, wong, or a .java file, whose code is run.")
    String study = "";

    @Option(names = "--replications", paramLabel = "N", description = "For every scenario (the study's own numbers).")
    @Nullable
    Integer replications;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes every random draw (1).")
    @Nullable
    Long seed;

    @Option(
            names = "--only",
            paramLabel = "LABEL=VALUE[,VALUE]",
            description = "Run only the scenarios with one of these values. Repeat it for other labels.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Keep finished replications here. The same command then resumes, and a larger "
                    + "--replications extends.")
    @Nullable
    String checkpoint;

    @Option(names = "--outcomes", paramLabel = "FILE", description = "Write every replication to this file, as CSV.")
    @Nullable
    String outcomes;

    @Option(names = "--list", description = "List the scenarios, and run nothing.")
    boolean list;

    @Override
    protected List<Path> inputs(Shell shell) {
        return isFile() ? List.of(shell.path(study)) : List.of();
    }

    @Override
    protected Work prepare(Session session) {
        Shell shell = session.shell();
        if (list && (session.plots() || outcomes != null)) {
            throw new InvalidInputException(
                    "--list runs nothing, so it has no --plot or --outcomes; drop one of them.");
        }
        Study chosen = isFile() ? Study.fromSource(shell.path(study)) : Studies.named(study);
        Sweep sweep = sweep(chosen, session);
        return () -> list ? SweepReport.scenarios(chosen, sweep.scenarios()) : run(chosen, sweep, shell);
    }

    private Report run(Study chosen, Sweep sweep, Shell shell) throws IOException {
        if (outcomes == null) {
            return SweepReport.results(chosen, sweep.run());
        }
        if (outcomes.equals(Shell.STANDARD_STREAM)) {
            throw new InvalidInputException(
                    "--outcomes " + outcomes + " is where other output goes; give it its own file.");
        }
        checkOtherOutput("--outcomes", outcomes, shell);
        return SweepReport.results(chosen, OutcomeFile.run(sweep, shell.path(outcomes), inputs(shell)));
    }

    private Sweep sweep(Study chosen, Session session) {
        Sweep sweep = Sweep.of(chosen)
                .withThreads(session.engine().threads())
                .withBackend(session.engine().backend())
                .withProgress(session.progress())
                .withOnlyMatching(only.toArray(String[]::new));
        sweep = given(sweep, replications, Sweep::withReplications);
        sweep = given(sweep, seed, Sweep::withSeed);
        return checkpoint == null ? sweep : sweep.withCheckpoint(session.shell().path(checkpoint));
    }

    private boolean isFile() {
        return study.contains(".") || study.contains("/") || study.contains("\\");
    }
}
