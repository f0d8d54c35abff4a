package org.kernfill.cli.command.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.SavedFit;
import org.kernfill.io.TableFile;

/** Where a command's fit comes from: the rows of FILE, or a fit that was saved. It keeps the fit, for --save. */
public final class FitSource {
    private final @Nullable TableFile file;
    private final @Nullable SavedFit saved;
    private @Nullable Fit fit;

    FitSource(TableFile file) {
        this.file = file;
        saved = null;
    }

    FitSource(SavedFit saved) {
        this.saved = saved;
        file = null;
    }

    /** Only a run with {@code --at} can lack it. */
    TableFile file() {
        return Objects.requireNonNull(file, "a saved fit has no file");
    }

    Table data() {
        return saved == null ? file().table() : saved.data();
    }

    /** What reading the training rows found. */
    List<Warning> warnings() {
        return saved == null ? file().codedWarnings() : SavedRun.warningsOf(saved);
    }

    <F extends Fit> F fit(Estimator<?, F> recipe, Class<F> type, Engine engine) {
        F made = saved == null ? recipe.fit(data()) : saved.fit(type, engine);
        fit = made;
        return made;
    }

    Fit fitted() {
        return Objects.requireNonNull(fit, "the command has made no fit");
    }
}
