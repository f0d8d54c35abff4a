package org.kernfill.cli.command.curve;

import java.util.List;
import java.util.Map;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;

/** Warnings from the points at which a curve is drawn. The user never gave those, so a count of them would say nothing. */
final class GridWarnings {
    private static final Map<Code, String> TEXTS = Map.of(
            Code.EMPTY_WINDOW,
            "The plotted curve has gaps where its window is empty; a larger bandwidth closes them.",
            Code.SINGULAR_FIT,
            "Along part of the plotted curve the local fit is singular, and has fewer terms; use wider bandwidths.",
            Code.TOO_FEW_ROWS,
            "The plot has no limits where too few rows show the noise; use wider bandwidths, or merge rare levels.",
            Code.THIN_CELL,
            "The plot's limits may cover far less often than their level in cells with few observed rows; merge rare"
                    + " levels, or leave out a discrete term.",
            Code.UNOBSERVED_LEVEL,
            "The plot shows a level that has no observed response, whose values come from the other levels.",
            Code.EXTRAPOLATED,
            "No observed row is near part of the plotted curve, which is extrapolated there.");

    private GridWarnings() {}

    static List<Warning> of(List<Warning> warnings) {
        return warnings.stream()
                .map(warning -> warning.code().warning(TEXTS.getOrDefault(warning.code(), warning.text())))
                .toList();
    }
}
