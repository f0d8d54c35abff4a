package org.kernfill.spark.ml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.kernfill.spark.ml.StagesTest.assertRefused;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.data.Table;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.KernelImputation;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.kernel.Kernel;
import org.kernfill.spark.Sessions;

/** Saving and loading, under Java serialization. */
class PipelineTest {
    private static final KernelImputation FILL_DOSE = KernelImputation.of("dose.mg ~ day + smokes");
    private static final KernelRegression SMOOTH = KernelRegression.of("effect ~ dose + ward")
            .withKernel(Kernel.gaussian())
            .withDegree(1);

    private final Dataset<Row> frame = Patients.frame(Sessions.plain());

    @TempDir
    Path folder;

    @Test
    void aPipelineIsSavedBeforeAndAfterItsFitAndGivesTheLocalValues() throws IOException {
        double[] dose = FILL_DOSE.fit(Patients.table().build()).values();
        Table filled = Patients.table().numeric("dose", dose).build();
        double[] expected = SMOOTH.fit(filled).fitted();

        PipelineStage[] stages = {
            new KernelImputer(FILL_DOSE).setOutputCol("dose"), new KernelRegressor(SMOOTH).setMaxRows(100)
        };
        new Pipeline().setStages(stages).save(folder.resolve("recipe").toString());
        Pipeline pipeline = Pipeline.load(folder.resolve("recipe").toString());
        KernelRegressor regressor = (KernelRegressor) pipeline.getStages()[1];
        assertEquals(100, regressor.getOrDefault(regressor.maxRows()));

        pipeline.fit(frame).save(folder.resolve("fitted").toString());
        PipelineModel model = PipelineModel.load(folder.resolve("fitted").toString());
        List<Row> rows = model.transform(frame).collectAsList();
        assertArrayEquals(dose, Patients.column(rows, "dose"), 1e-9);
        assertArrayEquals(expected, Patients.column(rows, "prediction"), 1e-9);

        Path stage = folder.resolve("fitted/stages/1_" + regressor.uid());
        Path file = stage.resolve("model.fit");
        assertArrayEquals(expected, Fit.load(file, RegressionFit.class).fitted(), 1e-9);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertRefused(() -> KernelModel.load(stage.toString()), "Cannot load", "model.fit");
    }

    /** Release 1.1.0 wrote these files, with a fitted imputer and a regressor that is yet to be fitted. */
    @Test
    void opensWhatTheFirstReleaseSaved() {
        double[] dose =
                FILL_DOSE.withBandwidth(5, 0.3).fit(Patients.table().build()).values();
        Table filled = Patients.table().numeric("dose", dose).build();
        Pipeline pipeline = Pipeline.load("src/test/resources/pipeline-format-1");
        assertArrayEquals(
                SMOOTH.withBandwidth(2, 0.1).fit(filled).fitted(),
                Patients.column(pipeline.fit(frame).transform(frame).collectAsList(), "smooth"),
                1e-9);
    }

    @Test
    void aSavedStageCanHoldNothingButItsRecipe() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new ArrayList<>(List.of("not a recipe")));
        }
        KernelRegressor stage = new KernelRegressor(SMOOTH);
        assertRefused(
                () -> stage.recipe().jsonDecode(Base64.getEncoder().encodeToString(bytes.toByteArray())), "REJECTED");
        String imputation = new KernelImputer(FILL_DOSE).recipe().jsonEncode(FILL_DOSE);
        assertRefused(() -> stage.recipe().jsonDecode(imputation), "no readable KernelRegression");
    }
}
