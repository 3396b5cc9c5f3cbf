package io.multicell.emulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.multicell.schemes.SchemeRegistry;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The direction of imports. It is what keeps the true channel out of every node's reach. */
class ImportsTest {
    static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/proto/wire/") && !location.contains("-tests.jar"))
            .importPackages("io.multicell");

    /** From the top down. docs/design/architecture.md draws them. */
    private static final List<String> MODULES = List.of(
            "emulator",
            "plugins",
            "paper",
            "report",
            "engine",
            "scenario",
            "traces",
            "bsnode",
            "controller",
            "schemes",
            "scheme",
            "backhaul",
            "precoding",
            "proto",
            "input",
            "random",
            "phy");

    @Test
    void modulesImportOnlyFromThoseBelow() {
        for (int row = 0; row < MODULES.size(); row++) {
            importsOnly(MODULES.get(row), MODULES.subList(row + 1, MODULES.size()));
        }
        assertThat(SOURCE.stream()
                        .map(type -> type.getPackageName().split("\\.", -1)[2])
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(MODULES);
    }

    @Test
    void theLowestModulesStandApart() {
        importsOnly("schemes", List.of("scheme", "precoding", "proto", "random", "phy"));
        importsOnly("plugins", List.of("schemes", "scheme", "input"));
        importsOnly("scheme", List.of());
        importsOnly("backhaul", List.of("proto", "random"));
        importsOnly("traces", List.of("backhaul", "proto", "input", "random", "phy"));
        importsOnly("proto", List.of("random", "phy"));
        importsOnly("input", List.of());
        importsOnly("random", List.of());
        importsOnly("precoding", List.of());
    }

    @Test
    void noPublicTypeNameHasTwoMeanings() {
        assertThat(SOURCE.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    @Test
    void noPackageHoldsOver25Classes() {
        assertThat(SOURCE.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .collect(groupingBy(JavaClass::getPackageName, counting())))
                .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(25));
    }

    private static void importsOnly(String module, List<String> allowed) {
        String[] others = MODULES.stream()
                .filter(other -> !other.equals(module) && !allowed.contains(other))
                .map(other -> "io.multicell." + other + "..")
                .toArray(String[]::new);
        if (others.length > 0) {
            noClasses()
                    .that()
                    .resideInAPackage("io.multicell." + module + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(others)
                    .check(SOURCE);
        }
    }

    @Test
    void stateMachinesKnowNoActorsNetworkOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.multicell.bsnode..",
                        "io.multicell.controller..",
                        "io.multicell.schemes..",
                        "io.multicell.precoding..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pekko..", "io.grpc..", "java.net..", "java.nio.file..", "java.time..")
                .check(SOURCE);
    }

    @Test
    void theSchemeApiNeedsNoLibrary() {
        noClasses()
                .that()
                .resideInAPackage("io.multicell.scheme..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("io.multicell.scheme..", "java..", "org.jspecify..")
                .check(SOURCE);
    }

    @Test
    void theBaselinesUseOnlyWhatUsersSchemesCan() {
        String baselines = "io.multicell.schemes.baseline";
        assertThat(Stream.of("rzf", "slnr", "cbf-pricing", "wmmse", "wmmse-cbf", "wmmse-local", "wmmse-pricing")
                        .map(SchemeRegistry.BUILT_IN::get))
                .allMatch(scheme -> scheme.getClass().getPackageName().equals(baselines));
        noClasses()
                .that()
                .resideInAPackage(baselines)
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        baselines, "io.multicell.scheme", "io.multicell.precoding", "java..", "org.jspecify..")
                .check(SOURCE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.multicell.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
    }
}
