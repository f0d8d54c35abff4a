/**
 * Marginal means: a local constant fit with one covariate held at a point, averaged over the others.
 *
 * <p>The product kernel splits into the held term's factor A(t, j) and the rest B(i, j), so the fit's two sums at every
 * pair (t, i) are matrix products over the donors j. They are taken for one tile of rows i at a time.
 *
 * <p>With two Gaussian terms the fit is needed only at the nodes of cells in the plane. Start at {@code MarginalMeans},
 * which chooses between {@code TileAverager} and {@code CellMeans} by cost.
 */
@NullMarked
package org.kernfill.internal.estimators.additive.marginal;

import org.jspecify.annotations.NullMarked;
