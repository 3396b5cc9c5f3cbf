package io.multicell.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import io.multicell.emulator.cli.Logging;
import io.multicell.emulator.cli.Main;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Outside the APIs, only what another package needs is public. */
class VisibilityTest {
    private static final List<String> API = List.of("io.multicell.precoding", "io.multicell.scheme");
    private static final List<JavaClass> INTERNAL = ImportsTest.SOURCE.stream()
            .filter(type -> !API.contains(type.getPackageName()) && isPublic(type))
            .toList();

    @Test
    void everyPublicTypeIsNeededByAnotherPackage() {
        assertThat(INTERNAL).hasSizeGreaterThan(100);
        assertThat(INTERNAL.stream().filter(type -> !isNeeded(type)))
                .map(JavaClass::getName)
                .as("Java and Logback find these two by name")
                .containsExactlyInAnyOrder(Main.class.getName(), Logging.class.getName());
    }

    /** Named elsewhere, or around a public type, or in the signature of a public member of another public type. */
    private static boolean isNeeded(JavaClass type) {
        return type.getDirectDependenciesToSelf().stream()
                        .anyMatch(use -> !use.getOriginClass().getPackage().equals(type.getPackage()))
                || INTERNAL.stream().anyMatch(inner -> inner.getEnclosingClass().equals(Optional.of(type)))
                || INTERNAL.stream()
                        .filter(other -> !other.equals(type))
                        .flatMap(other -> other.getMembers().stream())
                        .anyMatch(member -> isPublic(member)
                                && member.getAllInvolvedRawTypes().contains(type));
    }

    private static boolean isPublic(JavaClass type) {
        return isPublic((HasModifiers) type)
                && type.getEnclosingClass().map(VisibilityTest::isPublic).orElse(true);
    }

    private static boolean isPublic(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC);
    }
}
