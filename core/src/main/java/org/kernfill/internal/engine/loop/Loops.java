package org.kernfill.internal.engine.loop;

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
    int POWERS = 8;

    /** The rows of the left matrix that {@link #product} and {@link #dots} take at once. */
    int ROWS = 4;

    /** The rows of the right matrix that {@link #dots} takes at once. */
    int DOTS = 3;

    /** Rounds a count up to a multiple of {@link #WIDTH}. */
    static int padded(int count) {
        return (count + WIDTH - 1) & -WIDTH;
    }

    /** Doubles in a vector; 1 for the scalar twin. */
    int lanes();

    /** The same back end's loops for the grid. */
    GridLoops grids();

    /**
     * Writes packed[c] = (t[c] − centre)·scale for each column, and out = in − Σ packed[c]². {@code frame} holds the pairs
     * (centre, scale).
     */
    void pack(double[] in, double[] out, int count, int from, double[][] t, double[] frame, double[][] packed);

    /** out = in + left[depth] + Σ left[k]·right[k], over the k below {@code depth}, which is positive. */
    void rowProduct(double[] in, double[] out, int count, double[] left, double[][] right, int depth);

    /**
     * {@link #rowProduct} for {@link #ROWS} rows that share each load. It may run on to a multiple of twice {@link #WIDTH},
     * and no output may be the input.
     */
    void product(double[] in, double[][] out, int count, double[][] left, double[][] right, int depth);

    /**
     * Turns {@link #ROWS} rows of logs to base 2 into weights, in place, and takes the {@link #dot2} of each with the first
     * two columns into the slot {@code slots[r]}. The sums fill the gaps that the exp leaves, and cost little.
     */
    void exp2Dots(double[][] w, int count, int from, double[][] v, double[] partials, int[] slots);

    /** Adds Σ w[r]·v[k + c] to the slot {@code slots[r] + k + c}, for r below {@link #ROWS} and c below {@link #DOTS}. */
    void dots(double[][] w, int count, int from, double[][] v, int k, double[] partials, int[] slots);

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

    /** {@link #dot} for columns k to k + 3, into consecutive slots. */
    void dot4(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot);

    /** Adds Σ w·d^m for m below {@link #POWERS} to consecutive slots, and leaves w·d^POWERS in w. */
    void powerSums(double[] w, double[] d, int count, double[] partials, int slot);
}
