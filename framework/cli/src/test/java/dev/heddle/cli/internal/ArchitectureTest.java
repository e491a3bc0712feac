package dev.heddle.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. The command line depends on every module, so they can all be seen from here. */
class ArchitectureTest {
    private static final JavaClasses HEDDLE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/shaded/"))
            .importPackages("dev.heddle");

    private static void usesOnly(String module, String... others) {
        String[] allowed = new String[others.length + 3];
        System.arraycopy(new String[] {module, "java..", "org.jspecify.."}, 0, allowed, 0, 3);
        System.arraycopy(others, 0, allowed, 3, others.length);
        classes()
                .that()
                .resideInAPackage(module)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(HEDDLE);
    }

    @Test
    void theMachineKnowsNothingOfScenariosOrHistories() {
        usesOnly("dev.heddle.vm..", "org.objectweb.asm..");
    }

    @Test
    void historiesKnowNothingOfTheMachine() {
        usesOnly("dev.heddle.history..", "com.fasterxml.jackson.core..");
    }

    @Test
    void theObjectsNeedOnlyTheJdk() {
        usesOnly("dev.heddle.objects..");
    }

    @Test
    void aReportReadsOnlyAResult() {
        noClasses()
                .that()
                .resideInAPackage("dev.heddle.internal.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..harness..",
                        "..search..",
                        "..graph..",
                        "..model..",
                        "..stress..",
                        "..scenario..",
                        "..spec..",
                        "..exec..",
                        "..heap..")
                .check(HEDDLE);
    }

    @Test
    void descriptionsAndScenariosKnowNoStrategy() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.heddle.internal.description..", "dev.heddle.internal.scenario..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..harness..", "..search..", "..graph..", "..model..", "..stress..", "..report..")
                .check(HEDDLE);
    }

    @Test
    void onlyItsOwnModuleUsesLincheck() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.heddle.lincheck..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jetbrains.lincheck..", "org.jetbrains.kotlinx.lincheck..")
                .check(HEDDLE);
    }

    @Test
    void theApiLivesInFewPackages() {
        classes()
                .that()
                .resideOutsideOfPackage("..internal..")
                .should()
                .resideInAnyPackage(
                        "dev.heddle",
                        "dev.heddle.assertj",
                        "dev.heddle.history",
                        "dev.heddle.lincheck",
                        "dev.heddle.testsuites",
                        "dev.heddle.objects..")
                .check(HEDDLE);
    }

    @Test
    void theApiShowsNoInternalType() {
        List<JavaCodeUnit> api = HEDDLE.stream()
                .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)
                        || unit.getModifiers().contains(JavaModifier.PROTECTED))
                .toList();
        assertThat(api)
                .isNotEmpty()
                .noneMatch(unit -> isInternal(unit.getRawReturnType())
                        || unit.getRawParameterTypes().stream().anyMatch(ArchitectureTest::isInternal));
    }

    private static boolean isInternal(JavaClass type) {
        return type.getName().startsWith("dev.heddle.") && type.getName().contains(".internal.");
    }
}
