package org.kernfill.internal.neighbour;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kernfill.internal.numeric.Sorting;
import org.kernfill.internal.space.Boxes;
import org.kernfill.internal.space.Rows;

/** Finds the nearest donors of one query after another. For one thread. */
final class NeighbourSearch {
    /** Distances within this ratio are tied. */
    private static final double TIE = 1 + 1e-9;

    /** Counts are added and taken away, so a whole number of neighbours may come back a little short. */
    private static final double SLACK = 1e-6;

    /** A shell that holds this few neighbours is sorted, and not halved again. Ties can keep one from getting there. */
    private static final int THIN_SHELL = 16;

    private static final int MOST_HALVINGS = 40;

    private final NeighbourSites sites;
    private final double[] point;

    /** The sites between two distances from the point, nearest first, with their squared distances. */
    private int[] found = new int[256];

    private double[] distances = new double[256];
    private int size;

    /** The neighbours that are nearer than those. */
    private double inside;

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

    /** Among {@code enough} of the tree's own counts there are sure to be the {@code wanted} of these. */
    private int[] nearest(SiteTree tree, double wanted, double enough, IntToDoubleFunction counts) {
        collect(tree, 0, tree.squaredRadiusHolding(point, enough) * TIE * TIE * TIE);
        double radius = squaredDistanceOf(wanted, counts) * TIE * TIE;
        return IntStream.range(0, size)
                .filter(i -> distances[i] <= radius && counts.applyAsDouble(found[i]) > 0.5)
                .map(i -> found[i])
                .toArray();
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
        double low = 0;
        double high = tree.squaredRadiusHolding(point, wanted) * TIE;
        if (tree.equals(lastTree) && wanted == lastCount) {
            double moved = 0;
            for (int axis = 0; axis < point.length; axis++) {
                moved += Math.pow((point[axis] - lastPoint[axis]) * sites.scales[axis], 2);
            }
            low = Math.pow(Math.max(0, lastDistance / TIE - Math.sqrt(moved) * TIE), 2);
            high = Math.min(high, Math.pow((lastDistance + Math.sqrt(moved)) * TIE, 2));
        }
        collect(tree, low, high);
        lastDistance = Math.sqrt(squaredDistanceOf(wanted, site -> sites.counts[site]));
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
        double low = 0;
        double high = tree.squaredRadiusHolding(point, wanted) * TIE;
        double below = 0;
        double within = tree.count(0);
        for (int halving = 0; halving < MOST_HALVINGS && within - below > THIN_SHELL; halving++) {
            double middle = Math.pow((Math.sqrt(low) + Math.sqrt(high)) / 2, 2);
            size = 0;
            inside = 0;
            collect(tree, 0, middle, middle);
            if (!(low < middle && middle < high)) {
                break;
            } else if (inside >= wanted - SLACK) {
                high = middle;
                within = inside;
            } else {
                low = middle;
                below = inside;
            }
        }
        collect(tree, low, high);
        double distance = Math.sqrt(squaredDistanceOf(wanted, site -> sites.counts[site]));
        return distance > 0 ? distance : leastPositiveDistance(tree);
    }

    /** For a point whose own site is the first that was collected. */
    private double leastPositiveDistance(SiteTree tree) {
        collect(tree, Double.MIN_VALUE, tree.squaredRadiusHolding(point, sites.counts[found[0]] + 1) * TIE);
        return size == 0 ? 0 : Math.sqrt(distances[0]);
    }

    /** Where the count of the sites collected, and of those inside them, reaches a number; the last if it never does. */
    private double squaredDistanceOf(double wanted, IntToDoubleFunction counts) {
        double held = inside;
        for (int i = 0; i < size; i++) {
            held += counts.applyAsDouble(found[i]);
            if (held >= wanted - SLACK || i == size - 1) {
                return distances[i];
            }
        }
        return 0;
    }

    private void collect(SiteTree tree, double low, double high) {
        size = 0;
        inside = 0;
        collect(tree, 0, low, high);
        int[] sorted = Arrays.copyOf(found, size);
        Sorting.sort(distances, sorted);
        System.arraycopy(sorted, 0, found, 0, size);
    }

    private void collect(SiteTree tree, int node, double low, double high) {
        Boxes boxes = tree.boxes;
        if (tree.squaredDistance(point, node, false) > high) {
            return;
        }
        if (low > 0 && tree.squaredDistance(point, node, true) < low) {
            inside += tree.count(node);
        } else if (boxes.second(node) != 0) {
            collect(tree, node + 1, low, high);
            collect(tree, boxes.second(node), low, high);
        } else {
            for (int position = boxes.start(node); position < boxes.end(node); position++) {
                double distance = tree.squaredDistance(point, position);
                if (distance < low) {
                    inside += sites.counts[tree.sites[position]];
                } else if (distance <= high) {
                    add(tree.sites[position], distance);
                }
            }
        }
    }

    private void add(int site, double distance) {
        if (size == found.length) {
            found = Arrays.copyOf(found, 2 * size);
            distances = Arrays.copyOf(distances, 2 * size);
        }
        found[size] = site;
        distances[size++] = distance;
    }
}
