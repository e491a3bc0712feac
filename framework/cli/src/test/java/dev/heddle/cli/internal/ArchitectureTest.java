package dev.heddle.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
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
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. The command line depends on every module, so they can all be seen from here. */
class ArchitectureTest {
    private static final String CORE = "dev.heddle.internal.";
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

    /** Each room of the core, and the others that it may use. All may use the small tools. */
    @ParameterizedTest
    @CsvSource({
        "junit, description",
        "run, strategy model stress scenario description result report judge",
        "stress, strategy model host judge scenario description result report.progress",
        "model, strategy judge scenario description result report.progress",
        "host, judge scenario description result",
        "strategy, description result",
        "judge, scenario description result",
        "scenario, description",
        "report, result",
        "description, util",
        "result, util",
        "util, util"
    })
    void aRoomUsesOnlyThoseBelowIt(String room, String below) {
        List<String> allowed = Stream.of((room + " util " + below).split(" ", -1))
                .map(name -> CORE + name + "..")
                .toList();
        noClasses()
                .that()
                .resideInAPackage(CORE + room + "..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(CORE + ".").and(not(resideInAnyPackage(allowed.toArray(String[]::new)))))
                .check(HEDDLE);
    }

    @Test
    void theCoreHasNoOtherRoom() {
        assertThat(HEDDLE.stream()
                        .map(JavaClass::getName)
                        .filter(name -> name.startsWith(CORE))
                        .map(name -> name.substring(CORE.length()).split("\\.", -1)[0]))
                .containsOnly(
                        "junit",
                        "run",
                        "stress",
                        "model",
                        "host",
                        "strategy",
                        "judge",
                        "scenario",
                        "report",
                        "description",
                        "result",
                        "util");
    }

    @Test
    void noPackagesFormACircle() {
        assertThat(new PackageCircles(HEDDLE).arrows()).isEmpty();
    }

    @Test
    void aCircleWouldBeFound() {
        PackageCircles circles = new PackageCircles(HEDDLE);
        circles.add(CORE + "result", CORE + "report.text");
        assertThat(circles.arrows()).contains(CORE + "result -> " + CORE + "report.text");
    }

    @Test
    void theCoreUsesTheMachineThroughItsInterface() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.heddle", CORE + ".")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..vm.internal.code",
                        "..vm.internal.exec",
                        "..vm.internal.heap",
                        "..vm.internal.inspect",
                        "..vm.internal.natives",
                        "..vm.internal.standins")
                .check(HEDDLE);
    }

    @Test
    void aNameMeansOneThingInAModule() {
        Map<String, List<JavaClass>> byName = HEDDLE.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> moduleOf(type) + " " + type.getSimpleName()));
        // Classes that are nested in like classes, as each queue's Cell is, are the same kind of thing.
        assertThat(byName.values())
                .noneMatch(
                        namesakes -> namesakes.size() > 1 && namesakes.stream().anyMatch(JavaClass::isTopLevelClass));
    }

    private static String moduleOf(JavaClass type) {
        String part = type.getName().split("\\.", -1)[2];
        return part.equals("internal") || Character.isUpperCase(part.charAt(0)) ? "core" : part;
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
