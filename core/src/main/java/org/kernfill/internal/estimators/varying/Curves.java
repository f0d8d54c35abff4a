package org.kernfill.internal.estimators.varying;

import java.util.List;
import org.kernfill.Warning;

/**
 * One value for each coefficient and point, with what went wrong in computing them.
 *
 * @param values by coefficient and point
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curves(double[][] values, List<Warning> warnings) {}
