package org.kernfill.tests.saved;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kernfill.data.Table;
import org.kernfill.estimator.AdditiveFit;
import org.kernfill.estimator.DensityFit;
import org.kernfill.estimator.DistributionFit;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.MeanFit;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.SavedFit;
import org.kernfill.estimator.VaryingFit;
import org.kernfill.io.TableReader;

/**
 * Files in each format, which every later release must load with the same results. They are never written again: a
 * new format gets files of its own. Those of format 1 have a note of the values that the original fit gave.
 */
class FrozenFitsTest {
    /** What a fit says at its own rows, for each kind of fit. */
    static double[] results(SavedFit saved) {
        Fit fit = saved.fit();
        Table rows = saved.data();
        if (fit instanceof RegressionFit regression) {
            return regression.predict(rows).values();
        } else if (fit instanceof ImputationFit imputation) {
            return imputation.values();
        } else if (fit instanceof MeanFit mean) {
            return new double[] {
                mean.imputed().value(),
                mean.hajek().value(),
                mean.doublyRobust().value()
            };
        } else if (fit instanceof DistributionFit distribution) {
            return distribution.conditionalCdf(rows, 3.5).get(0).values();
        } else if (fit instanceof DensityFit density) {
            return density.fitted();
        }
        return fit instanceof VaryingFit varying ? varying.fitted() : ((AdditiveFit) fit).fitted();
    }

    private static InputStream open(String name) {
        return Objects.requireNonNull(FrozenFitsTest.class.getResourceAsStream(name), name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "regression",
                "adaptive",
                "nearest",
                "imputation",
                "mean",
                "distribution",
                "density",
                "varying",
                "additive"
            })
    void eachStillGivesItsValues(String name) throws IOException {
        try (InputStream in = open("format-1/" + name + ".fit")) {
            SavedFit saved = SavedFit.read(in);
            double[] noted = Stream.of(saved.notes().get("values").split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertArrayEquals(noted, results(saved), 1e-8);
        }
    }

    /** Its rows are written day first, at -05:00 and with decimal commas. y numbers them, and the bandwidths are tiny. */
    @Test
    void format2StillKnowsHowItsColumnsWereRead(@TempDir Path folder) throws IOException {
        byte[] query = "time\tdose\n01/06/2021 18:00\t1,234\n".getBytes(StandardCharsets.UTF_8);
        Table at = TableReader.standard()
                .read(new ByteArrayInputStream(query), "at")
                .table();
        Path packed = folder.resolve("again.fit.gz");
        try (InputStream in = open("format-2/reading.fit")) {
            SavedFit.read(in).fit().save(packed);
        }
        assertArrayEquals(
                new double[] {2},
                Fit.load(packed, RegressionFit.class).predict(at).values(),
                1e-9);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
            assertEquals(5, SavedFit.read(in).data().rows());
        }
    }

    /** Its bandwidth was searched for, and the file says which it is. */
    @Test
    void aSerialisedFitStillLoadsAndIsTheNadarayaWatsonFitOfItsRows() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(open("format-1/regression.ser"))) {
            RegressionFit fit = (RegressionFit) in.readObject();
            double[] x = SavedFit.of(fit).data().column("x").numbers();
            double[] y = fit.response();
            double mass = 0;
            double sum = 0;
            for (int row = 0; row < x.length; row++) {
                double weight =
                        Double.isNaN(y[row]) ? 0 : Math.exp(-0.5 * Math.pow((x[row] - 0.5) / fit.bandwidths()[0], 2));
                mass += weight;
                sum += weight == 0 ? 0 : weight * y[row];
            }
            assertEquals(sum / mass, fit.predict(0.5), 1e-9);
            assertTrue(fit.search().orElseThrow().converged());
        }
    }
}
