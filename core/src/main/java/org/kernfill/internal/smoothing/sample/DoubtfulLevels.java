package org.kernfill.internal.smoothing.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.kernfill.Warning;
import org.kernfill.Warning.Code;
import org.kernfill.data.Column;
import org.kernfill.internal.table.Origins;

/** Finds levels of a factor that may not be the ones intended. */
public final class DoubtfulLevels {
    private DoubtfulLevels() {}

    /** The reader's doubts about the column, and the first two of these levels that differ only by letter case. */
    public static List<Warning> of(Column column, List<String> levels) {
        List<Warning> warnings = new ArrayList<>();
        String doubt = Origins.of(column).factorWarning();
        if (doubt != null) {
            warnings.add(Code.DOUBTFUL_LEVELS.warning(doubt));
        }
        Map<String, String> byFoldedLabel = new HashMap<>();
        for (String level : levels) {
            String sameButForCase = byFoldedLabel.put(level.toLowerCase(Locale.ROOT), level);
            if (sameButForCase != null) {
                warnings.add(Code.DOUBTFUL_LEVELS.warning("Column " + Words.quote(column.name()) + " has the levels "
                        + Words.quote(sameButForCase) + " and "
                        + Words.quote(level) + ", which differ only by letter case. They count as two levels;"
                        + " spell them alike if they are one."));
                break;
            }
        }
        return warnings;
    }
}
