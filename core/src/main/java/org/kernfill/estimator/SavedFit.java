package org.kernfill.estimator;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.kernfill.InvalidInputException;
import org.kernfill.data.Formula;
import org.kernfill.data.Table;
import org.kernfill.engine.Engine;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.file.WholeFile;
import org.kernfill.internal.saved.Document;
import org.kernfill.internal.saved.Node;
import org.kernfill.internal.saved.StoredTable;
import org.kernfill.internal.smoothing.sample.Sample;

/**
 * A fit in the form in which it is stored: its recipe, the bandwidths that were chosen, and <b>the training rows</b> of
 * the columns that it uses. {@link Fit#save} and {@link Fit#load} cover the usual case. This class adds streams, the
 * choice of an engine, and notes of the caller's own.
 *
 * <pre>{@code
 * SavedFit.of(fit).withNote("source", "survey of May").write(out);
 * RegressionFit again = SavedFit.read(in).fit(RegressionFit.class, engine);
 * }</pre>
 *
 * <p>The format is versioned and checksummed, and reading it runs no Java deserialisation. What is cut short, damaged
 * or from a newer release is refused with an {@link InvalidInputException}. Instances are immutable.
 */
public final class SavedFit {
    private final String source;
    private final Estimator<?, ?> recipe;
    private final Formula formula;
    private final Table data;
    private final Node choices;
    private final boolean usedVectors;
    private final Map<String, String> notes;

    private SavedFit(
            String source,
            Estimator<?, ?> recipe,
            Formula formula,
            Table data,
            Node choices,
            boolean usedVectors,
            Map<String, String> notes) {
        this.source = source;
        this.recipe = recipe;
        this.formula = formula;
        this.data = data;
        this.choices = choices;
        this.usedVectors = usedVectors;
        this.notes = Collections.unmodifiableMap(notes);
    }

    /** Returns the stored form of a fit, with no notes. */
    public static SavedFit of(Fit fit) {
        Sample sample = Options.required("fit", fit).sample();
        return new SavedFit(
                "The saved fit",
                fit.recipe(),
                fit.formula(),
                StoredTable.only(sample.table(), sample.usedColumns()),
                Node.of(fit.fitting().storedChoices(), "choices"),
                fit.usedVectors(),
                Map.of());
    }

    /** Reads a file that holds one saved fit and nothing else. It may be compressed with gzip. */
    public static SavedFit read(Path file) throws IOException {
        if (Files.isDirectory(Options.required("file", file))) {
            throw new InvalidInputException(file + " is a folder; expected a file that Fit.save wrote.");
        }
        try (InputStream stored = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = unpacked(stored)) {
            Node document = Document.read(in, file.toString());
            if (in.read() >= 0) {
                throw Document.damaged(file.toString(), "it goes on after the end of the fit");
            }
            return from(document, file.toString());
        } catch (ZipException | EOFException damage) {
            throw Document.damaged(file.toString(), "it cannot be unpacked");
        }
    }

    private static InputStream unpacked(InputStream in) throws IOException {
        in.mark(2);
        boolean gzip = (in.read() | (in.read() << Byte.SIZE)) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return gzip ? new GZIPInputStream(in) : in;
    }

    /** Reads one saved fit, and leaves the stream open just after it. */
    public static SavedFit read(InputStream in) throws IOException {
        String source = "The input";
        return from(Document.read(Options.required("in", in), source), source);
    }

    /**
     * Writes a file whole or not at all: if this fails, an earlier file of that name stays as it was. A name that ends
     * in .gz is compressed.
     */
    public void write(Path file) throws IOException {
        boolean gzip = Options.required("file", file)
                .toString()
                .toLowerCase(Locale.ROOT)
                .endsWith(".gz");
        WholeFile.write(file, gzip ? this::writePacked : this::write);
    }

    private void writePacked(OutputStream out) throws IOException {
        GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
        write(packed);
        packed.finish();
    }

    /** Writes to a stream, which is flushed and left open. The same fit and notes give the same bytes. */
    public void write(OutputStream out) throws IOException {
        Document.write(document(), Options.required("out", out));
    }

    /** Returns a copy with a note of the caller's own. Names that start with {@code kernfill.} are taken. */
    public SavedFit withNote(String name, String text) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(Options.required("name", name), Options.required("text", text));
        return new SavedFit(source, recipe, formula, data, choices, usedVectors, more);
    }

    /** Returns the notes by name, in the order in which they were added. */
    public Map<String, String> notes() {
        return notes;
    }

    /** Returns the recipe that made the fit. Once read, it has the standard threads and no listener. */
    public Estimator<?, ?> recipe() {
        return recipe;
    }

    /** Returns the fit's formula, with any dot written out. */
    public Formula formula() {
        return formula;
    }

    /** Returns the training rows: all rows of the columns that the formula, the weights or a given propensity use. */
    public Table data() {
        return data;
    }

    /** Makes the fit again, on its recipe's engine. No bandwidth is searched for. */
    public Fit fit() {
        return fit(Fit.class, recipe.engine());
    }

    /**
     * Makes the fit again, with this engine's threads, back end and listener. The tolerance stays the fit's own.
     *
     * @throws InvalidInputException if the fit is of another type
     */
    public <F extends Fit> F fit(Class<F> type, Engine engine) {
        Options.required("type", type);
        Job job = Estimator.job(
                Options.required("engine", engine), recipe.engine().tolerance());
        if (usedVectors) {
            // The search that is left out may be all that was large enough for vectors.
            job.noteVectors();
        }
        Fit fit;
        try {
            fit = recipe.fit(formula, data, new Fitting(recipe, job, choices));
        } catch (InvalidInputException refusal) {
            throw unusable(source, refusal);
        }
        if (!type.isInstance(fit)) {
            throw new InvalidInputException(
                    source + " holds a fit of type " + fit.getClass().getSimpleName() + ", not " + type.getSimpleName()
                            + "; ask for that type, or for Fit.");
        }
        return type.cast(fit);
    }

    @Override
    public String toString() {
        return "SavedFit[" + recipe + ", rows=" + data.rows() + "]";
    }

    /**
     * The entries of a saved fit. A serialised recipe has {@code recipe} alone.
     *
     * <pre>
     * recipe.estimator  regression, imputation, mean, distribution, density, varying, additive or table-imputation
     * recipe.settings   the options that were set, under the names of Estimator.settings()
     * recipe.engine     backend and tolerance, if the recipe has an engine
     * formula           the formula, with any dot written out
     * choices           each choice of bandwidths by name: the estimator's own is bandwidths, and a searched
     *                   propensity's is propensity
     * choices.*         bandwidths, the searched terms and the warnings; where they apply, the search report,
     *                   neighbours or an adaptive curve
     * usedVectors       whether the fit ran on SIMD
     * notes             text by name; the command line keeps its options under kernfill.flags
     * data.columns      each column's name and kind, and its numbers or its levels and codes; where they apply, its
     *                   problem, its factorWarning and, from format 2 on, its reading
     * data.rowWord, data.rowNumbers  how messages name the rows, if they came from a file
     * </pre>
     */
    Map<String, Object> document() {
        Map<String, Object> document = Node.map("recipe", StoredRecipe.write(recipe), "formula", formula.toString());
        document.putAll(Node.map("choices", choices.value(), "usedVectors", usedVectors));
        document.putAll(Node.map("notes", notes, "data", StoredTable.write(data)));
        return document;
    }

    static SavedFit from(Node document, String source) {
        try {
            Map<String, String> notes = new LinkedHashMap<>();
            document.get("notes").entries().forEach((name, note) -> notes.put(name, note.text()));
            return new SavedFit(
                    source,
                    StoredRecipe.read(document.get("recipe")),
                    Formula.parse(document.get("formula").text()),
                    StoredTable.read(document.get("data")),
                    document.get("choices"),
                    document.get("usedVectors").flag(),
                    notes);
        } catch (InvalidInputException refusal) {
            throw unusable(source, refusal);
        }
    }

    private static InvalidInputException unusable(String source, InvalidInputException refusal) {
        return new InvalidInputException(source + " cannot be loaded: " + refusal.getMessage(), refusal);
    }
}
