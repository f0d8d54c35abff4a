package org.kernfill.internal.space;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.kernfill.internal.numeric.Bisection;

/** Finds the sites of a query's k nearest donors, ties included, by walking outward along the leading axis. */
final class NeighbourSearch {
    private static final double TIE = 1 + 1e-9;

    private final NeighbourSites sites;
    private final double neighbours;
    private final double[] point;

    // The candidates, nearest first. The first `enough` of them hold `held` neighbours, and the rest tie with those.
    private int[] found = new int[8];
    private double[] distances = new double[8];
    private int size;
    private int enough;
    private double held;

    private int ownSite;
    private double ownCount;

    NeighbourSearch(NeighbourSites sites, int neighbours) {
        this.sites = sites;
        // Counts are added and taken away, so a whole number of neighbours may come back a little short.
        this.neighbours = neighbours - 1e-6;
        point = new double[sites.scales.length];
    }

    /** With {@code leaveOut}, the queries are the donors and none is its own neighbour. */
    int[] of(Rows queries, int query, boolean leaveOut) {
        walkCell(queries, query, leaveOut);
        if (held < neighbours) {
            // The whole cell is in, ahead of any other donor however near.
            Arrays.fill(distances, 0, size, 0);
            walk(
                    position -> sites.byLead[position],
                    0,
                    sites.size(),
                    sites.cellEdge(queries, query, false),
                    sites.cellEdge(queries, query, true));
        }
        return Arrays.copyOf(found, size);
    }

    double distanceInCell(Rows queries, int query) {
        walkCell(queries, query, false);
        return enough == 0 ? 0 : distances[enough - 1];
    }

    private void walkCell(Rows queries, int query, boolean leaveOut) {
        sites.place(queries, query, point);
        ownSite = leaveOut ? sites.groups.groupOf()[query] : -1;
        ownCount = sites.repeats.applyAsDouble(queries.weights()[query]);
        size = 0;
        enough = 0;
        held = 0;
        walk(position -> position, sites.cellEdge(queries, query, false), sites.cellEdge(queries, query, true), 0, 0);
    }

    private void walk(IntUnaryOperator siteAt, int from, int to, int skipFrom, int skipTo) {
        double[] lead = sites.coordinates[0];
        int right = Bisection.first(from, to, position -> lead[siteAt.applyAsInt(position)] >= point[0]);
        int left = right - 1;
        while (left >= from || right < to) {
            boolean goLeft = right == to
                    || (left >= from
                            && point[0] - lead[siteAt.applyAsInt(left)] < lead[siteAt.applyAsInt(right)] - point[0]);
            int site = siteAt.applyAsInt(goLeft ? left-- : right++);
            if (Math.abs(lead[site] - point[0]) * sites.scales[0] > radius()) {
                return;
            }
            if ((site < skipFrom || site >= skipTo) && count(site) > 0.5) {
                offer(site, distance(site));
            }
        }
    }

    private double radius() {
        return held < neighbours ? Double.POSITIVE_INFINITY : distances[enough - 1] * TIE;
    }

    private double count(int site) {
        return sites.counts[site] - (site == ownSite ? ownCount : 0);
    }

    private double distance(int site) {
        double squares = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double difference = (sites.coordinates[axis][site] - point[axis]) * sites.scales[axis];
            squares += difference * difference;
        }
        return Math.sqrt(squares);
    }

    private void offer(int site, double distance) {
        if (distance > radius()) {
            return;
        }
        if (size == found.length) {
            found = Arrays.copyOf(found, 2 * size);
            distances = Arrays.copyOf(distances, 2 * size);
        }
        int place = size++;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            found[place] = found[place - 1];
            distances[place] = distances[place - 1];
        }
        found[place] = site;
        distances[place] = distance;
        if (place < enough || held < neighbours) {
            enough++;
            held += count(site);
            while (held - count(found[enough - 1]) >= neighbours) {
                held -= count(found[--enough]);
            }
            while (distances[size - 1] > radius()) {
                size--;
            }
        }
    }
}
