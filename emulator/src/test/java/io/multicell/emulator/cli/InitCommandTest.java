package io.multicell.emulator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.Presets;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
    @Test
    void itNeverOverwritesUnasked(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("my.yaml");
        assertThat(Invocation.of("init", "Paper", "--out", file.toString()).code())
                .isZero();

        Invocation again = Invocation.of("init", "--out", file.toString());
        assertThat(again.code()).isEqualTo(2);
        assertThat(again.err()).contains("exists already", "--force");
        assertThat(file).content(UTF_8).isEqualTo(Presets.text("paper"));

        assertThat(Invocation.of("init", "--out", file.toString(), "--force").code())
                .isZero();
        assertThat(file)
                .content(UTF_8)
                .isEqualTo(Invocation.of("init", "--out", "-").out())
                .contains("seed: 1");
        assertThat(folder.toFile().list()).containsExactly("my.yaml");
        assertThat(Invocation.of("init", "--out", folder.resolve("no/my.yaml").toString())
                        .err())
                .contains("no such file or folder");
    }
}
