package org.kernfill.sweep.internal.source;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.replication.Labels;

/** Compiles a study's source file in memory, against the libraries of this process. */
public final class SourceCompiler {
    private static final long LARGEST_SOURCE = 16L << 20;
    private static final String OLDEST_JAVA = "17";

    private SourceCompiler() {}

    /** Compiles against the jar or folder of {@code api} as well, wherever that was loaded from. */
    public static CompiledSource compile(Path file, Class<?> api) {
        String source = read(file);
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InvalidInputException("cannot compile " + file + ": this Java has no compiler; run on a JDK");
        }
        List<String> options = List.of("-proc:none", "-g", "-sourcepath", "", "-classpath", classPath(api));
        JavaFileObject unit = unit(file, source);
        Map<String, byte[]> classes;
        try {
            // The classes may be sent to machines with an older Java than this one.
            classes = compile(
                    compiler,
                    file,
                    unit,
                    Stream.concat(options.stream(), Stream.of("--release", OLDEST_JAVA))
                            .toList());
        } catch (IllegalArgumentException notForTheOldest) {
            // The study needs newer features, or this JDK cannot compile for that release. It may still run here.
            classes = compile(compiler, file, unit, options);
        }
        // Line ends are left out of the digest, so that a checkout on another system still resumes.
        return new CompiledSource(Labels.digest(source.replace("\r\n", "\n")), classes);
    }

    private static Map<String, byte[]> compile(
            JavaCompiler compiler, Path file, JavaFileObject unit, List<String> options) {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Map<String, byte[]> classes = new TreeMap<>();
        try (JavaFileManager files =
                inMemory(compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8), classes)) {
            if (!compiler.getTask(new StringWriter(), files, diagnostics, options, null, List.of(unit))
                    .call()) {
                throw new InvalidInputException(firstError(file, diagnostics));
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot compile " + file + ": " + e.getMessage());
        }
        return classes;
    }

    private static String read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("there is no file " + file + "; give the path of a study's .java file");
        }
        try {
            if (Files.size(file) > LARGEST_SOURCE) {
                throw new InvalidInputException(file + " is over 16 MB; give the path of a study's .java file");
            }
            return Files.readString(file).replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new InvalidInputException(file + " is not UTF-8 text; give a study's .java file, saved as UTF-8");
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + file + "; check its permissions");
        }
    }

    private static String firstError(Path file, DiagnosticCollector<JavaFileObject> diagnostics) {
        List<Diagnostic<? extends JavaFileObject>> errors = diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .toList();
        if (errors.isEmpty()) {
            return file + " does not compile; run javac on it to see why";
        }
        String message = errors.get(0).getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; ");
        return file + " does not compile: line " + errors.get(0).getLineNumber() + ": " + message.replaceAll(" +", " ")
                + (errors.size() > 1 ? " (the first of " + errors.size() + " errors)" : "");
    }

    /** The process's own paths, and Kernfill's jars in case another loader brought them, as Spark's does. */
    private static String classPath(Class<?> api) {
        List<String> entries = new ArrayList<>();
        for (Class<?> type : List.of(api, InvalidInputException.class)) {
            CodeSource origin = type.getProtectionDomain().getCodeSource();
            try {
                if (origin != null) {
                    entries.add(Path.of(origin.getLocation().toURI()).toString());
                }
            } catch (URISyntaxException | FileSystemNotFoundException | IllegalArgumentException notAFile) {
                // Then only the process's own paths can supply it.
            }
        }
        entries.add(System.getProperty("java.class.path", ""));
        entries.add(System.getProperty("jdk.module.path", ""));
        entries.removeIf(String::isEmpty);
        return String.join(File.pathSeparator, entries);
    }

    private static JavaFileObject unit(Path file, String source) {
        return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return !simpleName.endsWith("-info");
            }
        };
    }

    private static JavaFileManager inMemory(JavaFileManager standard, Map<String, byte[]> classes) {
        return new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///output.class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(className, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }
}
