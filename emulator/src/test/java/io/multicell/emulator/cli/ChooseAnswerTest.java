package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code choose} says, held against choice.json. */
class ChooseAnswerTest {
    @TempDir
    Path temp;

    @Test
    void aPluginAtFullPowerGetsNoGapWhateverItDeclares() throws IOException {
        Path jar = PluginJars.compile(Files.createDirectory(temp.resolve("classes")))
                .pack(temp.resolve("mine.jar"), "Loud", "Declared", "Frugal");
        String out = choose("--ser=2% --schemes=comp,loud,declared,frugal --set=network.cells=1 --set=network.users=1"
                + " --set=drops=20 --set=frames=1 --plugin=" + jar);

        for (String name : List.of("loud", "declared")) {
            assertThat(scheme(name).get("meets").asBoolean()).isTrue();
            assertThat(scheme(name).get("power_follows_target").asBoolean(true)).isFalse();
            assertThat(List.of("gap_db", "gap_db_low", "gap_db_high"))
                    .allMatch(field -> scheme(name).get(field).isNull());
        }
        assertThat(scheme("frugal").get("gap_db").isNumber()).isTrue();
        assertThat(out).contains("frugal");
    }

    /** What it prints, on one line. */
    private String choose(String options) {
        String out = Invocation.of(("choose " + options + " --out=" + temp.resolve("out")).split(" "))
                .assertSucceeded()
                .out();
        return out.replaceAll("\\s+", " ");
    }

    private JsonNode scheme(String name) {
        try {
            return ResultFile.json(temp.resolve("out/choice.json"))
                    .at("/points/0/schemes")
                    .valueStream()
                    .filter(one -> one.get("scheme").asText().equals(name))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException error) {
            throw new java.io.UncheckedIOException(error);
        }
    }
}
