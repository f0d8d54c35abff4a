package org.kernfill.internal.engine.loop;

/** The loops in plain Java: the twin that small jobs use, and any job where vectors are not to be had. */
public final class ScalarLoops implements Loops {
    public static final Loops INSTANCE = new ScalarLoops();

    private ScalarLoops() {}

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public GridLoops grids() {
        return ScalarGridLoops.INSTANCE;
    }

    @Override
    public void pack(double[] in, double[] out, int count, int from, double[][] t, double[] frame, double[][] packed) {
        System.arraycopy(in, 0, out, 0, count);
        for (int c = 0; c < t.length; c++) {
            double[] column = t[c];
            double[] offsets = packed[c];
            double centre = frame[2 * c];
            double scale = frame[2 * c + 1];
            for (int j = 0; j < count; j++) {
                double offset = (column[from + j] - centre) * scale;
                offsets[j] = offset;
                out[j] -= offset * offset;
            }
        }
    }

    @Override
    public void rowProduct(double[] in, double[] out, int count, double[] left, double[][] right, int depth) {
        double constant = left[depth];
        for (int j = 0; j < count; j++) {
            out[j] = in[j] + constant;
        }
        for (int k = 0; k < depth; k++) {
            double[] row = right[k];
            double factor = left[k];
            for (int j = 0; j < count; j++) {
                out[j] += factor * row[j];
            }
        }
    }

    @Override
    public void product(double[] in, double[][] out, int count, double[][] left, double[][] right, int depth) {
        for (int r = 0; r < ROWS; r++) {
            rowProduct(in, out[r], count, left[r], right, depth);
        }
    }

    @Override
    public void exp2Dots(double[][] w, int count, int from, double[][] v, double[] partials, int[] slots) {
        for (int r = 0; r < ROWS; r++) {
            exp2(w[r], w[r], count);
            dot2(w[r], count, from, v, 0, partials, slots[r]);
        }
    }

    @Override
    public void dots(double[][] w, int count, int from, double[][] v, int k, double[] partials, int[] slots) {
        for (int c = 0; c < DOTS; c++) {
            double[] column = v[k + c];
            double[] w0 = w[0];
            double[] w1 = w[1];
            double[] w2 = w[2];
            double[] w3 = w[3];
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int j = 0; j < count; j++) {
                double value = column[from + j];
                sum0 += w0[j] * value;
                sum1 += w1[j] * value;
                sum2 += w2[j] * value;
                sum3 += w3[j] * value;
            }
            partials[(slots[0] + k + c) * WIDTH] += sum0;
            partials[(slots[1] + k + c) * WIDTH] += sum1;
            partials[(slots[2] + k + c) * WIDTH] += sum2;
            partials[(slots[3] + k + c) * WIDTH] += sum3;
        }
    }

    @Override
    public void addLinear2(double[] in, double[] out, int count, int from, double[][] t, double[] query) {
        double[] t0 = t[0];
        double[] t1 = t[1];
        double x0 = query[0];
        double c0 = query[1];
        double x1 = query[2];
        double c1 = query[3];
        for (int j = 0; j < count; j++) {
            out[j] = in[j] + (c0 * (t0[from + j] - x0) + c1 * (t1[from + j] - x1));
        }
    }

    @Override
    public void addBilinear(
            double[] in, double[] out, int count, int from, double[] slopes, double[] centres, double value) {
        for (int j = 0; j < count; j++) {
            out[j] = in[j] + slopes[from + j] * (value - centres[from + j]);
        }
    }

    @Override
    public void addDistances(
            double[] in, double[] out, int count, int from, double[] t, double x, double most, double slope) {
        for (int j = 0; j < count; j++) {
            out[j] = in[j] + slope * Math.min(Math.abs(t[from + j] - x), most);
        }
    }

    @Override
    public void exp2(double[] in, double[] out, int count) {
        for (int j = 0; j < count; j++) {
            out[j] = Exp2.of(in[j]);
        }
    }

    @Override
    public void multiplyCompact(
            double[] in, double[] out, int count, int from, double[] t, double x, double h, double[] form) {
        double half = 0.5 / h;
        for (int j = 0; j < count; j++) {
            double inside = h - Math.abs(t[from + j] - x);
            double e = (inside + Math.abs(inside)) * half;
            double g = e * (form[0] + e * (form[1] + e * form[2]));
            out[j] = in[j] * g * (form[3] + g * (form[4] + g * form[5]));
        }
    }

    @Override
    public void multiplyBox(double[] in, double[] out, int count, int from, double[] t, double x, double h) {
        for (int j = 0; j < count; j++) {
            out[j] = Math.abs(t[from + j] - x) <= h ? in[j] : 0;
        }
    }

    @Override
    public void offsets(double[] out, int count, int from, double[] t, double centre, double scale) {
        for (int j = 0; j < count; j++) {
            out[j] = (t[from + j] - centre) * scale;
        }
    }

    @Override
    public void multiply(double[] in, double[] out, int count, int from, double[] column) {
        for (int j = 0; j < count; j++) {
            out[j] = in[j] * column[from + j];
        }
    }

    @Override
    public void polynomial(double[] in, double[] out, int count, double[] coefficients, int at, int terms) {
        for (int j = 0; j < count; j++) {
            double square = in[j] * in[j];
            double even = 0;
            double odd = 0;
            for (int m = at + terms - 2; m >= at; m -= 2) {
                even = even * square + coefficients[m];
                odd = odd * square + coefficients[m + 1];
            }
            out[j] = even + odd * in[j];
        }
    }

    @Override
    public void copyScaled(double[] in, int inFrom, double[] out, int outFrom, int length, double scale) {
        for (int j = 0; j < length; j++) {
            out[outFrom + j] = scale * in[inFrom + j];
        }
    }

    @Override
    public void addScaled(double[] in, int count, int from, double[] column, double scale) {
        for (int j = 0; j < count; j++) {
            column[from + j] += scale * in[j];
        }
    }

    @Override
    public void addProduct(double[] in, double[] out, int count, int from, double[] column, double scale) {
        for (int j = 0; j < count; j++) {
            out[j] += scale * in[j] * column[from + j];
        }
    }

    @Override
    public void dot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += w[j] * v[from + j];
        }
        partials[slot * WIDTH] += sum;
    }

    @Override
    public void absoluteDot(double[] w, int count, int from, double[] v, double[] partials, int slot) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            sum += Math.abs(w[j] * v[from + j]);
        }
        partials[slot * WIDTH] += sum;
    }

    @Override
    public void weigh(double[] w, int count, int from, double[] v, double[] column, double[] partials, int slot) {
        for (int j = 0; j < count; j++) {
            column[from + j] = w[j] * v[from + j];
        }
        absoluteDot(w, count, from, v, partials, slot);
    }

    @Override
    public void dot2(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        double[] v0 = v[k];
        double[] v1 = v[k + 1];
        double sum0 = 0;
        double sum1 = 0;
        for (int j = 0; j < count; j++) {
            sum0 += w[j] * v0[from + j];
            sum1 += w[j] * v1[from + j];
        }
        partials[slot * WIDTH] += sum0;
        partials[(slot + 1) * WIDTH] += sum1;
    }

    @Override
    public void dot4(double[] w, int count, int from, double[][] v, int k, double[] partials, int slot) {
        dot2(w, count, from, v, k, partials, slot);
        dot2(w, count, from, v, k + 2, partials, slot + 2);
    }

    @Override
    public void powerSums(double[] w, double[] d, int count, double[] partials, int slot) {
        for (int m = 0; m < POWERS; m += 4) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int j = 0; j < count; j++) {
                double once = w[j] * d[j];
                double twice = once * d[j];
                double thrice = twice * d[j];
                sum0 += w[j];
                sum1 += once;
                sum2 += twice;
                sum3 += thrice;
                w[j] = thrice * d[j];
            }
            partials[(slot + m) * WIDTH] += sum0;
            partials[(slot + m + 1) * WIDTH] += sum1;
            partials[(slot + m + 2) * WIDTH] += sum2;
            partials[(slot + m + 3) * WIDTH] += sum3;
        }
    }
}
