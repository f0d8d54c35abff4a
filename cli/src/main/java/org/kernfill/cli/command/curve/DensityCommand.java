package org.kernfill.cli.command.curve;

import java.util.Map;
import java.util.Optional;
import org.kernfill.cli.command.model.Input;
import org.kernfill.cli.command.model.ModelCommand;
import org.kernfill.cli.command.model.Spread;
import org.kernfill.cli.report.Frame;
import org.kernfill.cli.report.Report;
import org.kernfill.data.Table;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.KernelDensity;
import org.kernfill.estimator.Prediction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The joint density of continuous and discrete terms. */
@Command(
        name = "density",
        header = "Estimate the joint density of continuous and discrete terms, given as '~ term + term'.",
        footer = {
            "kernfill density examples/faithful.csv '~ eruptions + waiting' --format csv",
            "kernfill density examples/airquality.csv '~ Ozone' --kernel gamma --plot ozone.png"
        })
public final class DensityCommand extends ModelCommand {
    @Option(names = "--log", description = "Add the log density, which does not underflow far from the data.")
    boolean log;

    @Override
    protected Report analyse(Input input) {
        DensityFit fit = input.fit(input.configure(KernelDensity.of(input.formula())), DensityFit.class);
        Report report = input.report("Kernel density", fit);
        Optional<Table> at = input.at();
        Optional<Prediction> elsewhere = at.map(fit::predict);
        elsewhere.ifPresent(prediction -> report.warn(prediction.codedWarnings()));
        double[] density = elsewhere.map(Prediction::values).orElseGet(fit::fitted);
        report.json().put("density", density);
        Frame rows = input.rows(fit).numbers("density", density);
        if (log) {
            double[] logs = at.map(table -> fit.logPredict(table).values()).orElseGet(fit::logFitted);
            report.json().put("logDensity", logs);
            rows.numbers("logDensity", logs);
        }
        Spread.addTo(report, input, () -> rows, Map.of("density", density));
        return report.figure(() -> DensityFigure.draw(input, fit));
    }
}
