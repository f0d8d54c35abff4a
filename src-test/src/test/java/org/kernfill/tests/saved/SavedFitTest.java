package org.kernfill.tests.saved;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.InvalidInputException;
import org.kernfill.engine.Engine;
import org.kernfill.estimator.Estimator;
import org.kernfill.estimator.Fit;
import org.kernfill.estimator.ImputationFit;
import org.kernfill.estimator.KernelRegression;
import org.kernfill.estimator.RegressionFit;
import org.kernfill.estimator.SavedFit;
import org.kernfill.estimator.TableImputation;

/** A fit that is saved and loaded, or serialised, is the same fit. */
class SavedFitTest {
    private static final List<Fit> FITS = Examples.recipes().stream()
            .<Fit>map(recipe -> recipe.fit(Examples.DATA))
            .toList();

    @Test
    void aLoadedFitAnswersEveryQuestionAlikeAndSavesTheSameBytes() throws IOException {
        for (Fit fit : FITS) {
            byte[] bytes = Examples.bytesOf(fit);
            Fit loaded = Examples.load(bytes);
            assertEquals(Examples.describe(fit), Examples.describe(loaded), fit.recipe()::toString);
            assertArrayEquals(bytes, Examples.bytesOf(loaded), fit.recipe()::toString);
        }
    }

    /** A new option or estimator fails here until the format stores it and {@link Examples} sets it. */
    @Test
    void theExamplesSetEveryOptionOfEveryEstimator() throws Exception {
        Set<String> options = new TreeSet<>();
        Set<String> ofTables = new TreeSet<>(List.of("weights", "seed"));
        Set<String> estimators = new TreeSet<>();
        try (Stream<Path> files = Files.list(Path.of("../core/src/main/java/org/kernfill/estimator"))) {
            for (Path file :
                    files.filter(file -> !file.endsWith("package-info.java")).toList()) {
                Class<?> type = Class.forName("org.kernfill.estimator."
                        + file.getFileName().toString().replace(".java", ""));
                if (type.getSuperclass() == Estimator.class) {
                    estimators.add(type.getSimpleName());
                }
                for (Field field : type.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers())
                            && field.getType().getSimpleName().equals("Option")) {
                        field.setAccessible(true);
                        Field name = field.getType().getDeclaredField("name");
                        name.setAccessible(true);
                        (type == TableImputation.class ? ofTables : options).add((String) name.get(field.get(null)));
                    }
                }
            }
        }
        TableImputation tables = TableImputation.standard()
                .withCopies(2)
                .withCycles(3)
                .withResponse("y")
                .withExcluded("secret")
                .withIncluded("day")
                .withOrder("g", "a", "b")
                .withWeights("w")
                .withSeed(4);
        String described = deserialise(serialise(tables)).toString();
        assertEquals(tables.toString(), described);
        ofTables.forEach(
                option -> assertTrue(described.matches(".*\\b" + option + "(=| set).*"), option + " is not set"));
        options.removeAll(List.of("engine", "fitting"));
        options.add("termKernels");
        Map<String, Set<String>> set = new TreeMap<>();
        for (Estimator<?, ?> recipe : Examples.recipes()) {
            set.computeIfAbsent(recipe.getClass().getSimpleName(), name -> new TreeSet<>())
                    .addAll(recipe.settings().keySet());
        }
        assertEquals(estimators, set.keySet());
        assertEquals(
                options, set.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new)));
        // An option that several estimators share must be stored for each.
        for (Estimator<?, ?> recipe : Examples.recipes()) {
            for (java.lang.reflect.Method method : recipe.getClass().getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers()) && method.getName().startsWith("with")) {
                    String option = method.getName().substring("with".length());
                    assertTrue(
                            set.get(recipe.getClass().getSimpleName()).stream().anyMatch(option::equalsIgnoreCase),
                            method + " is in no example");
                }
            }
        }
    }

    /** A class loader of its own sees whether any class that chooses bandwidths is so much as loaded. */
    @Test
    void loadingRunsNoSearch() throws Exception {
        Set<String> choosers =
                Set.of("Selector", "StagedSearch", "CompassSearch", "AdaptiveBandwidth", "PlugInBandwidth");
        Set<String> loaded = ConcurrentHashMap.newKeySet();
        try (URLClassLoader loader = new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                loaded.add(name.substring(name.lastIndexOf('.') + 1));
                return super.findClass(name);
            }
        }) {
            Class<?> savedFit = loader.loadClass(SavedFit.class.getName());
            for (Fit fit : FITS) {
                Object saved = savedFit.getMethod("read", InputStream.class)
                        .invoke(null, new ByteArrayInputStream(Examples.bytesOf(fit)));
                savedFit.getMethod("fit").invoke(saved);
                assertEquals(
                        List.of(), choosers.stream().filter(loaded::contains).toList(), fit.recipe()::toString);
            }
            // The same watch does see a search.
            java.lang.reflect.Method recipes =
                    loader.loadClass(Examples.class.getName()).getDeclaredMethod("recipes");
            Field data = recipes.getDeclaringClass().getDeclaredField("DATA");
            recipes.setAccessible(true);
            data.setAccessible(true);
            Object recipe = ((List<?>) recipes.invoke(null)).get(0);
            recipe.getClass().getMethod("fit", data.getType()).invoke(recipe, data.get(null));
            assertTrue(loaded.containsAll(List.of("Selector", "StagedSearch")));
        }
    }

    @Test
    void recipesAndFitsAreSerialisedThroughTheSavedForm() throws Exception {
        for (Fit fit : FITS) {
            Estimator<?, ?> recipe = (Estimator<?, ?>) deserialise(serialise(fit.recipe()));
            assertEquals(Examples.describe(fit.recipe().settings()), Examples.describe(recipe.settings()));
            assertArrayEquals(Examples.bytesOf(fit), Examples.bytesOf((Fit) deserialise(serialise(fit))));
        }
        byte[] bytes = serialise(FITS.get(0));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        assertTrue(text.contains("SerialForm") && !text.contains("RegressionFit"));
        bytes[bytes.length / 2] ^= 1;
        assertTrue(assertThrows(InvalidObjectException.class, () -> deserialise(bytes))
                .getMessage()
                .contains("damaged"));
    }

    @Test
    void aFitTellsItsRecipeAndARecipeForArraysStaysOne() throws IOException {
        double[] y = Examples.DATA.column("y").numbers();
        double[] x = Examples.DATA.column("x").numbers();
        KernelRegression recipe = KernelRegression.ofArrays().withDegree(2);
        RegressionFit fit = recipe.fit(y, x);
        assertSame(recipe, fit.recipe());
        RegressionFit loaded = (RegressionFit) Examples.load(Examples.bytesOf(fit));
        assertEquals(Map.of("degree", 2), loaded.recipe().settings());
        assertArrayEquals(fit.predict(x).values(), loaded.predict(x).values());
        assertArrayEquals(fit.fitted(), loaded.recipe().fit(y, x).fitted());
    }

    @Test
    void onlyTheColumnsInUseAreSaved() {
        assertEquals(
                List.of("y", "x", "z", "g", "w"),
                SavedFit.of(FITS.get(1)).data().names());
    }

    @Test
    void savedFitsFollowEachOtherInAStreamWithTheirNotes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        // Long enough to fill several blocks, at an odd offset.
        String essay = "\u00e4\ud800".repeat(70_001);
        SavedFit.of(FITS.get(0)).withNote("essay", essay).write(out);
        SavedFit.of(FITS.get(6)).write(out);
        InputStream in = new ByteArrayInputStream(out.toByteArray());
        assertEquals(Map.of("essay", essay), SavedFit.read(in).notes());
        try (Engine engine = Engine.builder().threads(3).build()) {
            assertArrayEquals(
                    ((ImputationFit) FITS.get(6)).values(),
                    SavedFit.read(in).fit(ImputationFit.class, engine).values());
        }
        assertEquals(-1, in.read());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFileIsReplacedWholeOrNotAtAllAndKeepsItsPermissions(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.fit");
        FITS.get(0).save(file);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Thread.currentThread().interrupt();
        try {
            assertThrows(IOException.class, () -> FITS.get(6).save(file));
        } finally {
            Thread.interrupted();
        }
        assertArrayEquals(
                FITS.get(0).bandwidths(), Fit.load(file, RegressionFit.class).bandwidths());
        FITS.get(6).save(file);
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
        String refusal = assertThrows(InvalidInputException.class, () -> Fit.load(file, RegressionFit.class))
                .getMessage();
        assertTrue(refusal.contains("ImputationFit, not RegressionFit"), refusal);
    }

    private static URL[] classPath() throws MalformedURLException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return urls.toArray(URL[]::new);
    }

    static byte[] serialise(Object object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static Object deserialise(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        }
    }
}
