package org.kernfill.tests.layers;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a program that links the library may rely on. */
class ApiRulesTest {
    private static List<JavaClass> api() {
        List<JavaClass> types = Product.LIBRARY.stream().filter(Product::isApi).toList();
        assertFalse(types.isEmpty());
        return types;
    }

    /** Every type that a class shows its callers, type arguments included. */
    private static List<JavaClass> shownBy(JavaClass type) {
        List<JavaType> shown = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(shown::add);
        shown.addAll(type.getTypeParameters());
        type.getFields().stream()
                .filter(field -> Product.isVisible(field.getModifiers()))
                .forEach(field -> shown.add(field.getType()));
        type.getCodeUnits().stream()
                .filter(unit -> Product.isVisible(unit.getModifiers()))
                .forEach(unit -> {
                    shown.add(unit.getReturnType());
                    shown.addAll(unit.getParameterTypes());
                    shown.addAll(unit.getExceptionTypes());
                });
        return shown.stream()
                .flatMap(part -> part.getAllInvolvedRawTypes().stream())
                .distinct()
                .toList();
    }

    @Test
    void signaturesNameOnlyTheJdkAndTheApi() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : api()) {
            for (JavaClass shown : shownBy(type)) {
                if (!shown.isPrimitive() && !shown.getName().startsWith("java.") && !Product.isApi(shown)) {
                    leaks.add(type.getName() + " shows " + shown.getName());
                }
            }
        }
        assertEquals(List.of(), leaks);
    }

    /** A record cannot gain a component, nor a field be hidden again, without breaking its users. */
    @Test
    void theApiHasNoRecordAndNoChangeableField() {
        assertEquals(List.of(), api().stream().filter(JavaClass::isRecord).toList());
        Stream<JavaField> open = api().stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> Product.isVisible(field.getModifiers()))
                .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL)
                        || field.getRawType().isArray());
        assertEquals(List.of(), open.toList());
    }

    @Test
    void theLibraryHasNoStaticVariable() {
        Stream<JavaField> variables = Product.LIBRARY.stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL));
        assertEquals(List.of(), variables.toList());
    }

    @Test
    void theLibraryNeverPrintsOrExits() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(Product.LIBRARY);
        Set<String> exits =
                Set.of("java.lang.System.exit(int)", "java.lang.Runtime.exit(int)", "java.lang.Runtime.halt(int)");
        noClasses()
                .should()
                .accessTargetWhere(describe(
                        "it ends the process",
                        access -> exits.contains(access.getTarget().getFullName())))
                .check(Product.LIBRARY);
    }
}
