package org.kernfill.cli.option;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.model.Propensity;
import picocli.CommandLine.Option;

/** The options that say where the chance of an observed response comes from. */
public final class PropensityOptions {
    enum Model {
        KERNEL,
        LOGISTIC
    }

    @Option(
            names = "--propensity",
            paramLabel = "kernel|logistic",
            description = "Weight by the inverse of the chance that a response is observed, estimated this way.")
    @Nullable
    Model model;

    @Option(names = "--propensity-column", paramLabel = "COLUMN", description = "Take that chance from a column.")
    @Nullable
    String column;

    @Option(
            names = "--propensity-floor",
            paramLabel = "P",
            description = "The least that chance may be (a tenth of the observed share).")
    @Nullable
    Double floor;

    /** The propensity, if any of these options was given. A floor alone goes with the kernel propensity. */
    public Optional<Propensity> propensity() {
        if (model != null && column != null) {
            throw new InvalidInputException("--propensity and --propensity-column are both given; keep one of them.");
        }
        if (model == null && column == null && floor == null) {
            return Optional.empty();
        }
        Propensity source = column != null
                ? Propensity.given(column)
                : model == Model.LOGISTIC ? Propensity.logistic() : Propensity.kernel();
        return Optional.of(floor == null ? source : source.withFloor(floor));
    }
}
