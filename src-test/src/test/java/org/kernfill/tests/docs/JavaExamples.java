package org.kernfill.tests.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles a page's Java blocks as one method, in order, and runs those that are quick. */
final class JavaExamples {
    private static final Pattern OWN_CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
    private static final Pattern RELATIVE_PATH = Pattern.compile("Path\\.of\\(\"");
    private static final String IMPORTS = Stream.of(
                    "java.io",
                    "java.nio.file",
                    "java.util",
                    "java.util.concurrent",
                    "org.kernfill",
                    "org.kernfill.data",
                    "org.kernfill.engine",
                    "org.kernfill.estimator",
                    "org.kernfill.io",
                    "org.kernfill.kernel",
                    "org.kernfill.model",
                    "org.kernfill.sweep",
                    "org.kernfill.sweep.studies")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining(" "));

    private JavaExamples() {}

    /** Relative paths in the examples start at {@code folder}, which also takes the classes. */
    static void run(List<Example> blocks, Path folder) throws IOException, ReflectiveOperationException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", folder.toString()));
        StringBuilder imports = new StringBuilder(IMPORTS);
        StringBuilder body = new StringBuilder();
        for (Example block : blocks) {
            Matcher ownClass = OWN_CLASS.matcher(block.code());
            if (ownClass.find()) {
                arguments.add(write(folder, ownClass.group(1), IMPORTS + block.code()));
                continue;
            }
            IMPORT.matcher(block.code()).results().forEach(line -> imports.append(line.group()));
            String code = IMPORT.matcher(block.code()).replaceAll("");
            code = RELATIVE_PATH.matcher(code).replaceAll("Path.of(startFolder, \"");
            body.append(block.runs() ? code : "if (false) {\n" + code + "}\n");
        }
        String method = "public static void run(String startFolder) throws Exception {\n" + body + "}";
        arguments.add(write(folder, "PageExamples", imports + "\npublic class PageExamples {" + method + "}"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertEquals(0, status, errors.toString(UTF_8));
        PrintStream out = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, JavaExamples.class.getClassLoader())) {
            System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
            loader.loadClass("PageExamples").getMethod("run", String.class).invoke(null, folder.toString());
        } finally {
            System.setOut(out);
        }
    }

    private static String write(Path folder, String name, String source) throws IOException {
        return Files.writeString(folder.resolve(name + ".java"), source).toString();
    }
}
