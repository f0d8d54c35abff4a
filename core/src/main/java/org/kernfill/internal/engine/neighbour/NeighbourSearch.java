package org.kernfill.internal.engine.neighbour;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.TreeOrder;
import org.kernfill.internal.engine.tree.TreeWalk;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.numeric.Sorting;

/** Finds the nearest donors of one query after another. For one thread. */
final class NeighbourSearch {
    /** Distances within this ratio are tied. */
    private static final double TIE = 1 + 1e-9;

    /** A ratio of squared distances that safely takes in every tie. */
    private static final double TIES = TIE * TIE * TIE;

    /** Counts are added and taken away, so a whole number of neighbours may come back a little short. */
    private static final double SLACK = 1e-6;

    /** A shell that holds this few neighbours is sorted, and not halved again. Ties can keep one from getting there. */
    private static final int THIN_SHELL = 16;

    private static final int MOST_HALVINGS = 40;

    private final NeighbourSites sites;
    private final double[] point;

    /** The positions in the tree of the sites between two distances from the point, nearest first, with their squared distances. */
    private int[] found = new int[256];

    private double[] distances = new double[256];
    private int size;

    /** The neighbours that are nearer than those. */
    private double inside;

    /** The squared distances between which a walk collects sites. The upper one falls as nearer sites turn up. */
    private double low;

    private double high;

    /** How many neighbours the walk looks for, and the squared distance within which any that many will do. */
    private double sought;

    private double closeEnough;

    /** The neighbours that the walk has collected, and the number of sites after which the farther ones are next dropped. */
    private double collected;

    private int nextTrim;

    private final double[] inLeaf = new double[TreeOrder.LEAF];

    private final double[] lastPoint;
    private @Nullable SiteTree lastTree;
    private double lastCount;
    private double lastDistance;

    NeighbourSearch(NeighbourSites sites) {
        this.sites = sites;
        point = new double[sites.scales.length];
        lastPoint = new double[point.length];
    }

    /** The sites of the nearest donors, ties included. With {@code leaveOut}, the query is that donor and does not count. */
    int[] nearest(Rows queries, int query, int neighbours, boolean leaveOut) {
        sites.place(queries, query, point);
        int ownSite = leaveOut ? sites.groups.groupOf()[query] : -1;
        double own = leaveOut ? sites.repeats.applyAsDouble(queries.weights()[query]) : 0;
        IntToDoubleFunction counts = site -> sites.counts[site] - (site == ownSite ? own : 0);
        SiteTree cell = sites.treeOfCell(queries, query);
        int[] inCell = cell == null ? new int[0] : nearest(cell, neighbours, neighbours + own, counts);
        double held = cell == null ? 0 : cell.count(0) - own;
        if (held >= neighbours - SLACK) {
            return inCell;
        }
        // The whole cell is in, ahead of any other donor however near.
        IntPredicate taken = site -> site == ownSite || Arrays.stream(inCell).anyMatch(other -> other == site);
        int[] others = nearest(
                sites.treeOfAll(),
                neighbours - held,
                neighbours + own,
                site -> taken.test(site) ? 0 : sites.counts[site]);
        return IntStream.concat(Arrays.stream(inCell), Arrays.stream(others)).toArray();
    }

    /** The site of the first nearest donor, in the query's cell if that has any; −1 if one lies within this distance. */
    int nearestBeyond(Rows queries, int query, double distance) {
        sites.place(queries, query, point);
        SiteTree cell = sites.treeOfCell(queries, query);
        SiteTree tree = cell == null ? sites.treeOfAll() : cell;
        collect(tree, 0, Double.POSITIVE_INFINITY, 1, distance * distance);
        int first = found[0];
        for (int i = 1; i < size && distances[i] == distances[0]; i++) {
            first = Math.min(first, found[i]);
        }
        return high < 0 ? -1 : tree.sites[first];
    }

    /** Among {@code enough} of the tree's own counts there are sure to be the {@code wanted} of these. */
    private int[] nearest(SiteTree tree, double wanted, double enough, IntToDoubleFunction counts) {
        collect(tree, 0, Double.POSITIVE_INFINITY, enough, 0);
        double radius = squaredDistanceOf(tree, wanted, counts) * TIE * TIE;
        int[] within = Columns.gather(tree.sites, Arrays.copyOf(found, size));
        return Columns.gather(
                within, Columns.where(size, i -> distances[i] <= radius && counts.applyAsDouble(within[i]) > 0.5));
    }

    /**
     * The distance to the k-th nearest donor of the query's own cell, or to the farthest if there are fewer. It is quick
     * for a query near the last one, since the two distances then differ by no more than the queries do.
     *
     * @param positive whether donors tied with the query give way to the nearest that is not
     */
    double distance(Rows queries, int query, double neighbours, boolean positive) {
        sites.place(queries, query, point);
        SiteTree tree = sites.treeOfCell(queries, query);
        if (tree == null) {
            return 0;
        }
        double wanted = Math.min(neighbours, tree.count(0));
        double least = 0;
        double most = tree.squaredRadiusHolding(point, wanted) * TIE;
        if (tree.equals(lastTree) && wanted == lastCount) {
            double moved = 0;
            for (int axis = 0; axis < point.length; axis++) {
                moved += Math.pow((point[axis] - lastPoint[axis]) * sites.scales[axis], 2);
            }
            least = Math.pow(Math.max(0, lastDistance / TIE - Math.sqrt(moved) * TIE), 2);
            most = Math.min(most, Math.pow((lastDistance + Math.sqrt(moved)) * TIE, 2));
        }
        collect(tree, least, most, wanted, 0);
        lastDistance = Math.sqrt(squaredDistanceOf(tree, wanted, site -> sites.counts[site]));
        lastTree = tree;
        lastCount = wanted;
        System.arraycopy(point, 0, lastPoint, 0, point.length);
        return lastDistance > 0 || !positive ? lastDistance : leastPositiveDistance(tree);
    }

    /** The same positive distance for a query that has no other near it. It counts the nearer donors without listing them. */
    double distanceAlone(Rows queries, int query, double neighbours) {
        sites.place(queries, query, point);
        SiteTree tree = sites.treeOfCell(queries, query);
        if (tree == null) {
            return 0;
        }
        double wanted = Math.min(neighbours, tree.count(0));
        double least = 0;
        double most = tree.squaredRadiusHolding(point, wanted) * TIE;
        double below = 0;
        double within = tree.count(0);
        for (int halving = 0; halving < MOST_HALVINGS && within - below > THIN_SHELL; halving++) {
            double middle = Math.pow((Math.sqrt(least) + Math.sqrt(most)) / 2, 2);
            collect(tree, middle, middle, Double.POSITIVE_INFINITY, 0);
            if (!(least < middle && middle < most)) {
                break;
            } else if (inside >= wanted - SLACK) {
                most = middle;
                within = inside;
            } else {
                least = middle;
                below = inside;
            }
        }
        collect(tree, least, most, wanted, 0);
        double distance = Math.sqrt(squaredDistanceOf(tree, wanted, site -> sites.counts[site]));
        return distance > 0 ? distance : leastPositiveDistance(tree);
    }

    /** For a point whose own site is the first that was collected. */
    private double leastPositiveDistance(SiteTree tree) {
        collect(tree, Double.MIN_VALUE, Double.POSITIVE_INFINITY, sites.counts[tree.sites[found[0]]] + 1, 0);
        return size == 0 ? 0 : Math.sqrt(distances[0]);
    }

    /** Where the count of the sites collected, and of those inside them, reaches a number; the last if it never does. */
    private double squaredDistanceOf(SiteTree tree, double wanted, IntToDoubleFunction counts) {
        double held = inside;
        for (int i = 0; i < size; i++) {
            held += counts.applyAsDouble(tree.sites[found[i]]);
            if (held >= wanted - SLACK || i == size - 1) {
                return distances[i];
            }
        }
        return 0;
    }

    /**
     * Collects the sites between two squared distances, but none beyond the {@code neighbours} nearest and their ties.
     * If that many turn up nearer than {@code enough}, the walk ends at once, and they need not be the nearest.
     */
    private void collect(SiteTree tree, double least, double most, double neighbours, double enough) {
        low = least;
        high = most;
        sought = neighbours;
        closeEnough = enough;
        size = 0;
        inside = 0;
        collected = 0;
        nextTrim = 0;
        new Collecting(tree).visit(tree.nodes, 0, 0);
        trim(tree);
    }

    private void visitLeaf(SiteTree tree, int node) {
        int start = tree.nodes.start(node);
        int count = tree.nodes.count(node);
        tree.squaredDistances(point, start, count, inLeaf);
        if (sought == 1 && low == 0) {
            // Every site holds a neighbour, so the nearest one bounds the rest without a sort.
            for (int i = 0; i < count; i++) {
                high = inLeaf[i] * TIES < high ? inLeaf[i] * TIES : high;
            }
        }
        for (int i = 0; i < count; i++) {
            if (inLeaf[i] < low) {
                inside += sites.counts[tree.sites[start + i]];
            } else if (inLeaf[i] <= high) {
                add(start + i, inLeaf[i]);
                collected += sites.counts[tree.sites[start + i]];
            }
        }
        if (size > nextTrim && inside + collected >= sought - SLACK) {
            trim(tree);
        }
    }

    /** Sorts the sites, and drops those beyond the neighbours sought. It waits for twice as many before it does so again. */
    private void trim(SiteTree tree) {
        Sorting.sort(distances, found, size);
        double held = inside;
        for (int i = 0; i < size; i++) {
            if (distances[i] > high) {
                size = i;
                break;
            }
            held += sites.counts[tree.sites[found[i]]];
            high = held >= sought - SLACK ? Math.min(high, distances[i] * TIES) : high;
        }
        nextTrim = 2 * size;
        high = high < closeEnough ? -1 : high;
    }

    private void add(int position, double distance) {
        if (size == found.length) {
            found = Arrays.copyOf(found, 2 * size);
            distances = Arrays.copyOf(distances, 2 * size);
        }
        found[size] = position;
        distances[size++] = distance;
    }

    /** Branch and bound, with minus the squared distance as a node's score. */
    private final class Collecting extends TreeWalk {
        private final SiteTree tree;

        Collecting(SiteTree tree) {
            super(Order.BEST_FIRST);
            this.tree = tree;
        }

        @Override
        protected double score(int node) {
            return -tree.squaredDistance(point, node, false);
        }

        @Override
        protected boolean settle(int node, double score) {
            if (-score > high) {
                return true;
            }
            if (low > 0 && tree.squaredDistance(point, node, true) < low) {
                inside += tree.count(node);
                return true;
            }
            boolean isLeaf = tree.nodes.second(node) == 0;
            if (isLeaf) {
                visitLeaf(tree, node);
            }
            return isLeaf;
        }
    }
}
