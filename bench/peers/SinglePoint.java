package driver;

import java.nio.file.Path;
import java.util.Arrays;
import org.kernfill.data.Table;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.io.TableReader;

/**
 * Runs on the jars of an earlier release: fits a file, and times the prediction at one point after another. The arguments
 * are the file, the formula, the bandwidths, and then the points; each has commas between its numbers.
 */
final class SinglePoint {
    private SinglePoint() {}

    public static void main(String[] arguments) {
        Table data = TableReader.standard().read(Path.of(arguments[0])).table();
        RegressionFit fit = KernelRegression.of(arguments[1])
                .withMethod(KernelRegression.Method.COMPLETE_CASE)
                .withBandwidth(numbers(arguments[2]))
                .fit(data);
        double fastest = Double.POSITIVE_INFINITY;
        StringBuilder values = new StringBuilder("values");
        for (String point : Arrays.copyOfRange(arguments, 3, arguments.length)) {
            double[][] columns = Arrays.stream(numbers(point))
                    .mapToObj(value -> new double[] {value})
                    .toArray(double[][]::new);
            long start = System.nanoTime();
            double value = fit.predict(columns).values()[0];
            fastest = Math.min(fastest, (System.nanoTime() - start) * 1e-9);
            values.append(' ').append(value);
        }
        System.out.println("seconds " + fastest);
        System.out.println(values);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    }
}
