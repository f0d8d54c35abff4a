package org.kernfill.internal.engine.loop;

/** The scalar twin of the short product. */
final class ScalarTileLoops implements TileLoops {
    static final TileLoops INSTANCE = new ScalarTileLoops();

    private ScalarTileLoops() {}

    @Override
    public void multiply(double[][] left, int row, int from, int to, double[] strip, double[][] out, int at) {
        double[] left0 = left[row];
        double[] left1 = left[row + 1];
        double[] left2 = left[row + 2];
        double[] left3 = left[row + 3];
        for (int c = 0; c < STRIP; c += 2) {
            double a0 = 0;
            double a1 = 0;
            double a2 = 0;
            double a3 = 0;
            double b0 = 0;
            double b1 = 0;
            double b2 = 0;
            double b3 = 0;
            for (int j = from; j < to; j++) {
                double a = strip[j * STRIP + c];
                double b = strip[j * STRIP + c + 1];
                a0 += left0[j] * a;
                b0 += left0[j] * b;
                a1 += left1[j] * a;
                b1 += left1[j] * b;
                a2 += left2[j] * a;
                b2 += left2[j] * b;
                a3 += left3[j] * a;
                b3 += left3[j] * b;
            }
            store(out[row], at + c, a0, b0);
            store(out[row + 1], at + c, a1, b1);
            store(out[row + 2], at + c, a2, b2);
            store(out[row + 3], at + c, a3, b3);
        }
    }

    private static void store(double[] out, int at, double first, double second) {
        out[at] = first;
        out[at + 1] = second;
    }
}
