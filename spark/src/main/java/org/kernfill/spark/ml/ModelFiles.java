package org.kernfill.spark.ml;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import org.kernfill.InvalidInputException;
import org.kernfill.estimator.SavedFit;
import scala.Option;

/** A saved model: Spark's own metadata, and beside it an ordinary saved fit, which carries the format's version. */
final class ModelFiles {
    private static final String FIT = "model.fit";

    private ModelFiles() {}

    private static FileSystem storage(Path file, SparkSession spark) throws IOException {
        return file.getFileSystem(spark.sparkContext().hadoopConfiguration());
    }

    static final class Writer extends MLWriter {
        private final KernelModel model;

        Writer(KernelModel model) {
            this.model = model;
        }

        /** The metadata come last, so that a save that was cut short cannot be loaded. */
        @Override
        public void saveImpl(String directory) {
            Path file = new Path(directory, FIT);
            try (OutputStream out = storage(file, sparkSession()).create(file, false)) {
                SavedFit.of(model.localFit()).write(out);
            } catch (IOException cause) {
                throw new UncheckedIOException("Cannot write " + file + ": " + cause.getMessage(), cause);
            }
            DefaultParamsWriter.saveMetadata(model, directory, sparkSession());
        }
    }

    static final class Reader extends MLReader<KernelModel> {
        @Override
        public KernelModel load(String directory) {
            var metadata = DefaultParamsReader.loadMetadata(directory, sparkSession(), KernelModel.class.getName());
            Path file = new Path(directory, FIT);
            try (InputStream in = storage(file, sparkSession()).open(file)) {
                KernelModel model =
                        new KernelModel(metadata.uid(), SavedFit.read(in).fit());
                metadata.getAndSetParams(model, Option.empty());
                return model;
            } catch (InvalidInputException | ChecksumException cause) {
                throw new InvalidInputException("Cannot load " + file + ". " + cause.getMessage(), cause);
            } catch (IOException cause) {
                throw new UncheckedIOException("Cannot read " + file + ": " + cause.getMessage(), cause);
            }
        }
    }
}
