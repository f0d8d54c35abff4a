package org.kernfill.internal.estimators.chained;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.engine.run.SeededRuns;
import org.kernfill.internal.numeric.RandomStream;
import org.kernfill.internal.smoothing.sample.Words;

/**
 * Multiple imputation of a whole table. One pilot run chooses each column's model, which is then frozen. Each copy is
 * a fresh run with Bayesian-bootstrap weights.
 *
 * <p>With a named response, the other columns are drawn so that they agree with its fit.
 */
public final class ChainedEquations {
    private static final int PILOT_CYCLES = 3;

    /** By variable: the observed row that lends each gap its value. */
    private record Copy(List<int[]> sources, ChainTrace trace) {}

    private final Map<Integer, ColumnModel> models = new HashMap<>();
    private final Map<Integer, ColumnModel> warmUpModels = new HashMap<>();
    private final List<Copy> copies;
    private final List<Warning> warnings;
    private final int cycles;

    public ChainedEquations(Job job, TableVariables variables, int copyCount, int askedCycles, long seed) {
        int visited = variables.visited().length;
        boolean hasResponse = variables.response() >= 0;
        // A lone incomplete column is drawn from observed values only, so more cycles would change nothing.
        boolean needsCycles = visited > 1 || (visited == 1 && hasResponse);
        cycles = needsCycles ? askedCycles : 1;
        int pilotCycles = needsCycles ? PILOT_CYCLES : visited;
        // The many small pieces of work repay the vector loops together. The copies must not sway that choice.
        double rows = variables.rows().size();
        Job quiet = job.quiet().forCost(rows * rows * variables.incomplete().length * (pilotCycles + cycles));
        RandomStream pilot = new RandomStream(seed, -1);
        Chain.Models choosing = (table, variable, cycle) -> {
            job.report("choosing bandwidths", Math.max(0, cycle), pilotCycles);
            boolean isLast = cycle >= (variable == variables.response() ? pilotCycles : pilotCycles - 1);
            ModelChoice choice = new ModelChoice(quiet, table, variable);
            ColumnModel model =
                    cycle == Chain.WARM_UP ? choice.plain() : choice.choose(variables.response(), !isLast, pilot);
            modelsOf(cycle).put(variable, model);
            return model;
        };
        FilledRows piloted = new Chain(quiet, variables, choosing, null, pilotCycles, pilot).table();
        Chain.Models frozen = (table, variable, cycle) ->
                Objects.requireNonNull(modelsOf(cycle).get(variable));
        copies = SeededRuns.of(job, "drawing copies", copyCount, seed, random -> {
            Chain chain = new Chain(quiet, variables, frozen, piloted, cycles, random);
            return new Copy(
                    IntStream.range(0, variables.all().size())
                            .mapToObj(chain::sources)
                            .toList(),
                    chain.trace());
        });
        warnings = findWarnings(variables);
    }

    /** The model of an incomplete variable, or of the response. */
    public ColumnModel model(int variable) {
        return Objects.requireNonNull(models.get(variable));
    }

    /** For each gap of a variable, an observed row that holds its value in one copy. */
    public int[] sources(int copy, int variable) {
        return copies.get(copy).sources().get(variable);
    }

    /** The cycles that each copy ran. */
    public int cycles() {
        return cycles;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    private Map<Integer, ColumnModel> modelsOf(int cycle) {
        return cycle == Chain.WARM_UP ? warmUpModels : models;
    }

    private List<Warning> findWarnings(TableVariables variables) {
        List<Warning> found = new ArrayList<>(variables.warnings());
        Overlaps overlaps = new Overlaps(variables);
        found.addAll(overlaps.thinPairs(cycles));
        found.addAll(overlaps.unsupportedGaps());
        List<String> unsettled =
                ChainTrace.unsettled(variables, copies.stream().map(Copy::trace).toList());
        if (!unsettled.isEmpty()) {
            found.add(Code.NOT_SETTLED.warning("The draws for " + Words.list(unsettled) + " have not settled after "
                    + cycles + (cycles == 1 ? " cycle" : " cycles") + ", and still depend on the random start. Raise"
                    + " TableImputation.withCycles; if one column is computed from others, leave it out with"
                    + " TableImputation.withExcluded and compute it afterwards."));
        }
        if (copies.size() == 1 && variables.all().stream().anyMatch(variable -> variable.gaps().length > 0)) {
            found.add(Code.SINGLE_DRAW.warning("The filled values are one random draw, not best guesses, and standard"
                    + " errors that treat them as observed are too small. Ask for several copies with"
                    + " TableImputation.withCopies, and pool the results."));
        }
        return List.copyOf(found);
    }
}
