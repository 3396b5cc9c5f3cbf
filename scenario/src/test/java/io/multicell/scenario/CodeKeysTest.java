package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeKeysTest {
    private final List<String> notes = new ArrayList<>();

    private Scenario read(String file, String settings) {
        return new ScenarioReader(
                        Yaml.parse(file, new Origin("s.yaml", Path.of(""), 1)), SchemeRegistry.BUILT_IN, notes::add)
                .with(settings.equals("-") ? List.of() : List.of(settings.split(" ")));
    }

    private static String link(Scenario scenario) {
        Scenario.Radio radio = scenario.radio();
        if (radio.adaptsMcs()) {
            return "auto";
        }
        return radio.modulation().name()
                + (radio.hasCode() ? " " + radio.blockFormat(0).rate() : "");
    }

    private static List<String> names(Scenario scenario) {
        return scenario.schemes().stream().map(Scheme::name).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        psk: 8, code_rate: 0.5      | -                                      | 8psk 0.5
        psk: 8, code_rate: 0.5      | radio.mcs=0                            | 4psk 0.1171875
        psk: 8, code_rate: 0.5      | radio.mcs=none                         | 8psk 0.5
        psk: 8, code_rate: 0.5      | radio.mcs=auto radio.code_rate=0.25    | 4psk 0.25
        modulation: 64qam           | radio.mcs=5                            | 16qam 0.369140625
        modulation: 64qam           | radio.code_rate=0.75                   | 64qam 0.75
        mcs: 5                      | radio.mcs=auto                         | auto
        mcs: 5                      | radio.mcs=none                         | 4psk
        mcs: 5                      | radio.psk=8                            | 8psk
        mcs: auto                   | radio.code_rate=none                   | 4psk
        mcs: auto                   | radio.modulation=16qam radio.code_rate=0.5 | 16qam 0.5
        mcs: auto                   | radio.modulation=16qam radio.mcs=auto  | auto
        mcs: auto, code_rate: none  | -                                      | auto
        mcs: auto, code_rate: 0.5   | -                                      | 4psk 0.5
        code_rate: 0.5, mcs: auto   | -                                      | auto
        """)
    void theLaterKeyWinsInAFileAndInItsSavedCopy(String radio, String settings, String expected) {
        String file = "schemes: [comp]\nradio: {" + radio + "}";
        Scenario scenario = read(file, settings);

        assertThat(link(scenario)).isEqualTo(expected);
        assertThat(link(read(ScenarioWriter.yaml(read(file, "-")), settings))).isEqualTo(expected);
        notes.clear();
        assertThat(read(ScenarioWriter.yaml(scenario), "-").values()).isEqualTo(scenario.values());
        assertThat(notes).isEmpty();
    }

    @Test
    void aSettingThatTakesTheCodeAwaySaysSo() {
        read("radio: {mcs: 3}", "radio.psk=8");
        assertThat(notes).singleElement().asString().contains("radio.psk", "there is no code");
    }

    @Test
    void allAndTheFallbackFollowTheMcs() {
        String saved = ScenarioWriter.yaml(read("", "-"));
        Scenario qpsk = read("", "radio.mcs=4");
        Scenario mixed = read(saved, "radio.mcs=[0,0,0,0,0,5]");
        Scenario auto = read("", "radio.mcs=auto");

        assertThat(names(qpsk)).contains("full-ci-prob", "full-ci-qam").isEqualTo(names(auto));
        assertThat(names(read("", "radio.code_rate=0.5"))).doesNotContain("full-ci-qam");
        assertThat(names(mixed))
                .contains("comp", "full-ci-qam")
                .doesNotContain("full-ci-prob")
                .isEqualTo(names(read(ScenarioWriter.yaml(qpsk), "radio.mcs=27")));
        assertThat(qpsk.get(Keys.FALLBACK)).isEqualTo(Keys.Fallback.UNCOORDINATED);
        assertThat(List.of(mixed, auto)).allMatch(scenario -> scenario.get(Keys.FALLBACK) == Keys.Fallback.SLNR);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        radio.mcs=28                              | radio.mcs: | 27
        radio.mcs=fast                            | radio.mcs: | auto or none
        radio.mcs=[1,2]                           | radio.mcs: | 6 users
        radio.code_rate=0.96                      | radio.code_rate: | 0.95
        radio.code_rate=2 radio.mcs=3             | radio.code_rate: | 0.95
        radio.mcs=5 schemes=stat-ci               | schemes: | radio.mcs gives 16qam
        radio.mcs=auto frame.symbols=19           | radio.mcs: | 40 bits with its CRC does not fit in 19 periods
        radio.code_rate=0.95 frame.symbols=68     | radio.code_rate: | 144 bits with its CRC
        radio.mcs=0 radio.pilots=51               | radio.mcs: | lower radio.pilots
        """)
    void refusalsNameTheKeyAndTheCause(String settings, String key, String cause) {
        assertThatThrownBy(() -> read("", settings))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(key)
                .hasMessageContaining(cause);
    }

    @Test
    void aBlockThatJustFitsIsTakenAndPilotsCostASymbolLevelSchemeNothing() {
        assertThat(read("", "radio.mcs=0 frame.symbols=20").dataPeriods()).containsExactly(20);
        assertThat(read("", "radio.mcs=0 radio.pilots=51 schemes=stat-ci").dataPeriods())
                .containsExactly(70);
    }

    @Test
    void fewFramesAndTooLittleParityGetANote() {
        String moving = "channel: {fading: continuous}";
        assertThat(ScenarioWarnings.of(read(moving, "radio.mcs=3 frames=10"))).isEmpty();
        assertThat(ScenarioWarnings.of(read(moving, "radio.mcs=3 frames=9")))
                .singleElement()
                .asString()
                .contains("too low over few frames");
        assertThat(ScenarioWarnings.of(read(moving, "radio.code_rate=0.9 frame.symbols=72")))
                .singleElement()
                .asString()
                .contains("even without noise");
    }

    @Test
    void urbanCodedIsUrbanMacroWithLinkAdaptation() {
        Scenario macro = ScenarioReader.read("urban-macro", List.of());
        String schemes = String.join(",", names(macro)) + ",full-ci-prob,full-ci-qam";
        assertThat(ScenarioWriter.yaml(ScenarioReader.read("urban-coded", List.of())))
                .isEqualTo(ScenarioWriter.yaml(ScenarioReader.read(
                        "urban-macro", List.of("radio.mcs=auto", "frames=10", "schemes=" + schemes))));
    }
}
