package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulationKeysTest {
    private final List<String> notes = new ArrayList<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {modulation: 16-QAM}        | seed=1                              | 16qam
            {modulation: QAM256}        | seed=1                              | 256qam
            {modulation: bpsk}          | seed=1                              | 2psk
            {psk: 8, modulation: 64qam} | seed=1                              | 64qam
            {modulation: 64qam, psk: 8} | seed=1                              | 8psk
            {psk: 8, modulation: 64qam} | radio.psk=2                         | 2psk
            {modulation: 64qam, psk: 8} | radio.modulation=16qam              | 16qam
            {psk: 8}                    | radio.modulation=qpsk               | 4psk
            {psk: 8}                    | radio.modulation=16qam radio.psk=16 | 16psk
            {psk: 8}                    | radio.psk=16 radio.modulation=16qam | 16qam
            """)
    void theLaterKeyWinsAndIsSaved(String radio, String settings, String name) throws IOException {
        Scenario scenario = read("radio: " + radio, settings.split(" "));
        assertThat(scenario.radio().modulation().name()).isEqualTo(name);
        assertThat(read(ScenarioWriter.yaml(scenario))).isEqualTo(scenario);
    }

    @Test
    void aFileWhoseModulationIsHiddenGetsANote() throws IOException {
        read("radio: {modulation: 16qam, psk: 4}");
        assertThat(notes).containsExactly("radio.psk stands after radio.modulation, so the modulation is 4psk");
    }

    @Test
    void underQamAllLeavesOutTheSchemesForPskAndTheFallbackIsSlnr() throws IOException {
        Scenario scenario = read("radio: {modulation: 16qam}");
        assertThat(scenario.schemes())
                .extracting(Scheme::name)
                .doesNotContain("full-ci-prob", "stat-ci", "uncoordinated")
                .contains("comp", "cbf-prob", "cbf-det", "comp-robust", "rzf", "slnr", "cbf-pricing");
        assertThat(scenario.get(Keys.FALLBACK)).isEqualTo(Keys.Fallback.SLNR);
        assertThat(notes)
                .anyMatch(note -> note.startsWith("The fallback is slnr"))
                .anyMatch(note -> note.contains("left out: full-ci-prob") && note.endsWith("uncoordinated"));
        assertThat(read("fallback: silent", "radio.modulation=16qam").get(Keys.FALLBACK))
                .isEqualTo(Keys.Fallback.SILENT);
    }

    @Test
    void aScenarioSavedFromAllTakesQam() throws IOException {
        String saved = ScenarioWriter.yaml(read("seed: 1"));
        assertThat(read(saved, "radio.modulation=64qam")).isEqualTo(read("radio: {modulation: 64qam}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schemes=comp,stat-ci   | stat-ci takes only PSK
            schemes=uncoordinated  | uncoordinated takes only PSK
            radio.modulation=32qam | 16qam, 64qam or 256qam; got '32qam'
            radio.psk=16qam        | for QAM, set radio.modulation
            """)
    void mistakesAreRefusedWithTheirCause(String setting, String cause) {
        assertThatThrownBy(() -> read("radio: {modulation: 16qam}", setting))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aGainFittedToFewPeriodsAndAFreePhaseAreWarnedOf() throws IOException {
        String yaml =
                "schemes: [comp, full-ci-qam]\nradio: {modulation: 16qam, phase_error: 5deg}\nframe: {symbols: 14}";
        assertThat(ScenarioWarnings.of(read(yaml)))
                .anyMatch(line -> line.contains("subband's 14 periods"))
                .anyMatch(line -> line.contains("true gain"));
        assertThat(ScenarioWarnings.of(read(yaml, "schemes=comp", "radio.pilots=2")))
                .noneMatch(line -> line.contains("gain"));
    }

    private Scenario read(String yaml, String... settings) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.yaml"), yaml);
        return new ScenarioReader(file.toString(), SchemeRegistry.BUILT_IN, notes::add).with(List.of(settings));
    }
}
