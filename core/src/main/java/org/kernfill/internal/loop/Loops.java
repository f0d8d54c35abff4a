package org.kernfill.internal.loop;

/**
 * The inner loops, each over one tile of donors. Long ones are composed from these through buffers that stay in L1.
 *
 * <p>A donor column is read from index {@code from}, a buffer from 0. {@code count} is a multiple of {@link #WIDTH}, so
 * no loop has a tail or a mask. An output may be the same array as an input. A sum is added to a <em>slot</em> of
 * {@link Partials}, whose lanes are totalled later in a fixed order; that keeps the bits the same cold and hot.
 */
public interface Loops {
    /** The most lanes that any back end uses. */
    int WIDTH = 8;

    /** How many sums {@link #powerSums} takes at once. */
    int POWERS = 12;

    /** How many sums {@link #linearMoments} takes. */
    int LINEAR_MOMENTS = 14;

    /** Rounds a count up to a multiple of {@link #WIDTH}. */
    static int padded(int count) {
        return (count + WIDTH - 1) & -WIDTH;
    }

    /** Doubles in a vector; 1 for the scalar twin. */
    int lanes();

    /** The same back end's product for short ranges. */
    TileLoops tiles();

    /** The same back end's loops for the grid. */
    GridLoops grids();

    /** out = in + c·(t − x)² for one column, with x and c from {@code query}. */
    void addSquares1(double[] in, double[] out, int count, int from, double[][] t, double[] query);

    /** As {@link #addSquares1}, for two columns; {@code query} holds the pairs (x, c). */
    void addSquares2(double[] in, double[] out, int count, int from, double[][] t, double[] query);

    /** As {@link #addSquares1}, for three columns. */
    void addSquares3(double[] in, double[] out, int count, int from, double[][] t, double[] query);

    /** {@link #addSquares3} for two queries, which share each load. Neither output may be the input. */
    void addSquares3Twice(
            double[] in,
            double[] out,
            double[] otherOut,
            int count,
            int from,
            double[][] t,
            double[] query,
            double[] other);

    /** out = in + c·(t − x) for two columns; {@code query} holds the pairs (x, c). */
    void addLinear2(double[] in, double[] out, int count, int from, double[][] t, double[] query);

    /** out = in + slopes·(value − centres). */
    void addBilinear(double[] in, double[] out, int count, int from, double[] slopes, double[] centres, double value);

    /** out = in + slope·min(|t − x|, most): the log weight of a factor. */
    void addDistances(double[] in, double[] out, int count, int from, double[] t, double x, double most, double slope);

    /** out = 2^in, for in below 1024; exactly 0 from −1023 down. */
    void exp2(double[] in, double[] out, int count);

    /** out = in·K((t − x)/h), for a compact kernel given by its edge form. */
    void multiplyCompact(double[] in, double[] out, int count, int from, double[] t, double x, double h, double[] form);

    /** out = in where |t − x| ≤ h, else 0. */
    void multiplyBox(double[] in, double[] out, int count, int from, double[] t, double x, double h);

    /** out = (t − centre)·scale. */
    void offsets(double[] out, int count, int from, double[] t, double centre, double scale);

    /** out = in·column. */
    void multiply(double[] in, double[] out, int count, int from, double[] column);

    /** out = Σ coefficients[at + m]·in^m, for an even number of terms. */
    void polynomial(double[] in, double[] out, int count, double[] coefficients, int at, int terms);

    /** out = scale·in, for any length: this one loop has a tail, since it writes into a caller's array. */
    void copyScaled(double[] in, int inFrom, double[] out, int outFrom, int length, double scale);

    /** column += scale·in. */
    void addScaled(double[] in, int count, int from, double[] column, double scale);

    /** out += scale·in·column. */
    void addProduct(double[] in, double[] out, int count, int from, double[] column, double scale);

    /** Adds Σ w·v to a slot. */
    void dot(double[] w, int count, int from, double[] v, double[] partials, int slot);

    /** Adds Σ |w·v| to a slot. */
    void absoluteDot(double[] w, int count, int from, double[] v, double[] partials, int slot);

    /** column = w·v, adding Σ |w·v| to a slot. */
    void weigh(double[] w, int count, int from, double[] v, double[] column, double[] partials, int slot);

    /** {@link #dot} for columns k and k + 1, into consecutive slots. */
    void dot2(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot);

    /** Turns logs to base 2 into weights, in place, and takes their {@link #dot2} with the first two columns. */
    void exp2Dot2(double[] w, int count, int from, double[][] v, double[] partials, int slot);

    /** {@link #dot2} that also gives back: totals[k] += w·v[k][own], and likewise for column k + 1. */
    void mirroredDot2(
            double[] w,
            int count,
            int from,
            double[][] v,
            int k,
            int own,
            double[][] totals,
            double[] partials,
            int slot);

    /** {@link #dot} for columns k to k + 3, into consecutive slots. */
    void dot4(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot);

    /** Adds Σ w·(t − x)² for one column to a slot. */
    void squareDot(double[] w, int count, int from, double[] t, double x, double[] partials, int slot);

    /** Adds Σ w·(t − x)² for three columns to consecutive slots; {@code query} holds the pairs (x, unused). */
    void squareDots3(double[] w, int count, int from, double[][] t, double[] query, double[] partials, int slot);

    /**
     * The moments of a local linear fit in d = t − x for three columns, into consecutive slots: Σ w·v[0] times 1, d₀, d₁,
     * d₂, d₀², d₀d₁, d₀d₂, d₁², d₁d₂, d₂², then Σ w·v[1] times 1, d₀, d₁, d₂.
     */
    void linearMoments(
            double[] w, int count, int from, double[][] t, double[] x, double[][] v, double[] partials, int slot);

    /** out = each donor's part in Σ factors[m]·moment[m], for the moments of {@link #linearMoments}. */
    void linearInfluence(
            double[] w, double[] out, int count, int from, double[][] t, double[] x, double[][] v, double[] factors);

    /** out = w·(factors[0]·v[0] + factors[1]·v[1]). */
    void constantInfluence(double[] w, double[] out, int count, int from, double[][] v, double[] factors);

    /** Adds the result of {@link #constantInfluence} to the buffer {@code totals}, and its {@link #squareDot} to slot 0. */
    void spreadConstantInfluence(
            double[] w,
            int count,
            int from,
            double[][] v,
            double[] factors,
            double[] t,
            double x,
            double[] totals,
            double[] partials);

    /** Adds Σ w·d^m for m below {@link #POWERS} to consecutive slots, and leaves w·d^POWERS in w. */
    void powerSums(double[] w, double[] d, int count, double[] partials, int slot);
}
