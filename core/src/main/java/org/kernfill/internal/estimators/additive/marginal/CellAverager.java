package org.kernfill.internal.estimators.additive.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kernfill.internal.engine.loop.GridLoops;
import org.kernfill.internal.engine.loop.Loops;
import org.kernfill.internal.engine.loop.Matrix;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.numeric.Columns;

/**
 * Averages the fit over cells, and halves each cell until its nodes follow the fit. It belongs to one thread.
 *
 * <p>Leaving out a donor that has a share r of the mass moves a fit m by (m − y)·r/(1 − r). That is added from the
 * interpolated fit and mass, in the cells where the donor counts. Where r is large, or the nodes cannot follow it, the
 * donor's own point is averaged again without it.
 */
final class CellAverager {
    /** Subtracting a donor may cost one digit, and no more. */
    private static final double LARGEST_SHARE = 0.9;

    private static final int BLOCK = GridLoops.ROWS;

    private final Loops loops;
    private final Split split;
    private final Targets targets;
    private final int[] targetOfDonor;
    private final Resolution resolution;
    private final double fitTolerance;
    private final CellDonors donors;
    private final CellFit cell;
    private final Averages averages;

    /** For each span of points in use, the totals at its nodes. */
    private final Map<NodeSpan, double[]> totals = new LinkedHashMap<>();

    /** A row for each donor of a block: what takes the nodes to its point, and the fits and log masses there. */
    private final Matrix weights;

    private final Matrix blockFits;
    private final Matrix blockLogMasses;
    private final double[] fits;
    private final double[] logMasses;
    private final double[] rowNodes;
    private final double[] line;

    /** A donor whose point is to be averaged again, with what the cell added there with the donor in it. */
    private record Repeat(int donor, double added) {}

    CellAverager(Loops loops, CellMeans plan, Averages averages) {
        this.loops = loops;
        this.averages = averages;
        split = plan.split;
        targets = plan.targets;
        targetOfDonor = plan.targetOfDonor;
        resolution = plan.resolution;
        fitTolerance = plan.fitTolerance;
        int nodes = resolution.nodes.length;
        donors = new CellDonors(split, plan.logWeights, resolution.tolerance);
        cell = new CellFit(loops, donors, split.response, nodes);
        weights = new Matrix(BLOCK, nodes);
        blockFits = new Matrix(BLOCK, nodes);
        blockLogMasses = new Matrix(BLOCK, nodes);
        fits = new double[nodes];
        logMasses = new double[nodes];
        rowNodes = new double[nodes];
        line = new double[nodes];
    }

    /** Completes the averages of the targets at these points. */
    void average(NodeSpan points, NodeSpan rows, int[] candidates) {
        visit(points, rows, candidates, targetOfDonor.length > 0);
        totals.forEach((span, atNodes) -> {
            for (int point = span.from; point < span.to; point++) {
                span.weights(point, line);
                double total = Columns.dot(atNodes, line);
                for (int target = targets.ties.start(point); target < targets.ties.start(point + 1); target++) {
                    averages.add(target, total, 0);
                }
            }
        });
        totals.clear();
    }

    private void visit(NodeSpan points, NodeSpan rows, int[] candidates, boolean leavingOut) {
        Job.checkInterrupt();
        int[] near = donors.select(points, rows, candidates);
        boolean halvePoints = points.isTooWide();
        boolean halveRows = rows.isTooWide();

        if (halvePoints && halveRows) {
            // Cells that are nearly square drop the most donors.
            halvePoints = 2 * points.halfWidth > rows.halfWidth;
            halveRows = 2 * rows.halfWidth > points.halfWidth;
        } else if (!halvePoints && !halveRows) {
            boolean loaded = cell.load(points, rows, near);
            halvePoints = loaded ? !followsHeldTerm(points, rows) : points.halfWidth > rows.halfWidth;
            halveRows = loaded ? !followsOtherTerm(points, rows) : !halvePoints;
        }
        if (!halvePoints && !halveRows) {
            add(points, rows);
            if (leavingOut) {
                leaveOut(points, rows, near);
            }
            return;
        }
        for (NodeSpan somePoints : halvePoints ? points.halves() : List.of(points)) {
            for (NodeSpan someRows : halveRows ? rows.halves() : List.of(rows)) {
                visit(somePoints, someRows, near, leavingOut);
            }
        }
    }

    /** The mass is checked too: it shows a change of donors between two nodes even if their responses are equal. */
    private boolean followsHeldTerm(NodeSpan points, NodeSpan rows) {
        boolean follows = true;
        for (int row = 0; points.interpolates() && follows && row < rows.nodeCount(); row++) {
            int strip = row / Matrix.STRIP;
            int lane = row % Matrix.STRIP;
            follows = resolution.error(cell.fits[strip], lane, Matrix.STRIP) <= fitTolerance
                    && resolution.error(cell.logMasses[strip], lane, Matrix.STRIP) <= resolution.tolerance;
        }
        return follows;
    }

    private boolean followsOtherTerm(NodeSpan points, NodeSpan rows) {
        boolean follows = true;
        for (int point = 0; rows.interpolates() && follows && point < points.nodeCount(); point++) {
            cell.row(cell.fits, point, fits);
            cell.row(cell.logMasses, point, logMasses);
            follows = resolution.error(fits, 0, 1) <= fitTolerance
                    && resolution.error(logMasses, 0, 1) <= resolution.tolerance;
        }
        return follows;
    }

    private void add(NodeSpan points, NodeSpan rows) {
        double[] masses = rows.atNodes(split.over.weights());
        double[] atNodes = totals.computeIfAbsent(points, span -> new double[span.nodeCount()]);
        for (int point = 0; point < atNodes.length; point++) {
            cell.row(cell.fits, point, line);
            atNodes[point] += Columns.dot(masses, line);
        }
    }

    private void leaveOut(NodeSpan points, NodeSpan rows, int[] near) {
        for (int node = 0; node < rows.nodeCount(); node++) {
            rowNodes[node] = rows.node(node);
        }
        List<Repeat> repeats = new ArrayList<>();
        int[] block = new int[BLOCK];
        int waiting = 0;
        for (int donor : near) {
            if (points.covers(split.heldValues[donor]) && targetOfDonor[donor] >= 0 && donors.counts(donor)) {
                points.weights(pointOf(donor), line);
                weights.set(waiting, 0, line, 0, line.length);
                block[waiting++] = donor;
            }
            if (waiting == BLOCK) {
                subtract(points, rows, block, waiting, repeats);
                waiting = 0;
            }
        }
        subtract(points, rows, block, waiting, repeats);
        // These come last, since they reload the cell.
        for (Repeat repeat : repeats) {
            NodeSpan point = points.only(pointOf(repeat.donor()));
            visit(point, rows, without(near, repeat.donor()), false);
            double total = Objects.requireNonNull(totals.remove(point))[0];
            averages.add(targetOfDonor[repeat.donor()], total - repeat.added(), 0);
        }
    }

    private void subtract(NodeSpan points, NodeSpan rows, int[] block, int count, List<Repeat> repeats) {
        // The product runs on past the donors, and what it left there must not be added to.
        for (int row = 0; row < count; row++) {
            blockFits.clear(row, 0, fits.length);
            blockLogMasses.clear(row, 0, fits.length);
        }
        for (int strip = 0; strip < cell.strips(); strip++) {
            int at = strip * Matrix.STRIP;
            weights.multiply(loops, 0, count, 0, points.nodeCount(), cell.fits[strip], 0, blockFits, at);
            weights.multiply(loops, 0, count, 0, points.nodeCount(), cell.logMasses[strip], 0, blockLogMasses, at);
        }
        double[] masses = rows.atNodes(split.over.weights());
        for (int i = 0; i < count; i++) {
            int donor = block[i];
            blockFits.take(i, fits);
            blockLogMasses.take(i, logMasses);
            double level = donors.level(donor) + donors.heldSlope(donor) * points.offset(pointOf(donor));
            double slope = donors.otherSlope(donor);
            Arrays.fill(line, masses.length, line.length, 0);
            for (int node = 0; node < masses.length; node++) {
                line[node] = CellFit.LOG2_E * (level + slope * rowNodes[node] - logMasses[node]);
            }
            loops.exp2(line, line, Loops.padded(masses.length));
            boolean small = true;
            for (int node = 0; node < masses.length; node++) {
                double share = line[node];
                small &= share <= LARGEST_SHARE;
                line[node] = (fits[node] - split.response[donor]) * share / (1 - share);
            }
            if (small && (!rows.interpolates() || resolution.error(line, 0, 1) <= fitTolerance)) {
                averages.add(targetOfDonor[donor], Columns.dot(masses, line), 0);
            } else {
                repeats.add(new Repeat(donor, Columns.dot(masses, fits)));
            }
        }
    }

    private int pointOf(int donor) {
        return targets.ties.groupOf()[targetOfDonor[donor]];
    }

    private static int[] without(int[] donors, int donor) {
        int at = Arrays.binarySearch(donors, donor);
        int[] rest = Arrays.copyOf(donors, donors.length - 1);
        System.arraycopy(donors, at + 1, rest, at, rest.length - at);
        return rest;
    }
}
