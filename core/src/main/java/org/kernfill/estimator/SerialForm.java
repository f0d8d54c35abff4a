package org.kernfill.estimator;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import org.kernfill.InvalidInputException;
import org.kernfill.internal.saved.Document;
import org.kernfill.internal.saved.Node;

/** What Java serialisation writes in place of a recipe or a fit: the bytes of its saved form. */
final class SerialForm implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String SOURCE = "The serialised Kernfill object";

    private final byte[] bytes;

    private SerialForm(Map<String, Object> document) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Document.write(document, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        bytes = out.toByteArray();
    }

    static SerialForm of(Estimator<?, ?> recipe) {
        return new SerialForm(Node.map("recipe", StoredRecipe.write(recipe)));
    }

    static SerialForm of(TableImputation recipe) {
        return new SerialForm(Node.map("recipe", StoredTableRecipe.write(recipe)));
    }

    static SerialForm of(Fit fit) {
        return new SerialForm(SavedFit.of(fit).document());
    }

    /** For a stream that holds a recipe's or a fit's own fields, which no release writes. */
    static InvalidObjectException bypassed() {
        return new InvalidObjectException("A Kernfill recipe or fit is serialised only through its saved form.");
    }

    private Object readResolve() throws ObjectStreamException {
        try {
            Node document = Document.read(new ByteArrayInputStream(bytes == null ? new byte[0] : bytes), SOURCE);
            if (document.find("data").isPresent()) {
                return SavedFit.from(document, SOURCE).fit();
            }
            Node recipe = document.get("recipe");
            return StoredTableRecipe.isStoredIn(recipe) ? StoredTableRecipe.read(recipe) : StoredRecipe.read(recipe);
        } catch (IOException | InvalidInputException cause) {
            InvalidObjectException refusal = new InvalidObjectException(cause.getMessage());
            refusal.initCause(cause);
            throw refusal;
        }
    }
}
