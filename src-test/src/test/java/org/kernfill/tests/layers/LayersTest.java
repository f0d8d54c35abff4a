package org.kernfill.tests.layers;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Who may import whom. */
class LayersTest {
    private static final String ROOT = "org.kernfill";

    /** Lowest first. A package may import those of earlier lines, and not those of its own line. */
    private static final List<List<String>> LAYERS = List.of(
            List.of(""),
            List.of("internal.origin"),
            List.of("data"),
            List.of("internal.table"),
            List.of("internal.numeric", "internal.optional", "internal.file"),
            // The engine.
            List.of("internal.engine.loop"),
            List.of("internal.engine.run", "internal.engine.kernel"),
            List.of("kernel"),
            List.of("internal.engine.rows"),
            List.of("internal.engine.weights"),
            List.of("internal.engine.tree"),
            List.of("internal.engine.direct", "internal.engine.grid", "internal.engine.neighbour"),
            List.of("internal.engine.panel"),
            List.of("internal.engine.plan"),
            List.of("internal.engine"),
            List.of("internal.engine.point"),
            List.of("engine"),
            // Smoothing.
            List.of("model"),
            List.of("internal.smoothing.sample", "internal.smoothing.point"),
            List.of(
                    "internal.smoothing.search",
                    "internal.smoothing.local",
                    "internal.smoothing.average",
                    "internal.smoothing.support"),
            List.of("internal.smoothing.linear", "internal.smoothing.score", "internal.smoothing.propensity"),
            // The estimators.
            List.of(
                    "internal.estimators.regression",
                    "internal.estimators.mean",
                    "internal.estimators.density",
                    "internal.estimators.varying",
                    "internal.estimators.chained"),
            List.of("internal.estimators.additive", "internal.estimators.distribution"),
            List.of("internal.saved"),
            List.of("estimator"),
            List.of("simd", "parquet", "io", "sweep"),
            List.of("cli"));

    /** Marginal integration is left out: it multiplies one term's weights by the rest's, and cuts that work into tasks. */
    private static final DescribedPredicate<JavaClass> ESTIMATORS = resideInAnyPackage(
                    "org.kernfill.estimator..", "..internal.estimators..", "..smoothing.propensity..")
            .and(resideOutsideOfPackages("..additive.marginal..", "..varying.regressors.."));

    /** The entry of {@link #LAYERS} that a class falls under: its module's package, or its folder in a wing. */
    private static String part(JavaClass type) {
        List<String> path = List.of(type.getPackageName().split("\\.", -1));
        int end = path.indexOf("internal") == 2 ? 5 : 3;
        return String.join(".", path.subList(2, Math.min(path.size(), end)));
    }

    private static int layer(JavaClass type) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(part(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getPackageName() + " has no layer; give it one"));
    }

    @Test
    void importsRunOneWay() {
        List<String> upwards = new ArrayList<>();
        for (JavaClass type : Product.ALL) {
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (target.getName().startsWith(ROOT)
                        && layer(target) >= layer(type)
                        && !part(target).equals(part(type))) {
                    upwards.add(dependency.getDescription());
                }
            }
        }
        assertEquals("", String.join("\n", upwards));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(Product.ALL);
    }

    @Test
    void onlySimdNamesTheVectorApiAndNothingNamesSimd() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.kernfill.simd..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jdk.incubator.vector..", "org.kernfill.simd..")
                .check(Product.WITH_TEXTBOOK);
    }

    @Test
    void theTextbookSharesNoCodeWithTheProduct() {
        noClasses()
                .that()
                .resideInAPackage(Product.TEXTBOOK)
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "..").and(resideOutsideOfPackages(Product.TEXTBOOK)))
                .check(Product.WITH_TEXTBOOK);
    }

    @Test
    void clientsUseOnlyExportedPackages() {
        assertTrue(Product.EXPORTED.stream().noneMatch(name -> name.contains("internal")), Product.EXPORTED::toString);
        DescribedPredicate<JavaClass> unexported = describe(
                "are neither exported nor plumbing that the modules share",
                type -> !Product.EXPORTED.contains(type.getPackageName())
                        && !Set.of("internal.file", "internal.origin", "internal.table")
                                .contains(part(type)));
        for (String client : List.of(Product.CLI, "org.kernfill.io..", "org.kernfill.sweep..")) {
            noClasses()
                    .that()
                    .resideInAPackage(client)
                    .should()
                    .dependOnClassesThat(resideInAPackage(ROOT + "..")
                            .and(resideOutsideOfPackages(client))
                            .and(unexported))
                    .check(Product.ALL);
        }
    }

    @Test
    void estimatorsHoldNoThreads() {
        noClasses()
                .that(ESTIMATORS)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.lang\\.Thread(Group)?|java\\.util\\.concurrent\\.\\w*(Executor|ForkJoin|Recursive|Future)\\w*")
                .orShould()
                .callMethodWhere(describe(
                        "run in parallel",
                        call -> call.getName().startsWith("parallel")
                                || (call.getTargetOwner().getSimpleName().equals("Job")
                                        && call.getName().startsWith("forEach"))))
                .check(Product.ALL);
    }

    /** A pair loop needs weights one by one, which only these classes give. */
    @Test
    void estimatorsHoldNoPairLoopsOrVectors() {
        noClasses()
                .that(ESTIMATORS)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(WeightRows?|WeightBlock|Products|KernelShape|Profile|Layout)|.*\\.engine\\.loop\\..*")
                .check(Product.ALL);
    }

    @Test
    void noTwoClassesOfCoreShareAName() throws IOException {
        try (Stream<Path> all = Files.walk(Path.of("../core/src/main/java"))) {
            List<Path> files = all.filter(Files::isRegularFile).toList();
            Map<Path, Long> byName =
                    files.stream().collect(Collectors.groupingBy(Path::getFileName, Collectors.counting()));
            byName.values().removeIf(count -> count == 1);
            assertEquals(Set.of(Path.of("package-info.java")), byName.keySet());
        }
    }

    @Test
    void coreLinksOnlyItsFewLibraries() {
        classes()
                .that()
                .resideOutsideOfPackages(
                        Product.CLI, "org.kernfill.io..", "org.kernfill.sweep..", "org.kernfill.simd..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "java..",
                        "com.sun.management..",
                        "org.kernfill..",
                        "org.jspecify..",
                        "org.ejml..",
                        "org.apache.commons.numbers..",
                        "org.apache.commons.rng..",
                        "org.apache.commons.statistics..")
                .check(Product.ALL);
    }

    /** This module's class path has every module but spark, with all that they bring. */
    @Test
    void sparkStaysInItsModule() {
        assertThrows(ClassNotFoundException.class, () -> Class.forName("org.apache.spark.SparkContext"));
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..", "org.kernfill.spark..")
                .check(Product.ALL);
    }
}
