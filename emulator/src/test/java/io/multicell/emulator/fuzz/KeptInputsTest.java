package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.File;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays the fuzzer's seeds, and every input with which it once found a failure. */
class KeptInputsTest {
    @ParameterizedTest
    @ValueSource(
            classes = {
                ScenarioTarget.class,
                TraceTarget.class,
                LinkTraceTarget.class,
                TimesTarget.class,
                InstanceTarget.class,
                CodecTarget.class
            })
    void eachStillPasses(Class<?> target) {
        File[] inputs =
                new File("src/test/resources/fuzz", target.getSimpleName().replace("Target", "")).listFiles();
        assertThat(inputs).isNotEmpty();
        for (File input : inputs) {
            assertThatCode(() -> target.getMethod("fuzzerTestOneInput", byte[].class)
                            .invoke(null, (Object) Files.readAllBytes(input.toPath())))
                    .as(input.toString())
                    .doesNotThrowAnyException();
        }
    }
}
