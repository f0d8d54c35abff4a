package org.kernfill.tests.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kernfill.internal.engine.SumPlan;
import org.kernfill.internal.engine.rows.Bandwidths;
import org.kernfill.internal.engine.rows.Pairs;
import org.kernfill.internal.engine.rows.Rows;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.rows.WeightForm;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.textbook.TextbookKernel;

/** Kernels, rows, weights and values for the engine to sum, all drawn from one seed. */
final class Problem {
    enum Queries {
        OTHER_ROWS,
        OWN_ROWS,
        LEAVE_ONE_OUT
    }

    static final List<String> CONTINUOUS =
            Stream.concat(Kernel.names().stream(), Stream.of("gamma-cls:0.05")).toList();

    /** About the edges of vectors and tiles. */
    private static final int[] SIZES = {
        1, 2, 3, 7, 8, 9, 17, 31, 33, 63, 64, 65, 127, 129, 255, 257, 300, 513, 700, 1025
    };

    private static final double[] WIDTHS = {0.001, 0.004, 0.015625, 0.03, 0.0625, 0.125, 0.125, 0.3, 0.5, 1, 300};

    final long seed;
    final List<String> names;
    final List<Kernel> kernels;
    final double[] bandwidths;
    final Queries kind;
    final double[][] donors;
    final double[][] queries;
    final double[] weights;
    final double[][] values;
    final int massDegree;
    final int[] degrees;

    /** The bandwidths that the engine is given, and the form of the weights. */
    Bandwidths byQuery;

    WeightForm form = WeightForm.PLAIN;

    private final SplittableRandom random;
    private final List<String> traits = new ArrayList<>();

    private Problem(long seed, List<String> names, int rows, Queries kind, SplittableRandom random) {
        this.seed = seed;
        this.random = random;
        this.names = names;
        this.kind = kind;
        kernels = names.stream().map(Problem::kernel).toList();
        bandwidths = new double[names.size()];
        donors = new double[names.size()][];
        queries = new double[names.size()][];
        int count = kind == Queries.OTHER_ROWS ? pick(SIZES) : rows;
        for (int term = 0; term < bandwidths.length; term++) {
            if (kernels.get(term).isDiscrete()) {
                drawDiscrete(term, rows, count);
            } else {
                drawContinuous(term, rows, count);
            }
            queries[term] = kind == Queries.OTHER_ROWS ? queries[term] : donors[term];
        }
        weights = drawWeights(rows);
        values = IntStream.range(0, pick(0, 1, 1, 2, 3, 5))
                .mapToObj(k -> drawValues(rows))
                .toArray(double[][]::new);
        int highest = random.nextBoolean() ? 0 : random.nextInt(continuous() > 2 ? 3 : 7);
        massDegree = random.nextBoolean() ? highest : 0;
        degrees = random.ints(values.length, 0, highest + 1).toArray();
        byQuery = Bandwidths.of(bandwidths);
    }

    /** Gives some or all of the queries narrower bandwidths of their own. */
    Problem withBandwidthsByQuery() {
        double share = random.nextBoolean() ? 0.3 : 1;
        double[] factors = random.doubles(queryCount())
                .map(u -> u < share ? 0.3 + 0.7 * u / share : 1)
                .toArray();
        for (int term : Terms.continuous(kernels)) {
            byQuery = byQuery.withByQuery(
                    term,
                    Arrays.stream(factors)
                            .map(factor -> factor * bandwidths[term])
                            .toArray());
        }
        traits.add("bandwidths by query");
        return this;
    }

    /** Squares the kernels, unless rows are left out. */
    Problem squared() {
        form = kind == Queries.LEAVE_ONE_OUT ? form : WeightForm.SQUARED;
        traits.add(form.toString());
        return this;
    }

    TextbookKernel textbook(int query) {
        return textbook()
                .withBandwidths(IntStream.range(0, bandwidths.length)
                        .mapToDouble(term -> byQuery.at(term, query))
                        .toArray());
    }

    /** One term with this kernel, or a product that starts with it. */
    static Problem startingWith(String name, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> names = new ArrayList<>(List.of(name));
        for (int more = random.nextBoolean() ? 0 : random.nextInt(1, 4); more > 0; more--) {
            String other =
                    switch (random.nextInt(6)) {
                        case 0, 1 -> "factor:" + random.nextInt(1, 6);
                        case 2 -> "ordered";
                        case 3 -> "gaussian";
                        default -> CONTINUOUS.get(random.nextInt(CONTINUOUS.size()));
                    };
            names.add(random.nextInt(names.size() + 1), other);
        }
        int rows = SIZES[random.nextInt(SIZES.length)];
        return new Problem(seed, names, rows, Queries.values()[random.nextInt(3)], random);
    }

    static Problem of(long seed) {
        int choice = Math.floorMod(seed, CONTINUOUS.size() + 6);
        List<String> others = List.of("factor:3", "ordered", "gaussian", "gaussian", "gaussian", "gamma");
        return startingWith(choice < others.size() ? others.get(choice) : CONTINUOUS.get(choice - others.size()), seed);
    }

    static Problem of(String names, int rows, Queries kind, long seed) {
        return new Problem(seed, List.of(names.split(",", -1)), rows, kind, new SplittableRandom(seed));
    }

    int continuous() {
        return (int) kernels.stream().filter(kernel -> !kernel.isDiscrete()).count();
    }

    int queryCount() {
        return queries[0].length;
    }

    TextbookKernel textbook() {
        return new TextbookKernel(names.toArray(new String[0]), bandwidths);
    }

    ProductKernel product() {
        return ProductKernel.of(kernels, bandwidths);
    }

    Rows donorRows() {
        return new Rows(donors, weights);
    }

    SumPlan plan() {
        Rows rows = donorRows();
        Pairs pairs =
                switch (kind) {
                    case OTHER_ROWS -> Pairs.between(kernels, Rows.of(queries), rows);
                    case OWN_ROWS -> Pairs.between(kernels, rows, rows);
                    case LEAVE_ONE_OUT -> Pairs.leaveOneOut(kernels, rows);
                };
        return SumPlan.of(pairs.in(form), massDegree, values, degrees);
    }

    /** Whether a path must take this problem when it is forced to; it may take others as well. */
    boolean suits(PathName path) {
        boolean plain = massDegree == 0 && Arrays.stream(degrees).allMatch(degree -> degree == 0);
        if (byQuery.varies()
                && !List.of(PathName.DENSE, PathName.WINDOWS, PathName.TREE, PathName.PROXIES)
                        .contains(path)) {
            return false;
        }
        return switch (path) {
            case DENSE -> true;
            case SHARED_BANDWIDTH -> false;
            case TIES -> hasDonor();
            case WINDOWS, PROXIES -> hasDonor() && continuous() == 1;
            case TREE -> hasDonor() && kernels.size() > 1;
            case GRID ->
                hasDonor()
                        && continuous() > 0
                        && continuous() < 4
                        && plain
                        && kernels.stream().allMatch(Problem::isSmooth);
            case FACTOR ->
                hasDonor()
                        && IntStream.range(0, bandwidths.length)
                                .anyMatch(term -> kernels.get(term).levels() > 1 && bandwidths[term] > 0);
            case PANELS -> hasDonor() && continuous() == 1;
            case LATTICE ->
                hasDonor() && continuous() <= 1 && kernels.size() > continuous() && plain && weights.length < 2000;
            case SYMMETRIC ->
                kind != Queries.OTHER_ROWS
                        && plain
                        && Arrays.stream(weights).allMatch(weight -> weight > 0)
                        && kernels.stream().allMatch(kernel -> kernel.isDiscrete() || kernel.isSymmetric());
        };
    }

    @Override
    public String toString() {
        return "seed " + seed + ": " + names + " at " + Arrays.toString(bandwidths) + ", " + weights.length
                + " donors, "
                + queryCount() + " queries (" + kind + "), " + traits + ", degrees " + massDegree + " and "
                + Arrays.toString(degrees);
    }

    static boolean isSmooth(Kernel kernel) {
        return !kernel.isSymmetric() || kernel.equals(Kernel.gaussian());
    }

    private boolean hasDonor() {
        return Arrays.stream(weights).anyMatch(weight -> weight > 0);
    }

    private void drawContinuous(int term, int rows, int count) {
        Shape shape = Shape.any(random);
        Shape queryShape = random.nextBoolean() ? shape : Shape.any(random);
        double width = WIDTHS[random.nextInt(WIDTHS.length)];
        String name = names.get(term);
        boolean symmetric = kernels.get(term).isSymmetric();
        // Timestamps, tiny units and huge ones. Powers of two keep tied rows exactly on their windows' edges.
        double unit =
                name.equals("beta") ? 1 : Math.scalb(1.0, symmetric ? pick(0, 0, 16, -100, 100) : pick(0, 0, 5, -20));
        double origin = symmetric && unit == 65_536 ? 1.7e9 : symmetric && random.nextBoolean() ? -unit : 0;
        double highest = name.equals("beta") ? 1 : Double.MAX_VALUE;
        donors[term] = Arrays.stream(shape.draw(rows, random))
                .map(t -> Math.min(highest, origin + unit * t))
                .toArray();
        queries[term] = Arrays.stream(queryShape.draw(count, random))
                .map(x -> Math.min(highest, origin + unit * x))
                .toArray();
        if (name.startsWith("gamma-cls")) {
            bandwidths[term] = Math.min(1, Math.max(0.01, width));
        } else {
            bandwidths[term] = name.equals("inverse-gaussian") ? width / unit : width * unit;
        }
        traits.add(shape + " from " + origin + " in units of " + unit
                + (kind == Queries.OTHER_ROWS ? " at " + queryShape : ""));
    }

    private void drawDiscrete(int term, int rows, int count) {
        int levels = kernels.get(term).levels();
        double largest = levels > 1 ? (levels - 1.0) / levels : 1;
        double step = levels > 0 ? 1 : pick(1, 1, 5, 300) / 2.0;
        int used = levels > 0 ? levels : 6;
        donors[term] = random.ints(rows, 0, Math.max(1, used - pick(0, 0, 1)))
                .mapToDouble(code -> code * step)
                .toArray();
        queries[term] =
                random.ints(count, 0, used).mapToDouble(code -> code * step).toArray();
        bandwidths[term] = largest * new double[] {0, 1e-12, 0.01, 0.3, 0.3, 1}[random.nextInt(6)];
    }

    private double[] drawWeights(int rows) {
        String style =
                List.of("equal", "equal", "uneven", "some zero", "wild", "tiny").get(random.nextInt(6));
        traits.add(style + " weights");
        return random.doubles(rows)
                .map(u -> switch (style) {
                    case "equal" -> 1;
                    case "uneven" -> 0.1 + 3 * u;
                    case "some zero" -> Math.floor(3 * u);
                    case "wild" -> Math.pow(10, 24 * u - 12);
                    default -> 1e-60 * (0.5 + u);
                })
                .toArray();
    }

    private double[] drawValues(int rows) {
        String style = List.of("signed", "offset", "zero stretch", "sparse", "wild", "zero")
                .get(random.nextInt(6));
        traits.add(style + " values");
        double[] lead = donors[random.nextInt(donors.length)];
        double threshold = lead[random.nextInt(rows)];
        double[] column = new double[rows];
        Arrays.setAll(column, row -> switch (style) {
            case "signed" -> random.nextGaussian();
            case "offset" -> 1e9 + random.nextDouble();
            case "zero stretch" -> lead[row] <= threshold ? 0 : 1 + random.nextDouble();
            case "sparse" -> random.nextInt(60) == 0 ? 1 : 0;
            case "wild" -> random.nextGaussian() * Math.pow(10, random.nextDouble(-10, 10));
            default -> 0;
        });
        return column;
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Kernel kernel(String name) {
        String[] parts = name.split(":", -1);
        if (parts.length == 1) {
            return name.equals("ordered") ? Kernel.ordered() : Kernel.named(name);
        }
        return parts[0].equals("factor")
                ? Kernel.factor(Integer.parseInt(parts[1]))
                : Kernel.gammaCls(Double.parseDouble(parts[1]));
    }
}
