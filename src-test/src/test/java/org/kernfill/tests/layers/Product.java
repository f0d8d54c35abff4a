package org.kernfill.tests.layers;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The compiled classes that the rules look at, and which of them are API. */
final class Product {
    static final String TEXTBOOK = "org.kernfill.textbook..";
    static final String CLI = "org.kernfill.cli..";

    static final JavaClasses WITH_TEXTBOOK = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.kernfill");
    static final JavaClasses ALL = WITH_TEXTBOOK.that(resideOutsideOfPackages(TEXTBOOK));
    static final JavaClasses LIBRARY = ALL.that(resideOutsideOfPackages(CLI));

    /** The packages that the modules export to everyone. */
    static final Set<String> EXPORTED =
            Stream.of("core", "simd", "io", "sweep").flatMap(Product::exports).collect(Collectors.toSet());

    private Product() {}

    static boolean isApi(JavaClass type) {
        return EXPORTED.contains(type.getPackageName())
                && isVisible(type.getModifiers())
                && type.getEnclosingClass().map(Product::isApi).orElse(true);
    }

    static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }

    private static Stream<String> exports(String module) {
        try {
            String descriptor = Files.readString(Path.of("..", module, "src/main/java/module-info.java"));
            return Pattern.compile("exports\\s+([\\w.]+);")
                    .matcher(descriptor)
                    .results()
                    .map(match -> match.group(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
