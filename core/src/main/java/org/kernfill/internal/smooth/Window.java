package org.kernfill.internal.smooth;

import java.util.Arrays;
import org.kernfill.internal.kernel.AsymmetricKernel;
import org.kernfill.internal.kernel.Family;
import org.kernfill.internal.kernel.Feature;
import org.kernfill.internal.kernel.Profile;
import org.kernfill.internal.sums.KernelFacts;
import org.kernfill.kernel.Kernel;

/** One of {@link VaryingWindows} at a time, with its local fit. It is reused, so a visitor must keep nothing of it. */
public final class Window {
    /** A smaller weight would be nearly subnormal, which is slow and counts for nothing. */
    private static final double LEAST_LOG_WEIGHT = -650;

    /** Gaussian weights below exp(−depth) of the nearest donor's are left out; a million of them add under 1e-15. */
    private static final double AVERAGE_DEPTH = 50;
    /** A polynomial needs more, since far donors alone decide its slope where the near ones are tied. */
    private static final double POLYNOMIAL_DEPTH = 150;

    private final VaryingWindows windows;
    private final Kernel kernel;
    private final Family family;
    private final CellWeights cellWeights;
    private final double[] positions;
    private final double[] kernelWeights;
    private final double[] fitWeights;
    private final int size;
    private final double[] gram;
    private final OrderedSolver solver;
    private double[] moments = {};
    private double x;
    private double width;
    private int from;
    private int to;
    private boolean hasFitWeights;

    Window(VaryingWindows windows) {
        this.windows = windows;
        kernel = windows.kernel.kernels().get(windows.donors.term());
        family = KernelFacts.family(kernel);
        cellWeights = new CellWeights(windows.kernel, windows.queries, windows.queryCells, windows.donors);
        positions = windows.donors.positions();
        kernelWeights = new double[positions.length];
        fitWeights = new double[positions.length];
        size = windows.degree + 1;
        gram = new double[size * size];
        solver = new OrderedSolver(size);
    }

    /** The first donor in the window. */
    public int from() {
        return from;
    }

    /** The donor after the last. */
    public int to() {
        return to;
    }

    /** The bandwidth. */
    public double width() {
        return width;
    }

    /** Σ W over the donors; for a compact kernel only, since other kernels' weights are rescaled. */
    public double mass() {
        return moments[0] * windows.donors.largestWeight() * family.peak() / width;
    }

    /** The W-weighted mean of the donors' offsets from the query, in bandwidths. */
    public double meanOffset() {
        return moments[1] / moments[0];
    }

    /** Whether a term of the polynomial had to be dropped. */
    public boolean isSingular() {
        return solver.rank() < size;
    }

    /** The fit's weight on each donor; only the entries from {@link #from} to {@link #to} have a meaning. */
    public double[] weights() {
        if (!hasFitWeights) {
            double[] intercept = new double[size];
            intercept[0] = 1;
            solver.solve(intercept);
            double[] c = Arrays.copyOf(intercept, 4);
            double inverseWidth = 1 / width;
            for (int donor = from; donor < to; donor++) {
                double u = (positions[donor] - x) * inverseWidth;
                fitWeights[donor] = kernelWeights[donor] * (c[0] + u * (c[1] + u * (c[2] + u * c[3])));
            }
            hasFitWeights = true;
        }
        return fitWeights;
    }

    /** The fit of a response that is given by donor. */
    public double fit(double[] response) {
        double[] weights = weights();
        double sum = 0;
        for (int donor = from; donor < to; donor++) {
            sum += weights[donor] * response[donor];
        }
        return sum;
    }

    /** The fitted polynomial's value and derivatives at the query, up to its degree. */
    public double[] derivatives(double[] response) {
        double[] sums = new double[size];
        for (int donor = from; donor < to; donor++) {
            double u = (positions[donor] - x) / width;
            double term = kernelWeights[donor] * response[donor];
            for (int power = 0; power < size; power++) {
                sums[power] += term;
                term *= u;
            }
        }
        solver.solve(sums);
        double scale = 1;
        for (int power = 1; power < size; power++) {
            scale *= power / width;
            sums[power] *= scale;
        }
        return sums;
    }

    /** Turns to a query, without one donor unless that is −1; false if the window is empty. */
    boolean moveTo(int query, int leftOut) {
        x = windows.queries.column(windows.donors.term())[query];
        width = windows.widths[query];
        hasFitWeights = false;
        double[] byCell = cellWeights.of(query);
        int[] cellOf = windows.donors.cells().groupOf();
        double[] rowWeights = windows.donors.rows().weights();
        double perWeight = 1 / windows.donors.largestWeight();
        double reach = family.isCompact()
                ? width
                : family.isGaussian() ? gaussianReach(byCell, leftOut) : Double.POSITIVE_INFINITY;
        from = windows.donors.countBefore(x, reach);
        to = windows.donors.countUpTo(x, reach);
        for (int donor = from; donor < to; donor++) {
            kernelWeights[donor] = donor == leftOut ? 0 : byCell[cellOf[donor]] * (rowWeights[donor] * perWeight);
        }
        if (!family.isCompact()) {
            applyExponential();
        }
        if (family.isCompact() || family.isOrder4()) {
            applyPolynomial();
        }
        while (from < to && kernelWeights[from] == 0) {
            from++;
        }
        while (from < to && kernelWeights[to - 1] == 0) {
            to--;
        }
        return factor();
    }

    /** The distance beyond which no donor's weight can matter beside that of the nearest one. */
    private double gaussianReach(double[] byCell, int leftOut) {
        int nearest = windows.donors.nearest(x, byCell, 1, leftOut);
        if (nearest < 0) {
            return 0;
        }
        double share = byCell[windows.donors.cells().groupOf()[nearest]]
                * (windows.donors.rows().weights()[nearest] / windows.donors.largestWeight());
        double depth = (size == 1 ? AVERAGE_DEPTH : POLYNOMIAL_DEPTH) - Math.log(share);
        return Math.hypot(positions[nearest] - x, width * Math.sqrt(2 * depth));
    }

    private void applyPolynomial() {
        if (family == Family.BIWEIGHT) {
            // The bands' kernel, without the general profile's branches.
            double inverseWidth = 1 / width;
            for (int donor = from; donor < to; donor++) {
                double inside = (width - Math.abs(positions[donor] - x)) * inverseWidth;
                double root = inside * (2 - inside);
                kernelWeights[donor] *= root * root;
            }
            return;
        }
        Profile profile = Profile.of(family);
        for (int donor = from; donor < to; donor++) {
            kernelWeights[donor] *= profile.at(positions[donor] - x, width);
        }
    }

    /** Scales by the largest weight among the donors that count, so that the window cannot underflow. */
    private void applyExponential() {
        double[] logs = fitWeights;
        if (family.isGaussian()) {
            for (int donor = from; donor < to; donor++) {
                double u = (positions[donor] - x) / width;
                logs[donor] = -0.5 * u * u;
            }
        } else {
            AsymmetricKernel density = AsymmetricKernel.of(family, width, kernel.epsilon(width));
            if (density.isEmpty(x)) {
                to = from;
                return;
            }
            density.aim(x);
            for (int donor = from; donor < to; donor++) {
                double log = density.logRelative(positions[donor]);
                logs[donor] = Feature.isNone(log) ? Double.NEGATIVE_INFINITY : log;
            }
        }
        double largest = -Double.MAX_VALUE;
        for (int donor = from; donor < to; donor++) {
            if (kernelWeights[donor] > 0 && logs[donor] > largest) {
                largest = logs[donor];
            }
        }
        for (int donor = from; donor < to; donor++) {
            double log = logs[donor] - largest;
            kernelWeights[donor] *= log > LEAST_LOG_WEIGHT && log <= 0 ? Math.exp(log) : 0;
        }
    }

    private boolean factor() {
        double inverseWidth = 1 / width;
        double m0 = 0;
        double m1 = 0;
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        double m5 = 0;
        double m6 = 0;
        for (int donor = from; donor < to; donor++) {
            double u = (positions[donor] - x) * inverseWidth;
            double square = u * u;
            double even = kernelWeights[donor];
            m0 += even;
            m1 += even * u;
            even *= square;
            m2 += even;
            m3 += even * u;
            even *= square;
            m4 += even;
            m5 += even * u;
            m6 += even * square;
        }
        if (!(m0 > 0)) {
            return false;
        }
        moments = new double[] {m0, m1, m2, m3, m4, m5, m6};
        for (int row = 0; row < size; row++) {
            System.arraycopy(moments, row, gram, row * size, size);
        }
        solver.factor(gram);
        return true;
    }
}
