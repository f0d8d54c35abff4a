package org.kernfill.internal.engine.weights;

import org.kernfill.internal.engine.loop.Loops;

/** The weights of an asymmetric kernel, read either way. Unlike a Gaussian's, its logs are taken one query at a time. */
abstract class AsymmetricTerm extends TermWeights {
    AsymmetricTerm(double[] column, int size) {
        super(column, size);
    }

    /** Writes in + log₂ of the weights. */
    abstract void addLogs(Loops loops, double[] in, double[] out, int count, int from);
}
