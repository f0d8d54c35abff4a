package org.kernfill.internal.engine.point;

import java.lang.reflect.Proxy;
import org.kernfill.internal.engine.loop.Loops;

/** An evaluator that tells what a point took, by counting the donors that pass through its loops. */
public final class WatchedPoints {
    public final PointSums.Evaluator evaluator;

    /** Of the last point: the donors that it visited, with the padding of their tiles. */
    public int donorsVisited;

    /** Whether a grid or slabs served the last point, and not the tree. */
    public boolean wasGathered;

    private int counted;

    public WatchedPoints(PointSums sums) {
        Loops own = sums.job().loops();
        Loops counting = (Loops) Proxy.newProxyInstance(
                Loops.class.getClassLoader(), new Class<?>[] {Loops.class}, (proxy, method, arguments) -> {
                    // Each tile's mass is summed once, into slot 0.
                    if (method.getName().matches("dot[24]?") && arguments[arguments.length - 1].equals(0)) {
                        counted += (int) arguments[1];
                    }
                    return method.invoke(own, arguments);
                });
        evaluator = sums.new Evaluator(counting);
    }

    public double[] at(double[] point) {
        evaluator.at(point);
        wasGathered = evaluator.takeKeptSums(point);
        counted = 0;
        double[] sums = evaluator.at(point);
        donorsVisited = counted;
        return sums;
    }
}
