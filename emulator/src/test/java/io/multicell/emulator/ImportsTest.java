package io.multicell.emulator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The direction of imports. It is what keeps the true channel out of every node's reach. */
class ImportsTest {
    static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/proto/wire/"))
            .importPackages("io.multicell");

    @Test
    void modulesImportOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("emulator")
                .definedBy("io.multicell.emulator..")
                .layer("bs-node")
                .definedBy("io.multicell.bsnode..")
                .layer("controller")
                .definedBy("io.multicell.controller..")
                .layer("schemes")
                .definedBy("io.multicell.schemes..")
                .layer("scheme-api")
                .definedBy("io.multicell.scheme..")
                .layer("backhaul")
                .definedBy("io.multicell.backhaul..")
                .layer("precoding")
                .definedBy("io.multicell.precoding..")
                .layer("proto")
                .definedBy("io.multicell.proto..")
                .whereLayer("emulator")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("bs-node")
                .mayOnlyBeAccessedByLayers("emulator")
                .whereLayer("controller")
                .mayOnlyBeAccessedByLayers("emulator", "bs-node")
                .whereLayer("schemes")
                .mayOnlyAccessLayers("scheme-api", "precoding", "proto")
                .whereLayer("scheme-api")
                .mayNotAccessAnyLayer()
                .whereLayer("backhaul")
                .mayOnlyAccessLayers("proto")
                .whereLayer("precoding")
                .mayNotAccessAnyLayer()
                .whereLayer("proto")
                .mayNotAccessAnyLayer()
                .check(SOURCE);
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
    void packagesFormNoCycle() {
        slices().matching("io.multicell.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
    }
}
