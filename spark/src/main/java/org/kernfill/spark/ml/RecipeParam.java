package org.kernfill.spark.ml;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import org.apache.spark.ml.param.Param;
import org.kernfill.InvalidInputException;
import org.kernfill.estimator.Estimator;

/** A recipe as a Spark parameter. In a saved stage it is a JSON string: the serialized recipe, in Base64. */
final class RecipeParam<R extends Estimator<R, ?>> extends Param<R> {
    private static final long serialVersionUID = 1;

    /** A recipe is serialized as one object that holds the bytes of its versioned form, so nothing else may be read. */
    private static final ObjectInputFilter ONLY_A_RECIPE =
            ObjectInputFilter.Config.createFilter("maxdepth=2;maxarray=100000000;org.kernfill.estimator.*;!*");

    private final Class<R> type;

    RecipeParam(String uid, Class<R> type) {
        super(uid, "recipe", "the " + type.getSimpleName() + " to fit, with its formula and options");
        this.type = type;
    }

    @Override
    public void validate(R recipe) {
        if (!type.isInstance(recipe)) {
            throw new InvalidInputException("The recipe is " + recipe + "; expected a " + type.getSimpleName() + ".");
        }
    }

    @Override
    public String jsonEncode(R recipe) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(recipe);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return '"' + Base64.getEncoder().encodeToString(bytes.toByteArray()) + '"';
    }

    @Override
    public R jsonDecode(String json) {
        try (ObjectInputStream in = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(json.replace("\"", ""))))) {
            in.setObjectInputFilter(ONLY_A_RECIPE);
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException | ClassCastException | IllegalArgumentException cause) {
            throw new InvalidInputException(
                    "The saved stage '" + parent() + "' holds no readable " + type.getSimpleName() + " ("
                            + cause.getMessage() + "); save the stage again.",
                    cause);
        }
    }
}
