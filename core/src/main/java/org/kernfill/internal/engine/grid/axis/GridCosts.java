package org.kernfill.internal.engine.grid.axis;

/**
 * What the steps of a grid cost, in the planner's unit. Each is a count of the step's operations. Their sum was checked,
 * to a factor of 2, on uniform rows and one thread: 200,000 in two Gaussian terms at h = 0.02, 100,000 at h = 0.003 where
 * the nodes weigh most, 40,000 in three terms at h = 0.08, and 100,000 in two gamma terms at h = 0.005.
 */
public final class GridCosts {
    /** One multiply-add of a matrix product. */
    public static final double PRODUCT = 0.04;

    /** One entry of one point's stencil. */
    public static final double STENCIL = 1;

    /** Sorting one point into its bin, and fetching its values. */
    public static final double POINT = 50;

    /** Clearing, writing and reading one node of one field. */
    public static final double NODE = 2;

    /** One node's part in one transfer, or in one pass of the bounds. */
    public static final double BAND = 5;

    /** One weight of a transfer matrix. */
    static final double TRANSFER_ENTRY = 120;

    /** Making the axes and their bounds. */
    public static final double SETUP = 5e5;

    private GridCosts() {}
}
